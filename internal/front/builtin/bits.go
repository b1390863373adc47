package builtin

import (
	"doir/internal/core"
	"doir/internal/front/constant"
)

var bitwise = []*core.Builtin{
	{
		Name: "and", Signature: twoOperands, Op: core.And, Where: core.Bits,
		Doc:   "Keeps the bits that are set in both `a` and `b`.",
		Exact: exactBinary(constant.And),
	},
	{
		Name: "or", Signature: twoOperands, Op: core.Or, Where: core.Bits,
		Doc:   "Keeps the bits that are set in `a`, in `b` or in both.",
		Exact: exactBinary(constant.Or),
	},
	{
		Name: "xor", Signature: twoOperands, Op: core.Xor, Where: core.Bits,
		Doc:   "Keeps the bits in which `a` and `b` differ.",
		Exact: exactBinary(constant.Xor),
	},
	{
		Name: "not", Signature: oneOperand, Op: core.Not, Where: core.Bits,
		Doc:   "Flips every bit of `a`. On `i1` it is the logical not.",
		Exact: exactUnary(constant.Not),
	},
	{
		Name: "shift.left", Signature: "T(T a, integer n)", Op: core.ShiftLeft, Where: core.Bits,
		Doc:     "Moves the bits of `a` up by `n`, dropping those that pass the width. A negative `n` is a fault.",
		Effects: core.Faults, Refine: faultsIfNegative,
		Exact: exactBinary(constant.ShiftLeft),
	},
	{
		Name: "shift.right", Signature: "T(T a, integer n)", Op: core.ShiftRight, Where: core.Bits,
		Doc:     "Moves the bits of `a` down by `n`, keeping a signed integer's sign. A negative `n` is a fault.",
		Effects: core.Faults, Refine: faultsIfNegative,
		Exact: exactBinary(constant.ShiftRight),
	},
}
