package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const comparing = "i1(T a, T b)"

var comparisons = []*core.Builtin{
	ordering("less", core.Less, value.Less, "Tells whether `a` comes before `b`."),
	ordering("less_equal", core.LessEqual, value.Less|value.Same, "Tells whether `a` comes before `b` or equals it."),
	ordering("greater", core.Greater, value.Greater, "Tells whether `a` comes after `b`."),
	ordering("greater_equal", core.GreaterEqual, value.Greater|value.Same, "Tells whether `a` comes after `b` or equals it."),
	{
		Name: "equal", Signature: comparing, Op: core.Equal,
		Doc:  "Tells whether `a` and `b` match part for part. Pointers in them match by address, and NaN matches nothing.",
		Bind: bindEquality(true), Effects: core.Reads | core.Faults, Refine: comparesOperands,
	},
	{
		Name: "not_equal", Signature: comparing, Op: core.NotEqual,
		Doc:  "Gives the opposite of `equal`.",
		Bind: bindEquality(false), Effects: core.Reads | core.Faults, Refine: comparesOperands,
	},
}

func comparesOperands(call *core.Node) core.Effects { return comparingEffects(call.Args[0].Type) }

func ordering(name string, op core.Op, accepted value.Order, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: comparing, Op: op, Where: core.Ordered, Doc: doc, Effects: core.Reads, Refine: comparesOperands,
		Bind: func(call *core.Node) value.Native {
			t := call.Args[0].Type
			return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
				return value.Truth(rt.Compare(t, a, b)&accepted != 0)
			})
		},
	}
}

func bindEquality(wanted bool) binder {
	return func(call *core.Node) value.Native {
		t := call.Args[0].Type
		size := t.Cells()
		if size == 1 && !t.Holds(types.KindStruct, types.KindUnion) {
			return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
				return value.Truth(rt.EqualScalars(t, a, b) == wanted)
			})
		}
		return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
			out[0] = value.Truth(rt.Equal(t, in[:size], in[size:2*size]) == wanted)
		}}
	}
}
