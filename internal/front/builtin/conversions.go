package builtin

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/rt/types"
)

var conversions = []*core.Builtin{
	{
		Name: "cast", Signature: "U(T value, type U)", Op: core.Cast, Where: core.Castable,
		Doc:     "Converts a number or a rune to `U`: an integer wraps, a float loses its fraction and must fit, and a float result is the nearest one.",
		Effects: core.Faults, Refine: castEffects,
		Check: checkCast,
	},
	{
		Name: "bitcast", Signature: "U(T value, type U)", Op: core.Native, Where: core.Numbers,
		Doc:   "Reads the bits of a number as `U`, a number type of the same width.",
		Check: checkBitcast,
	},
}

func checkCast(call *core.Node, checker core.Checker) {
	to := typeArgument(call, 1)
	if core.Castable.Has(to) || to == types.Invalid {
		return
	}
	help := ""
	if to == types.Bool {
		help = "a number converts to `bool` by itself, as in `b : bool = x`"
	}
	checker.Error(checker.Span(1), fmt.Sprintf("`cast` gives a number or a rune, not `%s`", to), help)
}

func castEffects(call *core.Node) core.Effects {
	// The surrogates, which are not runes, start between 2^15 and 2^16.
	const alwaysRuneBits = 15
	from, to := call.Args[0].Type, typeArgument(call, 1)
	switch {
	case isFloat(from):
		return faultsIf(!isFloat(to))
	case to == types.Rune && from != types.Rune:
		return faultsIf(from.Signed() || from.Bits() > alwaysRuneBits)
	}
	return 0
}

func checkBitcast(call *core.Node, checker core.Checker) {
	from, to := call.Args[0].Type, typeArgument(call, 1)
	switch {
	case from == types.Invalid || to == types.Invalid:
	case !to.IsNumber():
		checker.Error(checker.Span(1), fmt.Sprintf("`bitcast` gives a number, not `%s`", to), "")
	case from.Bits() != to.Bits():
		message := fmt.Sprintf("`bitcast` needs types of one width, but `%s` has %d bits and `%s` has %d", from, from.Bits(), to, to.Bits())
		checker.Error(checker.Span(1), message, "`cast` converts between widths")
	}
}
