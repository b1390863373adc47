package lib

import (
	"math"

	"doir/internal/rt/arith"
	"doir/internal/rt/value"
)

var floatFunctions = map[string]func(float64) float64{
	"sqrt":       math.Sqrt,
	"floor":      math.Floor,
	"ceil":       math.Ceil,
	"round":      math.Round,
	"round.even": math.RoundToEven,
	"truncate":   math.Trunc,
	"sin":        math.Sin,
	"cos":        math.Cos,
	"exp":        exponential,
	"log":        naturalLog,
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
