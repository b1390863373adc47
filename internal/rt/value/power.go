package value

import (
	"math"
	"math/bits"
)

// Pow raises x to the power y. It is math.Pow, but with the whole part of y done at twice
// the precision: math.Pow rounds at every squaring, and misses even 10 to the 308.
func Pow(x, y float64) float64 {
	rough := math.Pow(x, y)
	whole, fraction := math.Modf(y)
	count := math.Abs(whole)
	if rough == 0 || math.IsInf(rough, 0) || math.IsNaN(rough) || !(2 <= count && count < 1<<63) {
		return rough
	}
	base, power := extend(x, 0, 0), extend(1, 0, 0)
	for bit := bits.Len64(uint64(count)) - 1; bit >= 0; bit-- {
		power = power.times(power)
		if uint64(count)>>bit&1 != 0 {
			power = power.times(base)
		}
	}
	if whole < 0 {
		power = power.reciprocal()
	}
	return math.Ldexp(power.high*math.Pow(x, fraction), power.exponent)
}

// extended is the number (high + low) * 2^exponent, where low is what rounding high left over.
type extended struct {
	high, low float64
	exponent  int
}

func extend(large, small float64, exponent int) extended {
	sum := large + small
	high, shift := math.Frexp(sum)
	return extended{high, math.Ldexp(small-(sum-large), -shift), exponent + shift}
}

// The conversions to float64 below keep the compiler from fusing what must be rounded.

func (a extended) times(b extended) extended {
	product := float64(a.high * b.high)
	rest := math.FMA(a.high, b.low, math.FMA(a.low, b.high, math.FMA(a.high, b.high, -product)))
	return extend(product, rest, a.exponent+b.exponent)
}

func (a extended) reciprocal() extended {
	guess := 1 / a.high
	miss := math.FMA(-guess, a.low, math.FMA(-guess, a.high, 1))
	return extend(guess, float64(guess*miss), -a.exponent)
}
