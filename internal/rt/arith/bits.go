package arith

import "math/bits"

// Bits gives the number of bits in the type.
func (w Width) Bits() uint64 { return uint64(bits.Len64(w.mask)) }

// CountBits gives how many bits are set. Like the other counts it wraps, since an i2 cannot hold 2.
func (w Width) CountBits(x uint64) uint64 { return w.Wrap(uint64(bits.OnesCount64(x & w.mask))) }

// LeadingZeros counts the zeros above the highest bit that is set.
func (w Width) LeadingZeros(x uint64) uint64 { return w.Wrap(w.Bits() - uint64(bits.Len64(x&w.mask))) }

// TrailingZeros counts the zeros below the lowest bit that is set.
func (w Width) TrailingZeros(x uint64) uint64 {
	return w.Wrap(uint64(bits.TrailingZeros64(x | ^w.mask)))
}

// SwapBytes reverses the bytes of a type whose width is a multiple of 8.
func (w Width) SwapBytes(x uint64) uint64 { return w.Wrap(bits.ReverseBytes64(x) >> (64 - w.Bits())) }

// Turn takes a rotation's count modulo a width. Signed is that of the count's own type.
func Turn(count uint64, signed bool, width uint64) uint64 {
	switch {
	case width&(width-1) == 0:
		return count & (width - 1)
	case signed && int64(count) < 0:
		return width - 1 - ^count%width
	}
	return count % width
}

// RotateLeft rotates by a turn, which is at most the width.
func (w Width) RotateLeft(x, turn uint64) uint64 {
	return w.Wrap(x<<turn | x&w.mask>>(w.Bits()-turn))
}

// RotateRight rotates by a turn, which is at most the width.
func (w Width) RotateRight(x, turn uint64) uint64 {
	return w.Wrap(x&w.mask>>turn | x<<(w.Bits()-turn))
}

// CopySign gives the word of one float with the sign of another. A NaN keeps its payload.
func CopySign(x, sign uint64) uint64 {
	const signBit = 1 << 63
	return x&^signBit | sign&signBit
}
