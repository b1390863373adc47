package walk

import (
	"math"

	"doir/internal/rt/arith"
)

// maskedMove is a transfer whose sum is then masked. That covers `and`, and the addition of narrow unsigned integers.
type maskedMove struct {
	transfer
	mask uint64
}

func (m maskedMove) run(fp frame) { *fp.word(m.to) = (*fp.word(m.from) + m.addend) & m.mask }

func maskedMoveOf(to slot, x operand) (maskedMove, bool) {
	if t, ok := transferOf(to, x); ok {
		return maskedMove{t, math.MaxUint64}, !x.typ.HoldsReferences()
	} else if x.isNested() {
		return x.def.asMove(to)
	}
	return maskedMove{}, false
}

// asMove gives the move that computes an instruction's result into a slot, if there is one.
func (in *instr) asMove(to slot) (maskedMove, bool) {
	if len(in.args) != 2 || !in.args[0].inSlot() || in.args[1].constant == nil {
		return maskedMove{}, false
	}
	from, k := in.args[0].slot(), in.args[1].constant.Word
	switch {
	case in.prim == &opAnd:
		return maskedMove{transfer{to, from, 0}, k}, true
	case in.prim == &opAdd, in.prim == &opAddNarrow && !in.typ.Signed():
		return maskedMove{transfer{to, from, k}, arith.WidthOf(in.typ).Wrap(math.MaxUint64)}, true
	}
	return maskedMove{}, false
}

// wordMoves is a step that only makes moves of words.
type wordMoves struct {
	moves []maskedMove
	next  step
}

// before gives the successor that makes one more move first. See passingCells for why it is not expanded.
//
//go:noinline
func (w wordMoves) before(a maskedMove) successor {
	w.moves = append([]maskedMove{a}, w.moves...)
	b, c, next := w.moves[1], w.moves[len(w.moves)-1], w.next
	if len(w.moves) == 2 {
		return successor{moves: &w, step: func(fp frame) (step, frame) {
			a.run(fp)
			b.run(fp)
			return next, fp
		}}
	}
	return successor{step: func(fp frame) (step, frame) {
		a.run(fp)
		b.run(fp)
		c.run(fp)
		return next, fp
	}}
}
