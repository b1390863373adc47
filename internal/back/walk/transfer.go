package walk

import (
	"slices"

	"doir/internal/rt/value"
)

// mostTransfers is how many transfers one step can make without a loop.
const mostTransfers = 3

// transfer is a move that is simple enough to share a step: a slot, plus a constant.
// A constant alone is added to the zero in the frame's header.
type transfer struct {
	to, from slot
	addend   uint64
}

func (t transfer) moveWord(fp frame) { *fp.word(t.to) = *fp.word(t.from) + t.addend }

func (t transfer) moveCell(fp frame) {
	from := fp.cell(t.from)
	*fp.cell(t.to) = value.Cell{Word: from.Word + t.addend, Ref: from.Ref}
}

func moveCells(fp frame, transfers []transfer) {
	for _, t := range transfers {
		t.moveCell(fp)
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

// passing is the way in which operands get to where the next call's parameters are, end to end.
type passing struct {
	// few is left to the step that makes the call. The rest have steps of their own.
	few    []transfer
	rest   []operand
	places []slot
	cells  int
}

func (l *linker) passing(args []operand) passing {
	var p passing
	to := l.distance + firstParameter
	for _, arg := range args {
		if t, ok := transferOf(to, arg); ok {
			p.few = append(p.few, t)
		} else if arg.isPair() {
			p.few = append(p.few, transfer{to, arg.slot(), 0}, transfer{to + cellSize, arg.slot() + cellSize, 0})
		} else {
			p.rest, p.places = append(p.rest, arg), append(p.places, to)
		}
		to, p.cells = to+slots(arg.typ.Cells()), p.cells+arg.typ.Cells()
	}
	l.size = max(l.size, to)
	return p
}

// pass puts the moves that a call does not make itself before it.
func (l *linker) pass(p passing, call step) step {
	for i, arg := range slices.Backward(p.rest) {
		call = l.move(p.places[i], arg, call)
	}
	return call
}
