package typed

import (
	"slices"
	"strings"
)

var literals = map[*dataType][]string{
	intType:    strings.Fields("0 0 1 1 2 2 3 3 7 (-1) (-5) 64 255 0xbeef 0b101 9223372036854775807 (-9223372036854775807-1)"),
	byteType:   strings.Fields("0x00 0x01 0x07 0x61 0x80 0xff"),
	floatType:  strings.Fields("0.0 (-0.0) 1.0 0.1 2.5 (-1.5) 1e300 Sqrt(-1.0) Sqrt(-1.0) Sqrt(-1.0) (1e300*1e300)"),
	boolType:   {"true", "false"},
	runeType:   {`'a'`, `'Z'`, `'7'`, `' '`, `'é'`, `'\0'`, `'\''`, `'世'`},
	stringType: {`""`, `"a"`, `"3"`, `"ab a"`, `" Zé "`, `"%d~a"`, `"\"\\\n"`, `"2.5"`},
	bytesType:  {`b""`, `b"a"`, `b"ab\x00"`, `b"\xff\x80"`},
	nilType:    {"nil"},
}

// fromInt stands in for literals, which alone would leave little that is unknown until the program runs.
var fromInt = map[*dataType]string{
	boolType:   `(@ == 3); (@ != 0); (@ > 1); (@ < 3); (@ % 2 == 0)`,
	byteType:   `IntToByte(@)`,
	floatType:  `IntToFloat(@); Sqrt(IntToFloat(@ - 3))`,
	runeType:   `RuneFromInt(97 + (@ & 3))`,
	stringType: `IntToStr(@)`,
}

// value gives an expression for a place that wants the type, so it may widen or take its type from there.
// It may first write lines that the expression needs.
func (g *generator) value(t *dataType, depth int) string {
	if t.kind == basicKind || g.oneIn(2) {
		text, found := g.computed(t, depth)
		if found {
			return text
		}
	}
	return g.literal(t, depth)
}

// exact gives an expression that has the type wherever it stands.
func (g *generator) exact(t *dataType, depth int) string {
	text, found := g.computed(t, depth)
	switch {
	case found:
		return text
	case t.kind == basicKind || t.kind == enumKind || t.kind == structKind:
		return g.literal(t, depth)
	}
	return g.bind(t, g.literal(t, depth))
}

// computed gives a variable, a call or an operation, if it finds one.
func (g *generator) computed(t *dataType, depth int) (string, bool) {
	if t == nilType {
		return "", false
	}
	if depth > 0 && g.oneIn(3) {
		text, found := g.callGiving(t, depth-1)
		if found {
			return text, true
		}
	}
	if depth > 0 && g.oneIn(2) {
		return g.operation(t, depth-1), true
	}
	v, found := g.existing(func(v variable) bool { return v.t == t })
	if found {
		return v.text, t.kind != basicKind || !g.oneIn(4)
	}
	v, found = g.existing(func(v variable) bool { return v.t == intType })
	if !found || fromInt[t] == "" || t != boolType && g.oneIn(2) {
		return "", false
	}
	return about(pick(g, templates(fromInt[t])), v.text), true
}

func (g *generator) literal(t *dataType, depth int) string {
	switch {
	case t.isSum():
		member := pick(g, t.parts)
		if depth < 0 {
			member = t.simplestMember()
		}
		if len(t.parts) > 2 && g.oneIn(3) {
			member = g.without(t, g.upTo(len(t.parts)-1))
		}
		return g.exact(member, depth)
	case t.kind == functionKind:
		return g.functionValue(t)
	}
	return g.compose(t, func(part *dataType) string { return g.value(part, depth-1) })
}

// simplestMember is one that leads no further through links.
func (t *dataType) simplestMember() *dataType {
	if t.isOptional() && t.parts[0].link != nil {
		return nilType
	}
	return t.parts[0]
}

// compose writes a literal of a type that is neither a sum nor a function.
func (g *generator) compose(t *dataType, part func(*dataType) string) string {
	switch t.kind {
	case basicKind:
		return pick(g, literals[t])
	case enumKind:
		return t.name + "." + pick(g, variants)
	case tupleKind:
		return "(" + commas(each(t.parts, part)) + ")"
	case structKind:
		return t.name + g.argumentList(each(t.fields(), part), fieldName)
	}
	var items []string
	for range pick(g, []int{0, 1, 2, 2, 3}) {
		items = append(items, strings.Join(each(t.parts, part), ": "))
	}
	switch {
	case t.kind == listKind:
		return "[" + commas(items) + "]"
	case len(items) > 0:
		return "{" + commas(items) + "}"
	case t.kind == setKind:
		return "Set()"
	}
	return "Map()"
}

// argumentList sometimes names the arguments, which are then evaluated in another order.
func (g *generator) argumentList(arguments []string, name func(index int) string) string {
	if g.oneIn(4) {
		for i := range arguments {
			arguments[i] = name(i) + ": " + arguments[i]
		}
		slices.Reverse(arguments)
	}
	return "(" + commas(arguments) + ")"
}

// constant gives an expression whose value is the same each time, for a place that wants the type.
func (g *generator) constant(t *dataType) string {
	switch {
	case t.kind == functionKind:
		names := g.functionNames(t)
		if len(names) > 0 {
			return pick(g, names)
		}
		return g.let(t, g.functionValue(t))
	case t.isSum():
		return g.let(t, g.literal(t, 0))
	}
	return g.compose(t, g.constant)
}
