package builtin

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/rt/types"
)

var overflow = []*core.Builtin{
	overflowTest("add", "plus"),
	overflowTest("subtract", "minus"),
	overflowTest("multiply", "times"),
	{
		Name: "multiply.high", Signature: twoOperands, Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc: "Gives the upper half of the exact product, whose lower half `multiply` gives.",
	},
	SaturatingCast,
}

// SaturatingCast is `cast.saturating`, whose untyped argument the checker gives a type as it does for `cast`.
var SaturatingCast = &core.Builtin{
	Name: "cast.saturating", Signature: "U(T value, type U)", Op: core.Native, Where: core.Castable, GivesWay: true,
	Doc:   "Drops any fraction, and gives the nearest value of the integer type `U`. NaN gives 0.",
	Check: checkSaturatingCast,
}

func overflowTest(operation, word string) *core.Builtin {
	return &core.Builtin{
		Name: operation + ".overflows", Signature: "i1(T a, T b)", Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc: "Tells whether `a` " + word + " `b` is outside `T`, so that `" + operation + "` would wrap.",
	}
}

func checkSaturatingCast(call *core.Node, checker core.Checker) {
	if to := typeArgument(call, 1); to != types.Invalid && !core.Bits.Has(to) {
		checker.Error(checker.Span(1), fmt.Sprintf("`cast.saturating` gives an integer, not `%s`", to), "")
	}
}
