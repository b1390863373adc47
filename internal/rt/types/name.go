package types

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// longestName cuts the name of a type that doubles at each level, such as map<M, M>.
const longestName = 1 << 16

// String gives the type's name, as `type.name` does.
func (t *Type) String() string {
	var name strings.Builder
	t.writeName(&name)
	return name.String()
}

func (t *Type) writeName(out *strings.Builder) {
	if out.Len() > longestName {
		out.WriteString("…")
		return
	}
	switch t.kind {
	case KindInt, KindFloat:
		out.WriteString(t.numberPrefix() + strconv.Itoa(t.bits))
	case KindPointer:
		t.Elem().writeOperand(out)
		out.WriteByte('*')
	case KindUnion:
		out.WriteString(strings.Join(t.memberNames(), " | "))
	case KindFunc:
		t.Result().writeOperand(out)
		writeNames(out, "(", t.Params(), ")")
	case KindList:
		writeNames(out, "list<", t.parts, ">")
	case KindMap:
		writeNames(out, "map<", t.parts, ">")
	case KindSet:
		writeNames(out, "set<", t.parts, ">")
	default:
		out.WriteString(t.name)
	}
}

func (t *Type) numberPrefix() string {
	switch {
	case t.kind == KindFloat:
		return "f"
	case t.signed:
		return "i"
	}
	return "u"
}

// writeOperand writes a type that `*` or `(` will follow.
func (t *Type) writeOperand(out *strings.Builder) {
	if t.kind == KindUnion {
		writeNames(out, "(", []*Type{t}, ")")
		return
	}
	t.writeName(out)
}

func writeNames(out *strings.Builder, open string, list []*Type, close string) {
	out.WriteString(open)
	for i, t := range list {
		if i > 0 {
			out.WriteString(", ")
		}
		t.writeName(out)
	}
	out.WriteString(close)
}

// memberNames lists integers, floats, the rest by name, then void.
func (t *Type) memberNames() []string {
	var numbers, rest []string
	for _, member := range t.parts {
		switch {
		case member.IsNumber():
			numbers = append(numbers, member.String())
		case member != Void:
			rest = append(rest, member.String())
		}
	}
	slices.SortFunc(rest, cmp.Compare)
	if t.IsOptional() {
		rest = append(rest, Void.name)
	}
	return append(numbers, rest...)
}

// Named gives the predeclared type with this name, such as `int`, `u12` or `string`, or nil.
func Named(name string) *Type {
	switch name {
	case "int":
		return I64
	case "f16":
		return F16
	case "f32":
		return F32
	case "f64":
		return F64
	}
	for _, t := range [...]*Type{Void, Bool, Rune, String, Stream, Fault, Meta, Block, Identifier} {
		if t.name == name {
			return t
		}
	}
	if len(name) < 2 || name[0] != 'i' && name[0] != 'u' || name[1] < '1' || name[1] > '9' {
		return nil
	}
	bits, err := strconv.Atoi(name[1:])
	if err != nil || bits > MaxBits {
		return nil
	}
	return Int(bits, name[0] == 'i')
}
