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

// FromBytes gives a new list of a Packed type, whose elements lie as these bytes do.
func (ls *Lists) FromBytes(rt *Runtime, data []byte) Cell {
	length := uintptr(len(data)) / ls.stride
	list := ls.New(rt, int(length))
	list.Object().Readable, list.Object().Writable = uint64(length), uint64(length)
	copy(ls.Bytes(list), data)
	return list
}

// Bytes gives the memory of a list of a Packed type, not a copy of it.
func (ls *Lists) Bytes(list Cell) []byte {
	return unsafe.Slice((*byte)(list.Object().Data), uintptr(list.Object().Readable)*ls.stride)
}
