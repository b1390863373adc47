// Package elementary has sin, cos, exp, log and pow, with the same bits on every machine. Go's own
// use assembly on some, and fused multiply-add where there is one.
//
// Each function brings its argument near an entry of a table, and covers the rest of the way with a
// Taylor series. The error is under 0.53 units in the last place, or 0.77 for a subnormal result.
// The bits of a NaN are the caller's to settle.
//
// Go may fuse a product with a sum unless the product is converted first, so write each with mul or mulAdd.
package elementary

import "math"

//go:generate go test -run Tables -update

const (
	fractionBits = 52
	exponentBias = 1023
)

// pair is the number head + tail, where the tail is much the smaller.
type pair struct{ head, tail float64 }

func mul(a, b float64) float64 { return float64(a * b) }

func mulAdd(a, b, c float64) float64 { return float64(a*b) + c }

// sum adds exactly.
func sum(a, b float64) pair {
	head := a + b
	fromB := head - a
	return pair{head, (a - (head - fromB)) + (b - fromB)}
}

// orderedSum adds exactly, if large is zero or no smaller than small.
func orderedSum(large, small float64) pair {
	head := large + small
	return pair{head, small - (head - large)}
}

// halves splits a number into two of 26 bits, whose products are exact.
func halves(x float64) pair {
	const dropped = 1 << 27
	head := math.Float64frombits((math.Float64bits(x) + dropped/2) &^ (dropped - 1))
	return pair{head, x - head}
}

// product multiplies exactly, away from overflow and underflow.
func product(a, b float64) pair {
	head, x, y := mul(a, b), halves(a), halves(b)
	return pair{head, mul(x.head, y.head) - head + mul(x.head, y.tail) + mul(x.tail, y.head) + mul(x.tail, y.tail)}
}

// nearest rounds a number below 2^31 to a whole one, and gives that in both forms.
func nearest(x float64) (float64, int) {
	// A sum of this size has no bits left for a fraction.
	const shift = 3 << (fractionBits - 1)
	shifted := x + shift
	return shifted - shift, int(int32(math.Float64bits(shifted)))
}

// nearOne writes a positive, finite x as m * 2^exponent, where m is between √½ and √2.
func nearOne(x float64) (m float64, exponent int) {
	if x < 0x1p-1022 {
		x, exponent = mul(x, 1<<fractionBits), -fractionBits
	}
	word := math.Float64bits(x)
	above := int64(word-math.Float64bits(math.Sqrt2/2)) >> fractionBits
	return math.Float64frombits(word - uint64(above)<<fractionBits), exponent + int(above)
}

// scale gives x * 2^exponent.
func scale(x float64, exponent int) float64 {
	if -exponentBias < exponent && exponent <= exponentBias {
		return mul(x, math.Float64frombits(uint64(exponent+exponentBias)<<fractionBits))
	}
	return math.Ldexp(x, exponent)
}
