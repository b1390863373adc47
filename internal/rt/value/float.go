package value

import (
	"math"
	"math/big"

	"doir/internal/rt/types"
)

const (
	halfPrecision = 11
	// halfLeastExponent is that of the smallest f16 above zero.
	halfLeastExponent = -24
	halfLargest       = 65504
)

// Round rounds once to a float type, to nearest even. Every NaN becomes NaN.
func Round(t *types.Type, f float64) float64 {
	switch {
	case math.IsNaN(f):
		return math.Float64frombits(NaN)
	case t == types.F64:
		return f
	case t == types.F32:
		return float64(float32(f))
	}
	_, exponent := math.Frexp(f)
	unit := max(exponent-halfPrecision, halfLeastExponent)
	rounded := math.Ldexp(math.RoundToEven(math.Ldexp(f, -unit)), unit)
	if math.Abs(rounded) > halfLargest {
		return math.Copysign(math.Inf(1), f)
	}
	return rounded
}

// RoundBig rounds an exact number once to a float type.
func RoundBig(t *types.Type, exact *big.Float) float64 {
	f, accuracy := exact.Float64()
	if t == types.F64 {
		return f
	}
	// Of two neighbours the odd one is never a tie at a lower precision, so the second rounding sees the truth.
	if accuracy != big.Exact && math.Float64bits(f)&1 == 0 {
		f = math.Nextafter(f, math.Inf(-int(accuracy)))
	}
	return Round(t, f)
}

// RoundInteger rounds an integer of any type once to a float type.
func RoundInteger(from, to *types.Type, c Cell) float64 {
	const exactInFloat64 = 1 << 53
	switch n := Count(from, c); {
	case -exactInFloat64 <= n && n <= exactInFloat64:
		return Round(to, float64(n))
	case to == types.F64 && from == types.I64:
		return float64(c.Int())
	case to == types.F64 && from == types.U64:
		return float64(c.Word)
	}
	return RoundBig(to, new(big.Float).SetInt(BigInt(from, c)))
}
