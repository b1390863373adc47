package value

import "unsafe"

// inliner allocates small objects together with their elements.
type inliner struct {
	// blank sets only Data, and single gives one element on the heap.
	blank, single func() *Object
}

// unscanned is an Object whose pointers the collector does not follow, which saves much of its work on small ones.
// So Data may point only into the same allocation, and about only into shared, for as long as the object lives.
type unscanned struct {
	readable, writable uint64
	data, about        uintptr
}

// Neither may be larger than the other.
var _ [unsafe.Sizeof(Object{})]byte = [unsafe.Sizeof(unscanned{})]byte{}

func inline[Elements any]() inliner {
	blank := func() *Object {
		whole := new(struct {
			Object
			elements Elements
		})
		whole.Data = unsafe.Pointer(&whole.elements)
		return &whole.Object
	}
	single := func() *Object {
		whole := new(struct {
			unscanned
			elements Elements
		})
		whole.readable, whole.writable = 1, 1
		whole.data, whole.about = uintptr(unsafe.Pointer(&whole.elements)), uintptr(unsafe.Pointer(&shared[onHeap]))
		return (*Object)(unsafe.Pointer(whole))
	}
	return inliner{blank, single}
}

// The inliners, by the cells or the words of the elements.
var (
	inlineCells = [...]inliner{
		inline[[1]Cell](), inline[[1]Cell](), inline[[2]Cell](), inline[[3]Cell](), inline[[4]Cell](), inline[[5]Cell](),
		inline[[6]Cell](), inline[[7]Cell](), inline[[8]Cell](), inline[[9]Cell](), inline[[10]Cell](),
	}
	inlineWords = [...]inliner{
		inline[[2]uint64](), inline[[2]uint64](), inline[[2]uint64](), inline[[4]uint64](), inline[[4]uint64](),
		inline[[6]uint64](), inline[[6]uint64](), inline[[8]uint64](), inline[[8]uint64](),
	}
)

// inlineFor gives the inliner for so many bytes of elements. It is zero if they are too many.
func (a *Allocator) inlineFor(size uintptr) inliner {
	if cells := size / CellSize; a.references && cells < uintptr(len(inlineCells)) {
		return inlineCells[cells]
	} else if words := (size + 7) / 8; !a.references && words < uintptr(len(inlineWords)) {
		return inlineWords[words]
	}
	return inliner{}
}
