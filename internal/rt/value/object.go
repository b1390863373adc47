package value

import (
	"slices"
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// Object is one allocation, or a view of one struct member in an allocation.
//
// Element i lies at Data + i*Stride, and may be read if i < Readable, and written if i < Writable.
// Anything else (freed memory, a view, a global) has those at zero, and goes through Runtime.Locate.
type Object struct {
	Readable, Writable uint64
	Data               unsafe.Pointer
	about              *about
}

const objectSize = unsafe.Sizeof(Object{})

type storage uint8

const (
	onHeap storage = iota
	onStack
	// readOnly is static, and so is all that it refers to. madeArray is read-only too, but new each time that its code runs.
	readOnly
	madeArray
	literal
	inGlobal
	freed
	returned
	// inList is that of any collection, and readOnlyList that of one that is static.
	inList
	readOnlyList
	// The rest have an about of their own.
	memberView
	lateOnStack
	globalName
)

// about is what only the slow paths need. Most objects share one.
type about struct {
	storage storage
	// root, rootElem and offset place a memberView.
	root     *Object
	rootElem *types.Type
	offset   uintptr
	// length counts the elements where Readable cannot. On the heap it is the capacity that Resize left, or 0.
	length   uint64
	lifetime *Lifetime
	global   *Global
}

var shared = [...]about{
	{storage: onHeap}, {storage: onStack}, {storage: readOnly}, {storage: madeArray}, {storage: literal},
	{storage: inGlobal}, {storage: freed}, {storage: returned}, {storage: inList}, {storage: readOnlyList},
}

// Pointer gives the cell of a pointer to an object's first element.
func Pointer(object *Object) Cell { return Cell{Ref: unsafe.Pointer(object)} }

// Object gives what a pointer points into, or nil.
func (c Cell) Object() *Object { return (*Object)(c.Ref) }

// Stride gives the bytes between elements. An integer, a rune or a float is packed into
// 1, 2, 4 or 8 bytes, floats always as a float64. Anything else is its cells.
func Stride(elem *types.Type) uintptr {
	switch {
	case !Packed(elem):
		return uintptr(elem.Cells()) * CellSize
	case elem.Kind() == types.KindFloat:
		return 8
	}
	return uintptr(elem.Size())
}

// Packed reports whether elements of this type are bare numbers and not cells.
func Packed(elem *types.Type) bool {
	return elem.IsNumber() && !elem.IsWide() || elem == types.Rune
}

// Allocator makes the objects of one element type.
type Allocator struct {
	elem       *types.Type
	stride     uintptr
	references bool
	// collections says that zero is not enough.
	collections bool
	// single makes the object for one element, if that is small and zero is enough.
	single func() *Object
}

// NewAllocator gives the allocator for an element type.
func NewAllocator(elem *types.Type) *Allocator {
	a := &Allocator{elem: elem, stride: Stride(elem), references: elem.HoldsReferences(), collections: elem.Holds(Collections...)}
	if !a.collections {
		a.single = a.inlineFor(a.stride).single
	}
	return a
}

// New allocates one zeroed element, as `heap.alloc` does.
func (a *Allocator) New(rt *Runtime) *Object {
	if a.single == nil || !rt.TryReserve(uint64(a.stride)) {
		return a.allocate(rt, 1, onHeap)
	}
	rt.Work(int(a.stride))
	object := a.single()
	rt.Track(unsafe.Pointer(object), objectSize+a.stride)
	return object
}

// Heap allocates count zeroed elements, as `heap.alloc.array` does.
func (a *Allocator) Heap(rt *Runtime, count int64) *Object { return a.allocate(rt, count, onHeap) }

// ReadOnly allocates the array of an aggregate as the program runs. Its elements' cells lie end to end.
func (a *Allocator) ReadOnly(rt *Runtime, count int, cells []Cell) *Object {
	return a.filled(rt, count, cells, madeArray)
}

// Static allocates the array of an aggregate whose elements are all constants.
func (a *Allocator) Static(count int, cells []Cell) *Object {
	return a.filled(&Runtime{}, count, cells, readOnly)
}

func (a *Allocator) filled(rt *Runtime, count int, cells []Cell, where storage) *Object {
	object, size := a.allocate(rt, int64(count), onHeap), a.elem.Cells()
	for i := range count {
		rt.Store(Cell{Word: uint64(i), Ref: unsafe.Pointer(object)}, a.elem, cells[i*size:][:size])
	}
	object.Writable, object.about = 0, &shared[where]
	return object
}

func (a *Allocator) allocate(rt *Runtime, count int64, where storage) *Object {
	if count < 0 {
		panic(negativeAllocation())
	}
	rt.Reserve(uint64(count), uint64(a.stride))
	object := a.newObject(rt, uintptr(count)*a.stride)
	object.Readable, object.Writable, object.about = uint64(count), uint64(count), &shared[where]
	a.initialise(rt, object, 0, uint64(count))
	return object
}

func negativeAllocation() *fault.Fault {
	return fault.Mistakef("cannot allocate a negative number of elements")
}

// initialise gives a range of zeroed elements the collections that they hold.
func (a *Allocator) initialise(rt *Runtime, object *Object, from, to uint64) {
	if !a.collections || from >= to {
		return
	}
	size := a.elem.Cells()
	for cells := range slices.Chunk(unsafe.Slice((*Cell)(object.Data), int(to)*size)[int(from)*size:], size) {
		Initialise(rt, a.elem, cells)
	}
}

func (a *Allocator) newObject(rt *Runtime, size uintptr) *Object {
	if small := a.inlineFor(size).blank; small != nil {
		object := small()
		rt.Track(unsafe.Pointer(object), objectSize+size)
		return object
	}
	object := &Object{Data: rt.newElements(size, a.references)}
	rt.Track(unsafe.Pointer(object), objectSize)
	return object
}

// newElements allocates so many bytes, which must not be zero.
func (rt *Runtime) newElements(size uintptr, references bool) (data unsafe.Pointer) {
	if references {
		data = unsafe.Pointer(unsafe.SliceData(make([]Cell, size/CellSize)))
	} else {
		data = unsafe.Pointer(unsafe.SliceData(make([]uint64, (size+7)/8)))
	}
	rt.Track(data, size)
	return data
}

// Literal gives the read-only bytes of a string constant, with a zero after them.
func Literal(text string) *Object {
	bytes := append([]byte(text), 0)
	return &Object{Readable: uint64(len(bytes)), Data: unsafe.Pointer(&bytes[0]), about: &shared[literal]}
}

// Free does `heap.free`.
func Free(p Cell) {
	object := p.Object()
	switch {
	case object == nil:
		panic(fault.Labelledf("memory", "cannot free a null pointer"))
	case object.about.storage == freed:
		panic(fault.Labelledf("memory", "double free: this memory is already freed"))
	case object.about.storage != onHeap || p.Word != 0:
		panic(fault.Labelledf("memory", "cannot free a pointer that `heap.alloc` did not return"))
	}
	object.end(freed)
}

func (o *Object) end(how storage) { *o = Object{about: &shared[how]} }
