package value

import (
	"unsafe"

	"doir/internal/rt/types"
)

// These are small enough for Go to expand. A back end tries them first, and falls back on Lists.

// IsWord reports whether elements of this type are bare 64-bit words.
func IsWord(elem *types.Type) bool { return Packed(elem) && Stride(elem) == 8 }

// TryLengthen adds a last element for the caller to write, unless the list is full or read-only.
func (c Cell) TryLengthen() bool {
	l := c.list()
	if l.Readable == l.capacity || l.about != &shared[inList] {
		return false
	}
	l.Readable++
	l.Writable++
	return true
}

// TryShorten drops the last element, unless the list is empty, read-only or due to shrink.
// The caller reads it from just past the end, and clears any references there.
func (c Cell) TryShorten() bool {
	l := c.list()
	if l.Writable == 0 || l.isSparse() {
		return false
	}
	l.Readable--
	l.Writable--
	return true
}

// TryAppendWord appends to a list of words, unless that is full or read-only.
func (c Cell) TryAppendWord(word uint64) bool {
	l := c.list()
	length := l.Readable
	if length == l.capacity || l.about != &shared[inList] {
		return false
	}
	*(*uint64)(unsafe.Add(l.Data, length*8)) = word
	l.Readable, l.Writable = length+1, length+1
	return true
}

// TryPopWord takes the last element out of a list of words, unless that is empty, read-only or due to shrink.
func (c Cell) TryPopWord() (uint64, bool) {
	l := c.list()
	if l.Writable == 0 || l.isSparse() {
		return 0, false
	}
	last := l.Writable - 1
	l.Readable, l.Writable = last, last
	return *(*uint64)(unsafe.Add(l.Data, last*8)), true
}

// IsReference reports whether elements of this type are one cell whose Ref is in use, and so need no scrubbing.
func IsReference(elem *types.Type) bool { return elem.Cells() == 1 && elem.HoldsReferences() }

// TryAppendReference is TryAppendWord for a list of references.
func (c Cell) TryAppendReference(item Cell) bool {
	l := c.list()
	length := l.Readable
	if length == l.capacity || l.about != &shared[inList] {
		return false
	}
	*(*Cell)(unsafe.Add(l.Data, uintptr(length)*CellSize)) = item
	l.Readable, l.Writable = length+1, length+1
	return true
}

// TryPopReference is TryPopWord for a list of references.
func (c Cell) TryPopReference() (item Cell, ok bool) {
	l := c.list()
	if l.Writable == 0 || l.isSparse() {
		return item, false
	}
	l.Writable--
	l.Readable = l.Writable
	last := (*Cell)(unsafe.Add(l.Data, uintptr(l.Writable)*CellSize))
	item, *last = *last, item
	return item, true
}

// TryAppendScalar is TryAppendWord for any element of one cell.
func (ls *Lists) TryAppendScalar(c, item Cell) bool {
	l := c.list()
	length := l.Readable
	if length == l.capacity || !l.IsChangeable() {
		return false
	}
	switch address := unsafe.Add(l.Data, uintptr(length)*ls.stride); {
	case ls.packed:
		storePacked(address, ls.stride, item.Word)
	case ls.references:
		*(*Cell)(address) = item
	default:
		*(*uint64)(address) = item.Word
	}
	l.Readable, l.Writable = length+1, length+1
	return true
}

// TryPopScalar is TryPopWord for any element of one cell.
func (ls *Lists) TryPopScalar(c Cell) (Cell, bool) {
	if ls.references {
		return c.TryPopReference()
	}
	l := c.list()
	if l.Writable == 0 || l.isSparse() {
		return Cell{}, false
	}
	l.Writable--
	l.Readable = l.Writable
	address := unsafe.Add(l.Data, uintptr(l.Writable)*ls.stride)
	if ls.packed {
		return Cell{Word: loadPacked(address, ls.stride, ls.elem.Signed())}, true
	}
	return Cell{Word: *(*uint64)(address)}, true
}
