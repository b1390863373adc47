package value

import (
	"encoding/binary"
	"math/big"
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// A span is a run of elements that one check covers, so an operation on it does all of its work or none.

// checkSpan faults unless there are count elements from p on. The count is above zero.
func checkSpan(p Cell, count int64) {
	length := p.Object().length()
	if p.Word >= length || uint64(count) > length-p.Word {
		panic(spanFault(big.NewInt(p.Int()), count, length))
	}
}

func spanFault(first *big.Int, count int64, length uint64) *fault.Fault {
	switch count {
	case 1:
		return fault.Labelledf("index", "out of bounds: element %d of an allocation of %d", first, length)
	case farthest:
		return fault.Labelledf("index", "out of bounds: too many elements from element %d of an allocation of %d", first, length)
	}
	return fault.Labelledf("index", "out of bounds: %d elements from element %d of an allocation of %d", count, first, length)
}

// locateSpan is Locate for count elements.
func (rt *Runtime) locateSpan(p Cell, count int64, stride uintptr, write bool) (address unsafe.Pointer, inCells bool) {
	checkSpan(p, count)
	return rt.Locate(p, stride, write)
}

// isEmpty reports whether a count is zero, and faults if it is negative.
func isEmpty(count int64, verb string) bool {
	if count < 0 {
		panic(fault.Mistakef("cannot %s a negative number of elements", verb))
	}
	return count == 0
}

// lowByte is where a word has its least significant byte.
var lowByte = binary.NativeEndian.Uint64([]byte{0, 1, 2, 3, 4, 5, 6, 7}) & 0xFF

// ByteSpan gives the count bytes that a `u8*` points to, not a copy of them. A count of zero never faults.
func (rt *Runtime) ByteSpan(p Cell, count int64, write bool) []byte {
	if count < 0 {
		panic(fault.Mistakef("cannot transfer a negative number of bytes"))
	} else if count == 0 {
		return nil
	}
	address, inCells := rt.locateSpan(p, count, 1, write)
	if inCells {
		address = unsafe.Add(address, lowByte)
	}
	return unsafe.Slice((*byte)(address), count)
}

// BytesAt is ByteSpan at an offset of any integer type, which does not wrap as that of `pointer.offset` does.
func (rt *Runtime) BytesAt(p Cell, offsetType *types.Type, offset Cell, count int64, write bool) []byte {
	if by := Count(offsetType, offset); isNear(by) && isNear(p.Int()) {
		p.Word += uint64(by)
	} else if exact := new(big.Int).Add(big.NewInt(p.Int()), BigInt(offsetType, offset)); exact.IsInt64() {
		p.Word = uint64(exact.Int64())
	} else {
		panic(fault.Labelledf("index", "out of bounds: the offset leads far outside an allocation of %d", p.Object().length()))
	}
	return rt.ByteSpan(p, count, write)
}

func isNear(index int64) bool { return -farthest < index && index < farthest }

// CopyElements does `pointer.copy`.
func (a *Allocator) CopyElements(rt *Runtime, to, from Cell, count int64) {
	if isEmpty(count, "copy") {
		return
	}
	target, toCells := rt.locateSpan(to, count, a.stride, true)
	source, fromCells := rt.locateSpan(from, count, a.stride, false)
	if Packed(a.elem) && (toCells || fromCells) {
		var only [1]Cell
		rt.Load(from, a.elem, only[:])
		rt.Store(to, a.elem, only[:])
		return
	}
	size := uintptr(count) * a.stride
	rt.Work(int(size))
	a.move(target, source, size)
}

// FillElements does `pointer.fill`.
func (a *Allocator) FillElements(rt *Runtime, p Cell, cells []Cell, count int64) {
	if isEmpty(count, "fill") {
		return
	}
	start, _ := rt.locateSpan(p, count, a.stride, true)
	size := uintptr(count) * a.stride
	rt.Work(int(size))
	rt.Store(p, a.elem, cells)
	for done := a.stride; done < size; done *= 2 {
		a.move(unsafe.Add(start, done), start, min(done, size-done))
	}
}

// move copies so many bytes of elements, which may overlap.
func (a *Allocator) move(to, from unsafe.Pointer, size uintptr) {
	if Packed(a.elem) {
		copy(unsafe.Slice((*byte)(to), size), unsafe.Slice((*byte)(from), size))
		return
	}
	// Even cells without references may be a member of memory that the collector scans.
	copy(unsafe.Slice((*Cell)(to), size/CellSize), unsafe.Slice((*Cell)(from), size/CellSize))
}
