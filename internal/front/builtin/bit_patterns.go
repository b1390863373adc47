package builtin

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// These depend on the width, so they have no exact form: an untyped argument takes a type first.
var bitPatterns = []*core.Builtin{
	{
		Name: "bits.count", Signature: oneOperand, Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc: "Counts the bits of `a` that are set.",
	},
	{
		Name: "bits.leading_zeros", Signature: oneOperand, Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc: "Counts the zeros above the highest set bit of `a`. For 0 that is the width.",
	},
	{
		Name: "bits.trailing_zeros", Signature: oneOperand, Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc: "Counts the zeros below the lowest set bit of `a`. For 0 that is the width.",
	},
	{
		Name: "bits.swap_bytes", Signature: oneOperand, Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc:   "Reverses the order of the bytes of `a`, whose width must be a multiple of 8.",
		Check: checkWholeBytes,
	},
	{
		Name: "rotate.left", Signature: "T(T a, integer n)", Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc: "Moves the bits of `a` up by `n` modulo the width. Those that leave at the top come in at the bottom.",
	},
	{
		Name: "rotate.right", Signature: "T(T a, integer n)", Op: core.Native, Where: core.Bits, GivesWay: true,
		Doc: "Moves the bits of `a` down by `n` modulo the width. Those that leave at the bottom come in at the top.",
	},
}

func checkWholeBytes(call *core.Node, checker core.Checker) {
	if t := call.Args[0].Type; t != types.Invalid && t.Bits()%8 != 0 {
		message := fmt.Sprintf("`%s` needs a width that is a multiple of 8, which `%s` does not have", call.Builtin.Name, t)
		checker.Error(checker.Span(0), message, "`cast` converts between widths")
	}
}
