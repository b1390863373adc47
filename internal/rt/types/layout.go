package types

import (
	"math/bits"
	"slices"
)

// layout is the room that a value takes: in the walker's cells, and in bytes as C would lay it out.
type layout struct {
	cells       int
	size, align uint64
	holds       kindSet
}

// kindSet has a bit for each Kind, and one for wide integers.
type kindSet uint32

const wideIntegers kindSet = 1 << 31

// Cells counts the cells of a value: none for void, one for any other scalar,
// those of its members for a struct, and a tag and its largest member for a union.
func (t *Type) Cells() int {
	if t.kind > KindVoid && t.kind != KindStruct && t.kind != KindUnion {
		return 1
	}
	return t.layout().cells
}

// Size gives the bytes that C would use for the type on a 64-bit machine.
func (t *Type) Size() uint64 { return t.layout().size }

// Holds reports whether the type is of one of the kinds, or has such a member at any depth.
// It does not look behind pointers or into collections.
func (t *Type) Holds(kinds ...Kind) bool {
	var wanted kindSet
	for _, kind := range kinds {
		wanted |= 1 << kind
	}
	return t.layout().holds&wanted != 0
}

// HoldsWide is Holds for integers of more than 64 bits.
func (t *Type) HoldsWide() bool { return t.layout().holds&wideIntegers != 0 }

// HoldsReferences reports whether any cell of a value may refer to memory.
func (t *Type) HoldsReferences() bool {
	const references = wideIntegers | 1<<KindString | 1<<KindPointer | 1<<KindList | 1<<KindMap | 1<<KindSet | 1<<KindMeta
	return t.layout().holds&references != 0
}

func (t *Type) layout() layout {
	own := kindSet(1) << t.kind
	switch t.kind {
	case KindInvalid, KindNever, KindVoid:
		return layout{0, 0, 1, own}
	case KindBool:
		return layout{1, 1, 1, own}
	case KindInt, KindFloat:
		return t.numberLayout()
	case KindRune:
		return layout{1, 4, 4, own}
	case KindString:
		return layout{1, 16, 8, own}
	case KindStruct:
		return t.resolved().layout
	case KindUnion:
		return t.unionLayout()
	}
	return layout{1, 8, 8, own}
}

// numberLayout follows C: `__int128` up to 128 bits, and `_BitInt`'s words beyond.
func (t *Type) numberLayout() layout {
	holds := kindSet(1) << t.kind
	if t.IsWide() {
		holds |= wideIntegers
	}
	if t.bits > 128 {
		return layout{1, roundUp(uint64(t.bits), 64) / 8, 8, holds}
	}
	size := uint64(1) << bits.Len(uint(t.bits-1)/8)
	return layout{1, size, size, holds}
}

// unionLayout is that of a C struct of a tag and a C union.
func (t *Type) unionLayout() layout {
	if known := t.known.Load(); known != nil {
		return *known
	}
	all := layout{align: 1, holds: 1 << KindUnion}
	for _, member := range t.parts {
		one := member.layout()
		all = layout{max(all.cells, one.cells), max(all.size, one.size), max(all.align, one.align), all.holds | one.holds}
	}
	all.cells++
	all.size = roundUp(all.align+all.size, all.align)
	if t.tags != nil && !slices.ContainsFunc(t.parts, (*Type).Resolving) {
		known := all
		t.known.Store(&known)
	}
	return all
}

func layOut(fields []Field) layout {
	all := layout{align: 1, holds: 1 << KindStruct}
	for i := range fields {
		one := fields[i].Type.layout()
		fields[i].Cell = all.cells
		all = layout{all.cells + one.cells, roundUp(all.size, one.align) + one.size, max(all.align, one.align), all.holds | one.holds}
	}
	all.size = roundUp(all.size, all.align)
	return all
}

func roundUp(n, multiple uint64) uint64 { return (n + multiple - 1) / multiple * multiple }
