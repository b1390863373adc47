package arith

import (
	"math"
	"math/bits"
)

// AddOverflows reports whether the exact sum is outside the type.
func (w Width) AddOverflows(x, y uint64) bool {
	sum := w.Wrap(x + y)
	if w.bias == 0 {
		return sum < x
	}
	return int64((x^sum)&(y^sum)) < 0
}

// SubtractOverflows reports whether the exact difference is outside the type.
func (w Width) SubtractOverflows(x, y uint64) bool {
	if w.bias == 0 {
		return x < y
	}
	return int64((x^y)&(x^w.Wrap(x-y))) < 0
}

// MultiplyOverflows reports whether the exact product is outside the type.
func (w Width) MultiplyOverflows(x, y uint64) bool {
	high, low := w.product(x, y)
	if w.bias != 0 {
		// A negative product that fits has a high word of all ones.
		high += low >> 63
	}
	return high != 0 || w.Wrap(low) != low
}

// MultiplyHigh gives the upper half of the exact product.
func (w Width) MultiplyHigh(x, y uint64) uint64 {
	high, low := w.product(x, y)
	width := w.Bits()
	return w.Wrap(high<<(64-width) | low>>width)
}

// product gives all 128 bits, in two's complement if the type is signed.
func (w Width) product(x, y uint64) (high, low uint64) {
	high, low = bits.Mul64(x, y)
	if w.bias != 0 {
		high -= uint64(int64(x)>>63)&y + uint64(int64(y)>>63)&x
	}
	return high, low
}

// SaturateUnsigned gives the value of the type that is nearest to a uint64.
func (w Width) SaturateUnsigned(x uint64) uint64 { return min(x, w.mask-w.bias) }

// SaturateSigned gives the value of the type that is nearest to an int64.
func (w Width) SaturateSigned(x uint64) uint64 {
	if int64(x) < 0 {
		return uint64(max(int64(x), -int64(w.bias)))
	}
	return w.SaturateUnsigned(x)
}

// SaturateFloat drops a float's fraction and gives the nearest value of the type, or 0 for NaN.
func (w Width) SaturateFloat(f float64) uint64 {
	// Where the highest value is no float64 it rounds up, so all floats below that fit.
	switch highest := w.mask - w.bias; {
	case f >= float64(highest):
		return highest
	case f >= 0:
		return uint64(f)
	case math.IsNaN(f):
		return 0
	}
	return uint64(int64(max(f, -float64(w.bias))))
}
