package value

import (
	"math/big"
	"math/bits"
	"unsafe"

	"doir/internal/rt/types"
)

// farthest is beyond any index, count or width, yet can be added to one without overflow.
const farthest = 1 << 62

// Count reads any integer as an index or a count, saturating at ±2^62.
func Count(t *types.Type, c Cell) int64 {
	switch {
	case t.IsWide():
		n := c.Wide()
		if n.BitLen() > 62 {
			return int64(n.Sign()) * farthest
		}
		return n.Int64()
	case t.Signed():
		return max(-farthest, min(c.Int(), farthest))
	}
	return int64(min(c.Word, farthest))
}

// BigInt reads an integer of any width. The result may be shared: don't change it.
func BigInt(t *types.Type, c Cell) *big.Int {
	switch {
	case t.IsWide():
		return c.Wide()
	case t.Signed():
		return big.NewInt(c.Int())
	}
	return new(big.Int).SetUint64(c.Word)
}

// Wrap brings a word into the range of an integer type of at most 64 bits.
func Wrap(t *types.Type, word uint64) uint64 {
	spare := uint(64 - t.Bits())
	if t.Signed() {
		return uint64(int64(word<<spare) >> spare)
	}
	return word << spare >> spare
}

// WrapBig gives the cell of n in an integer type of any width. It may keep n, and never changes it.
func WrapBig(t *types.Type, n *big.Int) Cell {
	switch {
	case !t.IsWide():
		return Cell{Word: Wrap(t, lowWord(n))}
	case Fits(t, n):
		return Wide(n)
	}
	one := big.NewInt(1)
	modulus := new(big.Int).Lsh(one, uint(t.Bits()))
	wrapped := new(big.Int).Sub(modulus, one)
	wrapped.And(wrapped, n)
	if t.Signed() && wrapped.BitLen() == t.Bits() {
		wrapped.Sub(wrapped, modulus)
	}
	return Wide(wrapped)
}

// Exactly gives an integer in another integer type, and reports whether that holds it.
func Exactly(from, to *types.Type, c Cell) (Cell, bool) {
	n := BigInt(from, c)
	return WrapBig(to, n), Fits(to, n)
}

// lowWord gives the last 64 bits of n in two's complement.
func lowWord(n *big.Int) uint64 {
	var low uint64
	words := n.Bits()
	for i, word := range words[:min(len(words), 64/bits.UintSize)] {
		low |= uint64(word) << (i * bits.UintSize)
	}
	if n.Sign() < 0 {
		return -low
	}
	return low
}

// Fits reports whether an integer type holds n.
func Fits(t *types.Type, n *big.Int) bool {
	length := n.BitLen()
	if !t.Signed() {
		return n.Sign() >= 0 && length <= t.Bits()
	}
	lowest := length == t.Bits() && n.Sign() < 0 && n.TrailingZeroBits() == uint(length-1)
	return length < t.Bits() || lowest
}

// WorkProduct counts the steps for multiplying or dividing integers of so many bits.
func (rt *Runtime) WorkProduct(aBits, bBits int) {
	rt.Work((aBits+bBits)/8 + (aBits/64)*(bBits/64))
}

// TrackWide counts a new integer of more than 64 bits as the run's memory.
func (rt *Runtime) TrackWide(c Cell) {
	if c.Ref != nil {
		size := unsafe.Sizeof(big.Int{}) + uintptr(cap(c.Wide().Bits()))*unsafe.Sizeof(big.Word(0))
		rt.Ask(uint64(size))
		rt.Track(c.Ref, size)
	}
}
