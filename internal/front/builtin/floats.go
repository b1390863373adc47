package builtin

import (
	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/lib"
)

var floatFunctions = []*core.Builtin{
	floatFunction("sqrt", core.Sqrt, "Gives the square root of `a`, or NaN if `a` is below zero."),
	floatFunction("floor", core.Native, "Rounds `a` down to a whole number."),
	floatFunction("ceil", core.Native, "Rounds `a` up to a whole number."),
	floatFunction("round", core.Native, "Rounds `a` to the nearest whole number, and a half away from zero."),
	newer(floatFunction("round.even", core.Native, "Rounds `a` to the nearest whole number, and a half to the even one.")),
	newer(floatFunction("truncate", core.Native, "Rounds `a` toward zero to a whole number.")),
	{
		Name: "copy_sign", Signature: "T(T a, T sign)", Op: core.Native, Where: core.Floats, GivesWay: true,
		Doc:   "Gives `a` with the sign bit of `sign`, which zeros and NaNs have too.",
		Exact: exactBinary(constant.CopySign),
	},
	floatFunction("sin", core.Native, "Gives the sine of `a` radians."),
	floatFunction("cos", core.Native, "Gives the cosine of `a` radians."),
	floatFunction("exp", core.Native, "Raises e to the power `a`."),
	floatFunction("log", core.Native, "Gives the natural logarithm of `a`."),
}

func floatFunction(name string, op core.Op, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: oneOperand, Op: op, Where: core.Floats, Doc: doc,
		Exact: func(args []constant.Value) (constant.Value, error) { return constant.Apply(lib.OnFloat(name), args[0]) },
	}
}

func newer(b *core.Builtin) *core.Builtin {
	b.GivesWay = true
	return b
}
