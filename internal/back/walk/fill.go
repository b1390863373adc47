package walk

import (
	"slices"
	"unsafe"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// opFill [pointer, index, parts…] stores a small struct or union straight from its parts, and scrubs it on the way.
var opFill = primitive{assign: linkFill, needsSlots: true}

// mostFilled is the most cells that are stored one by one.
const mostFilled = 16

// fill lowers a store to one opFill, if it can.
func (l *lowerer) fill(n *core.Node, at address, elem *types.Type, x operand) bool {
	if cells := elem.Cells(); cells < 2 || cells > mostFilled || at.base.def == nil {
		return false
	}
	parts, ok := l.appendLeaves(nil, x)
	if ok {
		l.access(n, &opFill, core.Writes, at, elem, &x)
		store := l.code[len(l.code)-1]
		store.args = append(store.args[:2:2], parts...)
	}
	return ok
}

// appendLeaves takes a value apart until each part is a constant, a cell, a small union or has no references.
// It fails at any other union.
func (l *lowerer) appendLeaves(leaves []operand, x operand) (_ []operand, ok bool) {
	switch parts := partsOf(x); {
	case x.typ.Cells() == 0:
		return leaves, true
	case x.typ.Kind() == types.KindStruct && x.constant == nil:
		for i := range x.typ.Fields() {
			if leaves, ok = l.appendLeaves(leaves, l.member(x, i)); !ok {
				return nil, false
			}
		}
		return leaves, true
	case parts != nil:
		leaves, ok = l.appendLeaves(append(leaves, parts[0]), parts[1])
		for range x.typ.Cells() - 1 - parts[1].typ.Cells() {
			leaves = append(leaves, l.word(0))
		}
		return leaves, ok
	}
	_, isSmall := value.ReferringTags(x.typ)
	return append(leaves, x), x.constant != nil || x.typ.Cells() == 1 || !x.typ.HoldsReferences() || isSmall
}

// filling is where one cell of memory comes from: a slot, plus a constant.
// What is only a constant has the frame's header as its slot, and so has a tag that is not needed.
type filling struct {
	from, tag slot
	// referring has a bit for each tag with which the slot's Ref is in use.
	referring uint64
	constant  value.Cell
}

func appendFillings(fillings []filling, x operand) []filling {
	switch {
	case x.constant != nil:
		cells := slices.Clone(x.cells())
		value.Scrub(x.typ, cells)
		for _, cell := range cells {
			fillings = append(fillings, filling{constant: cell})
		}
		return fillings
	case !x.typ.HoldsReferences():
		for i := range x.typ.Cells() {
			fillings = append(fillings, filling{from: x.slot() + slots(i)})
		}
		return fillings
	case x.typ.Cells() == 1:
		return append(fillings, filling{from: x.slot(), referring: 1})
	}
	referring, _ := value.ReferringTags(x.typ)
	return append(fillings, filling{from: x.slot()}, filling{from: x.slot() + cellSize, tag: x.slot(), referring: referring})
}

func linkFill(_ *linker, in *instr, _ slot, next step) step {
	var fillings []filling
	for _, part := range in.args[2:] {
		fillings = appendFillings(fillings, part)
	}
	a := in.fused()
	return func(fp frame) (step, frame) {
		var p unsafe.Pointer
		if o, i := a.element(fp); writable(o, i) {
			p = a.address(o, i)
		} else {
			p = a.locate(fp, o, i, true)
		}
		cells := unsafe.Slice((*value.Cell)(p), len(fillings))
		for i := range cells {
			f := &fillings[i]
			from, ref := fp.cell(f.from), f.constant.Ref
			if f.referring>>(*fp.word(f.tag)&63)&1 != 0 {
				ref = from.Ref
			}
			cells[i].Word = from.Word + f.constant.Word
			if cells[i].Ref != ref {
				cells[i].Ref = ref
			}
		}
		return next, fp
	}
}
