package gogen

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/native"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// name gives an operand as it is, even if it is a raw float.
func (w *writer) name(x *core.Node) string {
	if x = uncopied(x); x.IsConst() {
		return w.constant(x.Type, x.Cells)
	}
	return w.notes[x.ID].name
}

// value gives an operand, which may be a Go constant.
func (w *writer) value(x *core.Node) string {
	if w.isRaw(x) {
		return "built.Canonical(" + w.name(x) + ")"
	}
	return w.name(x)
}

// variable is value, but never a Go constant: Go works those out by rules of its own.
func (w *writer) variable(x *core.Node) string {
	if x = uncopied(x); x.IsConst() && (isWord(x.Type) || isCompound(x.Type)) && hasValue(x.Type) {
		return w.temporary(w.name(x))
	}
	return w.value(x)
}

// word gives the word of a scalar operand.
func (w *writer) word(x *core.Node) string {
	if x = uncopied(x); x.IsConst() && x.Type.Kind() != types.KindFunc {
		return fmt.Sprintf("uint64(%d)", x.Cells[0].Word)
	}
	return toWord(x.Type, w.value(x))
}

// cell gives the cell of an operand that has just one.
func (w *writer) cell(x *core.Node) string {
	switch {
	case isCompound(x.Type):
		one := cells{array: w.temporary("[1]value.Cell{}")}
		w.sayAll(w.write(x.Type, one, w.variable(x)))
		return one.String()
	case isWord(x.Type):
		return "value.Cell{Word: " + w.word(x) + "}"
	}
	return w.value(x)
}

func (g *generator) constant(t *types.Type, constant []value.Cell) string {
	switch {
	case !hasValue(t):
		return ""
	case t.Kind() == types.KindStruct && t.Cells() <= mostSpelled:
		var members []string
		for _, field := range t.Fields() {
			if hasValue(field.Type) {
				members = append(members, g.constant(field.Type, value.Member(field, constant)))
			}
		}
		return "(" + g.goType(t) + "{" + strings.Join(members, ", ") + "})"
	case t.Kind() == types.KindUnion:
		switch member, held := value.Held(t, constant); {
		case !hasValue(member):
			return fmt.Sprintf("(%s{tag: %d})", g.goType(t), constant[0].Word)
		case isWord(member) && member.Kind() != types.KindFunc:
			return fmt.Sprintf("(%s{[%d]value.Cell{{Word: %d}}, %d})", g.goType(t), t.Cells()-1, held[0].Word, constant[0].Word)
		}
	case isWord(t):
		return g.literal(t, constant[0].Word)
	case t.Kind() == types.KindPointer && constant[0] == value.Cell{}:
		return "(value.Cell{})"
	}
	return g.read(t, g.stored(t, constant))
}

// stored gives the cells that hold a constant once the program has started.
func (g *generator) stored(t *types.Type, constant []value.Cell) cells {
	key := string(g.identities.Append(nil, t, constant))
	first, found := g.constants[key]
	if !found {
		first = g.image.Constant(t, constant)
		g.constants[key] = first
	}
	return cells{"K", first}
}

func (g *generator) literal(t *types.Type, word uint64) string {
	switch f := math.Float64frombits(word); {
	case arith.IsBit(t):
		return strconv.FormatBool(word != 0)
	case t.Kind() == types.KindFloat && (math.IsNaN(f) || math.IsInf(f, 0) || f == 0):
		return fmt.Sprintf("math.Float64frombits(%#x)", word)
	case t.Kind() == types.KindFloat:
		return "float64(" + strconv.FormatFloat(f, 'g', -1, 64) + ")"
	case t.Kind() == types.KindFunc && word != 0:
		word = g.functionWord(t, word)
	case t.Signed() || t == types.Rune:
		return fmt.Sprintf("%s(%d)", g.goType(t), int64(word))
	}
	return fmt.Sprintf("%s(%d)", g.goType(t), word)
}

