package lib

import (
	"math"

	"doir/internal/rt/arith"
	"doir/internal/rt/elementary"
	"doir/internal/rt/value"
)

var floatFunctions = map[string]func(float64) float64{
	"sqrt":       math.Sqrt,
	"floor":      math.Floor,
	"ceil":       math.Ceil,
	"round":      math.Round,
	"round.even": math.RoundToEven,
	"truncate":   math.Trunc,
	"sin":        elementary.Sin,
	"cos":        elementary.Cos,
	"exp":        elementary.Exp,
	"log":        elementary.Log,
}

// OnFloat gives what a built-in such as `sqrt` computes, before the result is rounded to its type.
func OnFloat(name string) func(float64) float64 { return floatFunctions[name] }

func floatFamily() family {
	binders := family{"copy_sign": always(binary(func(_ *value.Runtime, a, sign value.Cell) value.Cell {
		return value.Cell{Word: arith.CopySign(a.Word, sign.Word)}
	}))}
	for name, function := range floatFunctions {
		binders[name] = func(call Call) value.Native {
			t := call.Args[0]
			return unary(func(_ *value.Runtime, a value.Cell) value.Cell {
				return value.Float(value.Round(t, function(a.Float())))
			})
		}
	}
	return binders
}
