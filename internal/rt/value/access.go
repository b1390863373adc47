package value

import (
	"bytes"
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// length faults unless the object is alive, and counts its elements.
func (o *Object) length() uint64 {
	if o == nil {
		panic(fault.Labelledf("memory", "null pointer"))
	}
	switch a := o.about; {
	case a.storage == freed:
		panic(fault.Labelledf("memory", "use after free: this memory was given to `heap.free`"))
	case a.storage == returned, a.storage == lateOnStack && a.lifetime.ended:
		panic(fault.Labelledf("memory", "a stack pointer is used after its function returned"))
	case a.storage == memberView:
		a.root.length()
		return 1
	case a.storage == lateOnStack, a.storage == globalName:
		return a.length
	}
	return o.Readable
}

// Check faults unless p points to an element. It touches no memory, so it is no effect.
func Check(p Cell) {
	if length := p.Object().length(); p.Word >= length {
		if storage := p.Object().about.storage; storage == inList || storage == readOnlyList {
			panic(indexFault(p.Int(), length))
		}
		panic(fault.Labelledf("index", "out of bounds: element %d of an allocation of %d", p.Int(), length))
	}
}

// Length does `array.length`.
func Length(p Cell) uint64 {
	length := p.Object().length()
	if p.Word > length {
		Check(p)
	}
	return length - p.Word
}

// Locate is the slow path of every access: it faults, or gives the address of p's element.
// A view's element is always cells, even if its type is Packed; inCells says so.
func (rt *Runtime) Locate(p Cell, stride uintptr, write bool) (address unsafe.Pointer, inCells bool) {
	Check(p)
	object, offset := p.Object(), uintptr(p.Word)*stride
	if a := object.about; a.storage == memberView {
		object, offset, inCells = a.root, a.offset, true
	}
	switch a := object.about; {
	case a.storage == globalName:
		object = rt.contents(a.global)
	case write && (object.isStatic() || a.storage == madeArray):
		panic(readOnlyFault())
	}
	if stride == 0 {
		// The offset of an empty member may lie past the end of the allocation.
		return object.Data, inCells
	}
	return unsafe.Add(object.Data, offset), inCells
}

func readOnlyFault() *fault.Fault {
	f := fault.Labelledf("memory", "cannot write to read-only data")
	f.Help = "what a constant or a `comptime` argument refers to is read-only for the whole run; fill it in a function that returns it, or change a copy"
	return f
}

// Load copies the value that p points to into out.
func (rt *Runtime) Load(p Cell, elem *types.Type, out []Cell) {
	stride := Stride(elem)
	address, inCells := rt.Locate(p, stride, false)
	if Packed(elem) && !inCells {
		out[0] = Cell{Word: loadPacked(address, stride, elem.Signed())}
	} else if len(out) > 0 {
		Copy(out, unsafe.Slice((*Cell)(address), len(out)), elem.HoldsReferences())
	}
}

// Store copies a value to where p points.
func (rt *Runtime) Store(p Cell, elem *types.Type, cells []Cell) {
	stride := Stride(elem)
	address, inCells := rt.Locate(p, stride, true)
	if Packed(elem) && !inCells {
		storePacked(address, stride, cells[0].Word)
	} else if len(cells) > 0 {
		to, references := unsafe.Slice((*Cell)(address), len(cells)), elem.HoldsReferences()
		Copy(to, cells, references)
		if references {
			Scrub(elem, to)
		}
	}
}

// Copy fills one run of cells from another. Without references it leaves each Ref alone:
// the collector does not scan memory that holds none, so a junk one would dangle there.
func Copy(to, from []Cell, references bool) {
	// A few cells go word by word. A wider read of words that were only just written would stall the processor.
	const few = 8
	if references && len(to) > few {
		copy(to, from)
		return
	} else if references {
		for i := range from[:len(to)] {
			word, ref := from[i].Word, from[i].Ref
			to[i].Word, to[i].Ref = word, ref
		}
		return
	}
	for i := range from[:len(to)] {
		to[i].Word = from[i].Word
	}
}

func loadPacked(address unsafe.Pointer, size uintptr, signed bool) uint64 {
	var word uint64
	switch size {
	case 1:
		word = uint64(*(*uint8)(address))
	case 2:
		word = uint64(*(*uint16)(address))
	case 4:
		word = uint64(*(*uint32)(address))
	default:
		return *(*uint64)(address)
	}
	if spare := 64 - 8*size; signed {
		return uint64(int64(word<<spare) >> spare)
	}
	return word
}

func storePacked(address unsafe.Pointer, size uintptr, word uint64) {
	switch size {
	case 1:
		*(*uint8)(address) = uint8(word)
	case 2:
		*(*uint16)(address) = uint16(word)
	case 4:
		*(*uint32)(address) = uint32(word)
	default:
		*(*uint64)(address) = word
	}
}

// MemberPointer gives a pointer to the member that starts at a cell of the struct that p points to.
// It has bounds of its own, so it cannot reach its neighbours. It faults as Check does.
func MemberPointer(p Cell, structType *types.Type, cell int) Cell {
	Check(p)
	view := new(struct {
		Object
		own about
	})
	view.about = &view.own
	if parent := p.Object(); parent.about.storage == memberView {
		view.own = *parent.about
	} else {
		view.own = about{storage: memberView, root: parent, rootElem: structType, offset: uintptr(p.Word) * Stride(structType)}
	}
	view.own.offset += uintptr(cell) * CellSize
	return Pointer(&view.Object)
}

// Address is what two pointers share exactly when they are equal.
type Address struct {
	object *Object
	global *Global
	member uintptr
	index  uint64
}

// AddressOf gives a pointer's address.
func AddressOf(p Cell) Address {
	object := p.Object()
	if object == nil {
		return Address{}
	}
	address := Address{object: object, index: p.Word}
	if a := object.about; a.storage == memberView {
		address.object, address.member = a.root, a.offset+1
	}
	if global := address.object.about.global; global != nil {
		address.object, address.global = nil, global
	}
	return address
}

// BytesText reads a `u8*` as text: the bytes before the first zero, or to the end of the allocation.
func (rt *Runtime) BytesText(p Cell) string {
	length := Length(p)
	if length == 0 {
		return ""
	}
	address, inCells := rt.Locate(p, 1, false)
	text := unsafe.Slice((*byte)(address), length)
	if inCells {
		text = []byte{byte((*Cell)(address).Word)}
	}
	if end := bytes.IndexByte(text, 0); end >= 0 {
		text = text[:end]
	}
	rt.Reserve(uint64(len(text)), 1)
	return string(text)
}
