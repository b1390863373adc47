package walk

import (
	"math"
	"math/bits"

	"doir/internal/rt/arith"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// reciprocal divides by a constant above 2 that is no power of two, by multiplying.
type reciprocal struct {
	multiplier uint64
	shift      uint8
}

func signedReciprocal(divisor uint64) reciprocal {
	shift := bits.Len64(divisor) - 1
	quotient, _ := bits.Div64(1<<shift, 0, divisor)
	return reciprocal{quotient + 1, uint8(shift)}
}

func (r reciprocal) signed(x uint64) uint64 {
	negative := uint64(int64(x) >> 63)
	high, _ := bits.Mul64(x, r.multiplier)
	return uint64(int64(high-negative&r.multiplier)>>(r.shift&63)) - negative
}

func unsignedReciprocal(divisor uint64) reciprocal {
	length := bits.Len64(divisor)
	quotient, _ := bits.Div64(1<<length-divisor, 0, divisor)
	return reciprocal{quotient + 1, uint8(length - 1)}
}

func (r reciprocal) unsigned(x uint64) uint64 {
	high, _ := bits.Mul64(x, r.multiplier)
	return (high + (x-high)>>1) >> (r.shift & 63)
}

// towardZero biases a negative x, so that dropping the bits of a mask rounds it up.
func towardZero(x, mask uint64) uint64 { return x + uint64(int64(x)>>63)&mask }

func log2(power uint64) uint8 { return uint8(bits.TrailingZeros64(power)) }

// negativeBit gives the bit that makes an integer of a type negative, or 0.
func negativeBit(t *types.Type) uint64 {
	if t.Signed() {
		return signBit
	}
	return 0
}

func (p *place) doesNotFit(fp frame, f float64) *fault.Fault {
	return p.fault(fp, value.DoesNotFit(math.Float64frombits(arith.FloatBits(f)), p.node.Args[0].Type, p.node.Type))
}
