package walk

import (
	"math"
	"math/bits"

	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

// term is an operand of a command: a slot plus a constant, masked, less another constant.
// That covers a sum in any integer type, a cast and an `and`.
type term struct {
	mask, bias uint64
	addend     int32
	slot       uint32
}

func (t *term) of(fp frame) uint64 { return (*fp.word(slot(t.slot))+uint64(t.addend))&t.mask - t.bias }

func constantTerm(word uint64) term { return term{bias: -word} }

func termOf(x operand) (term, bool) {
	switch {
	case x.typ.Cells() != 1 || x.typ.HoldsReferences():
		return term{}, false
	case x.constant != nil:
		return constantTerm(x.constant.Word), true
	case x.inSlot():
		return term{slot: uint32(x.slot()), mask: math.MaxUint64}, true
	}
	return x.def.asTerm()
}

// termsOf gives the terms of one operand or two, if they are terms.
func termsOf(args ...operand) (x, y term, ok bool) {
	if x, ok = termOf(args[0]); ok && len(args) > 1 {
		y, ok = termOf(args[1])
	}
	return x, y, ok
}

// asTerm gives the term that computes an instruction's result, if there is one.
func (in *instr) asTerm() (term, bool) {
	if in.prim != &opWrap && (!in.adds() && in.prim != &opAnd || in.args[1].constant == nil) {
		return term{}, false
	}
	t, ok := termOf(in.args[0])
	switch {
	case !ok:
		return t, false
	case in.prim == &opAnd:
		return t.masked(in.args[1].constant.Word)
	case in.adds():
		t.bias -= in.args[1].constant.Word
	}
	return t.wrapped(in.typ)
}

func (in *instr) adds() bool { return in.prim == &opAdd || in.prim == &opAddNarrow }

// asScaled gives the operands of a multiplication of a term by a constant that fits in a command.
func (in *instr) asScaled() (x term, factor int32, ok bool) {
	if in.prim != &opMultiply && in.prim != &opMultiplyNarrow || in.args[1].constant == nil {
		return x, 0, false
	}
	x, ok = termOf(in.args[0])
	k := in.args[1].constant.Word
	return x, int32(k), ok && uint64(int32(k)) == k
}

func (t term) wrapped(to *types.Type) (term, bool) {
	if to.Bits() == 64 {
		return t, true
	}
	var half uint64
	if to.Signed() {
		half = 1 << (to.Bits() - 1)
	}
	t.bias -= half
	t, ok := t.masked(1<<to.Bits() - 1)
	t.bias += half
	return t, ok
}

// masked gives the term for t & mask, if there is one.
func (t term) masked(mask uint64) (term, bool) {
	if t.bias == 0 {
		t.mask &= mask
		return t, true
	}
	// The bias can move inside the old mask, if that keeps every bit up to the highest of the new one.
	width, addend := bits.Len64(mask), uint64(t.addend)-t.bias
	ok := bits.TrailingZeros64(^t.mask) >= width && (width <= 32 || uint64(int32(addend)) == addend)
	return term{mask: mask, addend: int32(addend), slot: t.slot}, ok
}

// width stands for an integer type in a byte. The zero width changes no word.
type width uint8

const signedWidth width = 64

var widths = func() (all [math.MaxUint8 + 1]arith.Width) {
	for unused := range signedWidth {
		all[unused], all[signedWidth+unused] = arith.WidthFor(64-uint(unused), false), arith.WidthFor(64-uint(unused), true)
	}
	return all
}()

// widthOf gives the zero width for what is no integer, such as a float whose sign is changed as a bit.
func widthOf(t *types.Type) width {
	switch {
	case !arith.IsWordInteger(t):
		return 0
	case t.Signed():
		return signedWidth + width(64-t.Bits())
	}
	return width(64 - t.Bits())
}

func (w width) wrap(word uint64) uint64 { return widths[w].Wrap(word) }
