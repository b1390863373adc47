package walk

import (
	"cmp"
	"slices"
)

// layout hands out the slots of a frame, and takes them back after their last use.
type layout struct {
	size slot
	// freeCells are runs of one cell. Longer ones are in freeRuns, by their length.
	freeCells []slot
	freeRuns  map[int][]slot
}

// lay gives each value its slots, from the first free one on, and gives the frame's size.
// A result never overlaps its operands.
func lay(code []*instr, first slot) slot {
	findLastUses(code)
	byLastUse := make([]*instr, 0, 8)
	for _, in := range code {
		if in.needsSlots() {
			byLastUse = append(byLastUse, in)
		}
	}
	slices.SortFunc(byLastUse, func(a, b *instr) int { return cmp.Compare(a.lastUse, b.lastUse) })
	l := layout{size: first}
	for _, in := range code {
		if !in.needsSlots() {
			continue
		}
		for ; byLastUse[0].lastUse < in.position; byLastUse = byLastUse[1:] {
			l.release(byLastUse[0].slot, byLastUse[0].typ.Cells())
		}
		in.slot = l.take(in.typ.Cells())
	}
	return l.size
}

func (in *instr) needsSlots() bool {
	return (in.kind == compute || in.kind == variable || in.kind == get) && in.typ.Cells() > 0
}

func (l *layout) take(cells int) (s slot) {
	if free := l.freeCells; cells == 1 && len(free) > 0 {
		s, l.freeCells = free[len(free)-1], free[:len(free)-1]
	} else if free := l.freeRuns[cells]; len(free) > 0 {
		s, l.freeRuns[cells] = free[len(free)-1], free[:len(free)-1]
	} else {
		s, l.size = l.size, l.size+slots(cells)
	}
	return s
}

func (l *layout) release(s slot, cells int) {
	if cells == 1 {
		l.freeCells = append(l.freeCells, s)
		return
	}
	if l.freeRuns == nil {
		l.freeRuns = map[int][]slot{}
	}
	l.freeRuns[cells] = append(l.freeRuns[cells], s)
}
