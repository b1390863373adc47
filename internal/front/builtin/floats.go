package builtin

import (
	"math"

	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/value"
)

var floatFunctions = []*core.Builtin{
	floatFunction("sqrt", core.Sqrt, math.Sqrt, "Gives the square root of `a`, or NaN if `a` is below zero."),
	floatFunction("floor", core.Native, math.Floor, "Rounds `a` down to a whole number."),
	floatFunction("ceil", core.Native, math.Ceil, "Rounds `a` up to a whole number."),
	floatFunction("round", core.Native, math.Round, "Rounds `a` to the nearest whole number, and a half away from zero."),
	floatFunction("sin", core.Native, math.Sin, "Gives the sine of `a` radians."),
	floatFunction("cos", core.Native, math.Cos, "Gives the cosine of `a` radians."),
	floatFunction("exp", core.Native, exponential, "Raises e to the power `a`."),
	floatFunction("log", core.Native, naturalLog, "Gives the natural logarithm of `a`."),
}

func floatFunction(name string, op core.Op, function func(float64) float64, doc string) *core.Builtin {
	return &core.Builtin{
		Name: name, Signature: oneOperand, Op: op, Where: core.Floats, Doc: doc,
		Exact: func(args []constant.Value) (constant.Value, error) { return constant.Apply(function, args[0]) },
		Bind: func(call *core.Node) value.Native {
			t := call.Args[0].Type
			return unary(func(_ *value.Runtime, a value.Cell) value.Cell {
				return value.Float(value.Round(t, function(a.Float())))
			})
		},
	}
}

// naturalLog scales a subnormal first, because math.Log misreads its exponent on amd64.
func naturalLog(f float64) float64 {
	const smallestNormal = 0x1p-1022
	if 0 < f && f < smallestNormal {
		return math.Log(f*0x1p64) - 64*math.Ln2
	}
	return math.Log(f)
}

// exponential halves a large power first, because math.Exp overflows too early on amd64.
func exponential(f float64) float64 {
	const safe = 709
	if f > safe {
		root := math.Exp(f / 2)
		return root * root
	}
	return math.Exp(f)
}