func (w *writer) make(n *core.Node) {
	if n.Type.Kind() != types.KindStruct {
		w.native(n, native.Make(n.Type, len(n.Args)), fmt.Sprintf("native.Make(%s, %d)", w.typeValue(n.Type), len(n.Args)), n.Args)
	} else if hasValue(n.Type) {
		w.define(n, "%s{%s}", w.goType(n.Type), strings.Join(w.valuesOf(n.Args), ", "))
	}
}

func (w *writer) member(n *core.Node) {
	if hasValue(n.Type) {
		w.define(n, "%s.%s", w.value(n.Args[0]), fieldName(n.Args[0].Type, int(n.Index)))
	}
}

// widened gives a value as another type that holds the same bits.
func (w *writer) widened(x string, from, to *types.Type) string {
	switch {
	case !hasValue(to) || w.goType(from) == w.goType(to):
		return x
	case arith.IsBit(from):
		return w.goType(to) + "(arith.Truth(" + x + "))"
	case arith.IsBit(to):
		return "(" + x + " != 0)"
	}
	return w.goType(to) + "(" + x + ")"
}

func (w *writer) convert(n *core.Node) {
	x, from, to := n.Args[0], n.Args[0].Type, n.Type
	switch fromUnion, toUnion := from.Kind() == types.KindUnion, to.Kind() == types.KindUnion; {
	case arith.KeepsBits(from, to):
		w.define(n, "%s", w.widened(w.variable(x), from, to))
	case to == types.Bool && arith.IsWordInteger(from):
		w.define(n, "%s != 0", w.value(x))
	case toUnion && !fromUnion && arith.KeepsBits(from, types.Fitting(from, to)[0]):
		member := types.Fitting(from, to)[0]
		held := w.widened(w.variable(x), from, member)
		w.define(n, "%s{tag: %d}", w.goType(to), to.Tag(member))
		w.sayAll(w.write(member, cells{array: w.name(n) + ".held"}, held))
	case fromUnion && holdsAll(to, from):
		w.retag(n)
	case from.IsOptional() && !toUnion && !slices.ContainsFunc(from.MembersUpTo(types.KindFloat), (*types.Type).IsNumber):
		w.define(n, "%s", w.widened("("+w.variable(x)+".tag != 0)", types.Bool, to))
	default:
		w.native(n, value.Converter(from, to), fmt.Sprintf("value.Converter(%s, %s)", w.typeValue(from), w.typeValue(to)), n.Args)
	}
}

// retag converts a union to one that has all its members.
func (w *writer) retag(n *core.Node) {
	x, from, to := w.variable(n.Args[0]), n.Args[0].Type, n.Type
	tags := w.share("tags", w.typeValue(from)+w.typeValue(to), func(name string) {
		w.declare("var %s []int", name)
		w.link("%s = types.Retagging(%s, %s)", name, w.typeValue(from), w.typeValue(to))
	})
	if from.Cells() == to.Cells() {
		w.define(n, "%s{%[2]s.held, uint64(%[3]s[%[2]s.tag])}", w.goType(to), x, tags)
		return
	}
	w.define(n, "%s{tag: uint64(%s[%s.tag])}", w.goType(to), tags, x)
	if from.Cells() == 2 {
		w.say("%s.held[0] = %s.held[0]", w.name(n), x)
	} else {
		w.say("copy(%s.held[:], %s.held[:])", w.name(n), x)
	}
}

func (w *writer) union(n *core.Node) {
	x, union, want := w.variable(n.Args[0]), n.Args[0].Type, n.Args[1].Cells[0].Type()
	tag := uint64(union.Tag(want))
	if n.Op == core.UnionIs {
		w.define(n, "%s.tag == %d", x, tag)
		return
	}
	if !n.Safe {
		w.fail(n, fmt.Sprintf("%s.tag != %d", x, tag), fmt.Sprintf("value.WrongMember(%s, %s.tag, %s)", w.typeValue(union), x, w.typeValue(want)))
	}
	if want.Cells() >= union.Cells() {
		// It is no member, so nothing gets here.
		w.reserve(n, want)
	} else if hasValue(want) {
		w.define(n, "%s", w.read(want, cells{array: x + ".held"}))
	}
}
