package value

import (
	"unsafe"

	"doir/internal/rt/types"
)

// peek gives an element to look at: where it lies if that is in cells, and else as a copy in some room.
func (ls *Lists) peek(xs Cell, i int, room []Cell) []Cell {
	if ls.references {
		return unsafe.Slice((*Cell)(unsafe.Add(xs.Object().Data, uintptr(i)*ls.stride)), ls.cells)
	}
	ls.Get(xs, i, room)
	return room
}

// roomFor gives what peek needs for a number of elements.
func (ls *Lists) roomFor(count int) []Cell {
	if ls.references {
		return nil
	}
	return make([]Cell, count*ls.cells)
}

// equal compares two lists of one length.
func (ls *Lists) equal(rt *Runtime, a, b Cell) bool {
	length := int(a.Object().Readable)
	if ls.packed && ls.elem.Kind() != types.KindFloat {
		size := uintptr(length) * ls.stride
		return unsafe.String((*byte)(a.Object().Data), size) == unsafe.String((*byte)(b.Object().Data), size)
	}
	room := ls.roomFor(2)
	for i := range length {
		if !rt.Equal(ls.elem, ls.peek(a, i, room[:len(room)/2]), ls.peek(b, i, room[len(room)/2:])) {
			return false
		}
	}
	return true
}

// Find gives the index of the first element that equals an item, or -1.
func (ls *Lists) Find(rt *Runtime, xs Cell, item []Cell) int {
	length := int(xs.Object().Readable)
	switch {
	case ls.elem == types.String:
		for i, text := range Texts(xs) {
			rt.Spend(1)
			if text.Word == item[0].Word && rt.EqualTexts(text, item[0]) {
				return i
			}
		}
	case ls.packed && ls.elem.Kind() != types.KindFloat:
		for i := range length {
			rt.Spend(1)
			if loadPacked(unsafe.Add(xs.Object().Data, uintptr(i)*ls.stride), ls.stride, ls.elem.Signed()) == item[0].Word {
				return i
			}
		}
	default:
		room := ls.roomFor(1)
		for i := range length {
			rt.Spend(1)
			if rt.Equal(ls.elem, ls.peek(xs, i, room), item) {
				return i
			}
		}
	}
	return -1
}
