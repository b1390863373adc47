package value

import (
	"unsafe"

	"doir/internal/rt/types"
)

// Bytes gives a new `list<u8>`.
func Bytes[Data string | []byte](rt *Runtime, data Data) Cell {
	list := ListsOf(types.U8).New(rt, len(data))
	object := list.Object()
	object.Readable, object.Writable = uint64(len(data)), uint64(len(data))
	copy(list.Bytes(), data)
	return list
}

// Bytes gives the elements of a `list<u8>`, not a copy of them.
func (c Cell) Bytes() []byte { return unsafe.Slice((*byte)(c.Object().Data), c.Object().Readable) }
