package builtin

import (
	"doir/internal/core"
	"doir/internal/front/constant"
)

const (
	oneOperand  = "T(T a)"
	twoOperands = "T(T a, T b)"
)

var arithmetic = []*core.Builtin{
	{
		Name: "add", Signature: twoOperands, Op: core.Add, Where: core.Numbers,
		Doc:   "Gives `a` plus `b`. Integers wrap.",
		Exact: exactBinary(constant.Add),
	},
	{
		Name: "subtract", Signature: twoOperands, Op: core.Subtract, Where: core.Numbers,
		Doc:   "Gives `a` minus `b`. Integers wrap.",
		Exact: exactBinary(constant.Subtract),
	},
	{
		Name: "multiply", Signature: twoOperands, Op: core.Multiply, Where: core.Numbers,
		Doc:   "Gives `a` times `b`. Integers wrap.",
		Exact: exactBinary(constant.Multiply),
	},
	{
		Name: "divide", Signature: twoOperands, Op: core.Divide, Where: core.Numbers,
		Doc:     "Gives `a` divided by `b`. Integers round toward zero, and fault if `b` is zero.",
		Effects: core.Faults, Refine: divisionEffects,
		Exact: exactBinary(constant.Divide),
	},
	{
		Name: "remainder", Signature: twoOperands, Op: core.Remainder, Where: core.Numbers,
		Doc:     "Gives what is left of `a` after dividing by `b`, with the sign of `a`. Integers fault if `b` is zero.",
		Effects: core.Faults, Refine: divisionEffects,
		Exact: exactBinary(constant.Remainder),
	},
	{
		Name: "min", Signature: twoOperands, Op: core.Min, Where: core.Numbers,
		Doc:   "Gives the lesser number, or NaN if either is NaN. `-0.0` counts as less than `0.0`.",
		Exact: exactBinary(constant.Min),
	},
	{
		Name: "max", Signature: twoOperands, Op: core.Max, Where: core.Numbers,
		Doc:   "Gives the greater number, or NaN if either is NaN. `0.0` counts as greater than `-0.0`.",
		Exact: exactBinary(constant.Max),
	},
	{
		Name: "pow", Signature: twoOperands, Op: core.Native, Where: core.Numbers,
		Doc:     "Raises `a` to the power `b`. Integers wrap, and fault if `b` is negative.",
		Effects: core.Faults, Refine: faultsIfNegative,
		Exact: exactBinary(constant.Pow),
	},
	{
		Name: "negate", Signature: oneOperand, Op: core.Negate, Where: core.Numbers,
		Doc:   "Gives `a` with the other sign. Integers wrap.",
		Exact: exactUnary(constant.Negate),
	},
	{
		Name: "abs", Signature: oneOperand, Op: core.Abs, Where: core.Numbers,
		Doc:   "Gives `a` without its sign. The lowest signed integer wraps to itself.",
		Exact: exactUnary(constant.Abs),
	},
}

func divisionEffects(call *core.Node) core.Effects {
	if isFloat(call.Args[1].Type) {
		return 0
	}
	divisor, known := constantCount(call.Args[1])
	return faultsIf(!known || divisor == 0)
}
