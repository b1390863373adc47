package gogen

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

func takesWordIntegers(n *core.Node) bool {
	return !slices.ContainsFunc(n.Args, func(arg *core.Node) bool { return !arith.IsWordInteger(arg.Type) })
}

// widthOf gives an arith.Width that Go works out while it compiles.
func widthOf(t *types.Type) string {
	return fmt.Sprintf("arith.WidthFor(%d, %t)", t.Bits(), t.Signed())
}

// onWords gives the shortcut to a method of arith.Width.
func onWords(method string) shortcut {
	return func(w *writer, n *core.Node) bool {
		if !takesWordIntegers(n) {
			return false
		}
		var words []string
		for _, arg := range n.Args {
			words = append(words, w.word(arg))
		}
		call := fmt.Sprintf("%s.%s(%s)", widthOf(n.Args[0].Type), method, strings.Join(words, ", "))
		if !strings.HasSuffix(method, "Overflows") {
			call = w.fromWord(n.Type, call)
		}
		w.define(n, "%s", call)
		return true
	}
}

// rotation takes a method of arith.Width, and the sign that makes the count one to the left.
func rotation(method, sign string) shortcut {
	return func(w *writer, n *core.Node) bool {
		if !takesWordIntegers(n) {
			return false
		}
		t, x, count := n.Type, w.index(n.Args[0]), w.index(n.Args[1])
		if isGoWidth(t) {
			w.define(n, "%s(bits.RotateLeft%d(uint%[2]d(%s), %sint(%s)))", w.goType(t), t.Bits(), x, sign, count)
		} else {
			turn := fmt.Sprintf("arith.Turn(%s, %t, %d)", count, n.Args[1].Type.Signed(), t.Bits())
			w.define(n, "%s", w.fromWord(t, fmt.Sprintf("%s.%s(%s, %s)", widthOf(t), method, x, turn)))
		}
		return true
	}
}

func (w *writer) saturate(n *core.Node) bool {
	x := n.Args[0]
	var call string
	switch {
	case !arith.IsWordInteger(n.Type):
		return false
	case x.Type.Kind() == types.KindFloat:
		call = "SaturateFloat(" + w.name(x) + ")"
	case !arith.IsWordInteger(x.Type):
		return false
	case x.Type.Signed():
		call = "SaturateSigned(" + w.word(x) + ")"
	default:
		call = "SaturateUnsigned(" + w.word(x) + ")"
	}
	w.define(n, "%s", w.fromWord(n.Type, widthOf(n.Type)+"."+call))
	return true
}

// bitcast leaves the NaNs of an f32 to the library, since the processor's conversions may change their payload.
func (w *writer) bitcast(n *core.Node) bool {
	switch x, from, to := n.Args[0], n.Args[0].Type, n.Type; {
	case from == types.F32 && arith.IsWordInteger(to):
		f := w.temporary(w.name(x))
		return w.valueOrLibrary(n, f+" == "+f, fmt.Sprintf("%s(math.Float32bits(float32(%s)))", w.goType(to), f))
	case to == types.F32 && arith.IsWordInteger(from):
		f := w.temporary("math.Float32frombits(uint32(" + w.variable(x) + "))")
		return w.valueOrLibrary(n, f+" == "+f, "float64("+f+")")
	case from.Bits() == 64:
		w.define(n, "%s", w.fromWord(to, w.index(x)))
	case arith.IsWordInteger(from) && arith.IsWordInteger(to):
		w.define(n, "%s", w.cast(n, from, to))
	default:
		return false
	}
	return true
}

func (w *writer) copySign(n *core.Node) bool {
	w.define(n, "math.Float64frombits(arith.CopySign(%s, %s))", w.word(n.Args[0]), w.word(n.Args[1]))
	return true
}

// rounding takes a function of package math. A float's whole neighbours are values of its own type, so it serves every width.
func rounding(function string) shortcut {
	return func(w *writer, n *core.Node) bool {
		w.define(n, "built.Canonical(math.%s(%s))", function, w.name(n.Args[0]))
		return true
	}
}
