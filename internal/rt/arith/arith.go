// Package arith is the rules of arithmetic on numbers that fit a machine word, where Go's own differ.
//
// An integer is kept in a uint64, sign-extended if its type is signed: a back end computes with Go's
// operators and then wraps. A float of any width is kept as the equal float64: a back end computes in
// float64, converts each result so that Go fuses nothing, rounds with Single for an f32, and stores
// with FloatBits. What runs for each operation is small enough for Go to expand.
package arith

import (
	"math"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// ExactBits is the width of the integers that a float64 holds exactly.
const ExactBits = 53

// Width wraps words into an integer type, signed or not, without a branch.
type Width struct{ mask, bias uint64 }

// WidthOf gives the width of an integer type of at most 64 bits.
func WidthOf(t *types.Type) Width { return WidthFor(uint(t.Bits()), t.Signed()) }

// WidthFor is WidthOf for the type of so many bits.
func WidthFor(bits uint, signed bool) Width {
	w := Width{mask: math.MaxUint64 >> (64 - bits)}
	if signed {
		w.bias = 1 << (bits - 1)
	}
	return w
}

// Wrap brings a word into the type's range.
func (w Width) Wrap(word uint64) uint64 { return (word+w.bias)&w.mask - w.bias }

// Bounds gives the floats between which all, and only those, truncate to a value of the type.
func (w Width) Bounds() (below, above float64) {
	lowest := -float64(w.bias)
	return min(lowest-1, math.Nextafter(lowest, math.Inf(-1))), float64(w.mask - w.bias + 1)
}

// Truth gives the word of a comparison's result.
func Truth(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// Single rounds to an f32. One operation done in float64 and then rounded gives the same as one done in float32.
func Single(f float64) float64 { return float64(float32(f)) }

// FloatBits gives the word of a result, in which every NaN is value.NaN.
func FloatBits(f float64) uint64 {
	if math.IsNaN(f) {
		return value.NaN
	}
	return math.Float64bits(f)
}

// IsWordInteger reports whether a type is an integer of at most 64 bits.
func IsWordInteger(t *types.Type) bool { return t.Kind() == types.KindInt && !t.IsWide() }

// IsBit reports whether a type holds just 0 and 1.
func IsBit(t *types.Type) bool {
	return t == types.Bool || t.Kind() == types.KindInt && t.Bits() == 1
}

// KeepsBits reports whether an implicit conversion changes nothing but the type.
func KeepsBits(from, to *types.Type) bool {
	switch {
	case from == to:
		return true
	case to == types.Bool:
		return IsBit(from)
	case IsBit(from):
		return IsWordInteger(to)
	}
	return from.IsNumber() && from.Kind() == to.Kind() && from.IsWide() == to.IsWide()
}
