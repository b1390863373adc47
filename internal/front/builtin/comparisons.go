package builtin

import (
	"doir/internal/core"
)

const comparing = "i1(T a, T b)"

var comparisons = []*core.Builtin{
	ordering("less", core.Less, "Tells whether `a` comes before `b`."),
	ordering("less_equal", core.LessEqual, "Tells whether `a` comes before `b` or equals it."),
	ordering("greater", core.Greater, "Tells whether `a` comes after `b`."),
	ordering("greater_equal", core.GreaterEqual, "Tells whether `a` comes after `b` or equals it."),
	{
		Name: "equal", Signature: comparing, Op: core.Equal,
		Doc:     "Tells whether `a` and `b` match part for part. Pointers in them match by address, and NaN matches nothing.",
		Effects: core.Reads | core.Faults, Refine: comparesOperands,
	},
	{
		Name: "not_equal", Signature: comparing, Op: core.NotEqual,
		Doc:     "Gives the opposite of `equal`.",
		Effects: core.Reads | core.Faults, Refine: comparesOperands,
	},
}

func comparesOperands(call *core.Node) core.Effects { return comparingEffects(call.Args[0].Type) }

func ordering(name string, op core.Op, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: comparing, Op: op, Where: core.Ordered, Doc: doc, Effects: core.Reads, Refine: comparesOperands,
	}
}
