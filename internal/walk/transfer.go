package walk

import (
	"slices"

	"doir/internal/value"
)

// mostTransfers is how many transfers one step can make.
const mostTransfers = 3

// transfer is a move that is simple enough to share a step: a slot, plus a constant.
// A constant alone is added to the zero in the frame's header.
type transfer struct {
	to, from slot
	addend   uint64
}

func (t transfer) moveWord(fp frame) { *fp.word(t.to) = *fp.word(t.from) + t.addend }

func moveCells(fp frame, transfers []transfer) {
	for _, t := range transfers {
		from := fp.cell(t.from)
		*fp.cell(t.to) = value.Cell{Word: from.Word + t.addend, Ref: from.Ref}
	}
}

func transferOf(to slot, x operand) (transfer, bool) {
	switch {
	case x.typ.Cells() != 1:
	case x.inSlot():
		return transfer{to, x.slot(), 0}, true
	case x.constant != nil && !x.typ.HoldsReferences():
		return transfer{to, noIndex.slot(), x.constant.Word}, true
	case x.isNested() && x.def.prim == &opAdd && x.def.args[0].inSlot() && x.def.args[1].constant != nil:
		return transfer{to, x.def.args[0].slot(), x.def.args[1].constant.Word}, true
	}
	return transfer{}, false
}

// pass writes operands end to end where the next call's parameters are.
// It leaves a few transfers to the step that makes the call, which build gives.
func (l *linker) pass(args []operand, build func(few []transfer) step) step {
	var few []transfer
	var others []int
	to, places := l.distance+firstParameter, make([]slot, len(args))
	for i, arg := range args {
		if t, ok := transferOf(to, arg); ok && len(few) < mostTransfers {
			few = append(few, t)
		} else {
			others = append(others, i)
		}
		places[i], to = to, to+slots(arg.typ.Cells())
	}
	l.size = max(l.size, to)
	next := build(few)
	for _, i := range slices.Backward(others) {
		next = l.move(places[i], args[i], next)
	}
	return next
}

// wordMoves is a step that only makes transfers of words.
type wordMoves struct {
	transfers []transfer
	next      step
}

// before gives the successor that makes one more transfer first.
func (moves wordMoves) before(a transfer) successor {
	moves.transfers = append([]transfer{a}, moves.transfers...)
	b, c, next := moves.transfers[1], moves.transfers[len(moves.transfers)-1], moves.next
	if len(moves.transfers) == 2 {
		return successor{moves: &moves, step: func(fp frame) (step, frame) {
			a.moveWord(fp)
			b.moveWord(fp)
			return next, fp
		}}
	}
	return successor{step: func(fp frame) (step, frame) {
		a.moveWord(fp)
		b.moveWord(fp)
		c.moveWord(fp)
		return next, fp
	}}
}
