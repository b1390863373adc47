package elementary

import (
	"math"
	"math/bits"
)

// mostMultiplied is the largest whole exponent that is done by multiplying. Any m of nearOne stays in range that far.
const mostMultiplied = 1024

// Pow gives x to the power y, with the special cases of IEEE 754.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return mul(x, x)
	case x == 0 || y == 0 || !(math.Abs(x) <= math.MaxFloat64 && math.Abs(y) <= math.MaxFloat64):
		// Each of these results is 0, 1, infinite or NaN.
		return math.Pow(x, y)
	case x > 0:
		return positivePow(x, y)
	case y != math.Trunc(y):
		return math.NaN()
	case math.Abs(y) < 1<<(fractionBits+1) && int64(y)&1 != 0:
		return -positivePow(-x, y)
	}
	return positivePow(-x, y)
}

func positivePow(x, y float64) float64 {
	switch {
	case x == 1:
		return 1
	case y == 0.5:
		return math.Sqrt(x)
	case math.Abs(y) <= mostMultiplied && y == float64(int(y)):
		return wholePow(x, int(y))
	}
	log := preciseLog(x)
	power := product(y, log.head)
	return exp(pair{power.head, mulAdd(y, log.tail, power.tail)})
}

// wholePow multiplies at twice the precision, so that a power of ten is the same as its literal.
func wholePow(x float64, n int) float64 {
	m, exponent := nearOne(x)
	count, power := uint(max(n, -n)), pair{m, 0}
	for bit := bits.Len(count) - 2; bit >= 0; bit-- {
		square := product(power.head, power.head)
		power = pair{square.head, mulAdd(power.head+power.head, power.tail, square.tail)}
		if count>>bit&1 != 0 {
			next := product(power.head, m)
			power = pair{next.head, mulAdd(power.tail, m, next.tail)}
		}
	}
	if n < 0 {
		guess := 1 / power.head
		one := product(guess, power.head)
		power = pair{guess, mul(guess, 1-one.head-one.tail-mul(guess, power.tail))}
	}
	return scale(power.head+power.tail, exponent*n)
}
