package value

import (
	"iter"
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// list is an Object that can grow, so that indexing one takes the same path as using a pointer.
// Its cell is a pointer to its first element.
type list struct {
	Object
	capacity uint64
	// skipped counts the elements that lie unused before the first.
	skipped uint64
}

// listSize is what a list counts for. It is not unsafe.Sizeof, since steps must be the same on every machine.
const listSize = 48

func (c Cell) list() *list { return (*list)(c.Ref) }

// Lists works on the lists of one element type.
type Lists struct {
	elem   *types.Type
	stride uintptr
	cells  int
	// packed and references say how the elements lie in memory.
	packed, references bool
	scrubber           Scrubber
}

// ListsOf gives the operations on `list<elem>`.
func ListsOf(elem *types.Type) *Lists {
	return &Lists{elem, Stride(elem), elem.Cells(), Packed(elem), elem.HoldsReferences(), ScrubberOf(elem)}
}

// New makes an empty list with room for so many elements.
func (ls *Lists) New(rt *Runtime, room int) Cell {
	rt.Reserve(1, listSize)
	l := &list{Object: Object{about: &shared[inList]}}
	rt.Track(unsafe.Pointer(l), unsafe.Sizeof(*l))
	if room > 0 {
		ls.reallocate(rt, l, uint64(room))
	}
	return Pointer(&l.Object)
}

// Of makes a list of so many elements, whose cells lie end to end.
func (ls *Lists) Of(rt *Runtime, count int, cells []Cell) Cell {
	xs := ls.New(rt, count)
	for i := range count {
		ls.Append(rt, xs, cells[i*ls.cells:])
	}
	return xs
}

func (ls *Lists) reallocate(rt *Runtime, l *list, capacity uint64) {
	rt.Reserve(capacity, uint64(ls.stride))
	old, size := l.Data, max(uintptr(capacity)*ls.stride, CellSize)
	l.Data = rt.newElements(size, ls.references)
	l.capacity, l.skipped = capacity, 0
	ls.move(l.Data, 0, old, 0, l.Readable)
}

// move copies elements, which may overlap.
func (ls *Lists) move(to unsafe.Pointer, toIndex uint64, from unsafe.Pointer, fromIndex, count uint64) {
	size := uintptr(count) * ls.stride
	if size == 0 {
		return
	}
	to, from = unsafe.Add(to, uintptr(toIndex)*ls.stride), unsafe.Add(from, uintptr(fromIndex)*ls.stride)
	if ls.references {
		copy(unsafe.Slice((*Cell)(to), size/CellSize), unsafe.Slice((*Cell)(from), size/CellSize))
	} else {
		copy(unsafe.Slice((*byte)(to), size), unsafe.Slice((*byte)(from), size))
	}
}

// Get copies an element whose index is in range.
func (ls *Lists) Get(xs Cell, i int, out []Cell) {
	address := unsafe.Add(xs.Object().Data, uintptr(i)*ls.stride)
	if ls.packed {
		out[0] = Cell{Word: loadPacked(address, ls.stride, ls.elem.Signed())}
	} else if ls.cells > 0 {
		Copy(out[:ls.cells], unsafe.Slice((*Cell)(address), ls.cells), ls.references)
	}
}

func (ls *Lists) put(l *list, i uint64, item []Cell) {
	address := unsafe.Add(l.Data, uintptr(i)*ls.stride)
	if ls.packed {
		storePacked(address, ls.stride, item[0].Word)
	} else if ls.references {
		ls.scrubber.Copy(unsafe.Slice((*Cell)(address), ls.cells), item)
	} else if ls.cells > 0 {
		Copy(unsafe.Slice((*Cell)(address), ls.cells), item, false)
	}
}

// IsChangeable reports whether a collection is not read-only.
func (o *Object) IsChangeable() bool { return o.about == &shared[inList] }

// changeable faults unless a collection may be changed.
func (o *Object) changeable() {
	if o.about.storage != inList {
		panic(readOnlyFault())
	}
}

// grown gives the next capacity. A short list grows fast, since allocating costs it more than the room does.
func grown(capacity uint64) uint64 {
	if capacity < 4096 {
		return max(4, 2*capacity)
	}
	return capacity + capacity/2 + capacity/4
}

// lengthen adds an element at the end, for the caller to fill in.
func (ls *Lists) lengthen(rt *Runtime, xs Cell) *list {
	l := xs.list()
	l.changeable()
	if l.Readable == l.capacity {
		ls.reallocate(rt, l, grown(l.capacity))
	}
	l.Readable++
	l.Writable++
	return l
}

// Append adds an element at the end.
func (ls *Lists) Append(rt *Runtime, xs Cell, item []Cell) {
	l := ls.lengthen(rt, xs)
	ls.put(l, l.Readable-1, item)
}

// Insert adds an element before index i, which may be the length.
func (ls *Lists) Insert(rt *Runtime, xs Cell, i int64, item []Cell) {
	at, length := uint64(i), xs.Object().Readable
	if at > length {
		panic(indexFault(i, length))
	}
	l := ls.lengthen(rt, xs)
	rt.Work(int(length-at) * int(ls.stride))
	ls.move(l.Data, at+1, l.Data, at, length-at)
	ls.put(l, at, item)
}

// shortestQueue is the length below which moving elements costs less than the room that skipping one loses.
const shortestQueue = 16

// Remove takes out the element at an index.
func (ls *Lists) Remove(rt *Runtime, xs Cell, i int64, out []Cell) {
	l, at := xs.list(), uint64(i)
	if at >= l.Readable {
		panic(indexFault(i, l.Readable))
	}
	l.changeable()
	ls.Get(xs, int(i), out)
	l.Readable--
	l.Writable--
	// The shorter side closes the gap, so that a list can serve as a queue.
	after, vacated := l.Readable-at, l.Data
	rt.Work(int(min(at, after)) * int(ls.stride))
	if at < after && l.Readable >= shortestQueue {
		ls.move(l.Data, 1, l.Data, 0, at)
		l.Data, l.capacity, l.skipped = unsafe.Add(l.Data, ls.stride), l.capacity-1, l.skipped+1
	} else {
		ls.move(l.Data, at, l.Data, at+1, after)
		vacated = unsafe.Add(l.Data, uintptr(l.Readable)*ls.stride)
	}
	if ls.references {
		clear(unsafe.Slice((*Cell)(vacated), ls.cells))
	}
	if l.isSparse() {
		ls.reallocate(rt, l, 2*l.Readable)
	}
}

// isSparse reports whether a list has so much spare room that it should give some back.
func (l *list) isSparse() bool {
	const harmless = 1 << 14
	return l.capacity+l.skipped > 8*l.Readable+harmless
}

// Slice gives a new list of the elements from lo up to hi.
func (ls *Lists) Slice(rt *Runtime, xs Cell, lo, hi int64) Cell {
	CheckRange(lo, hi, int(xs.Object().Readable), "list")
	part := ls.New(rt, int(hi-lo))
	l := part.list()
	ls.move(l.Data, 0, xs.Object().Data, uint64(lo), uint64(hi-lo))
	l.Readable, l.Writable = uint64(hi-lo), uint64(hi-lo)
	return part
}

// Reverse reverses a list in place.
func (ls *Lists) Reverse(rt *Runtime, xs Cell) {
	l, a, b := xs.list(), make([]Cell, ls.cells), make([]Cell, ls.cells)
	l.changeable()
	rt.Spend(int64(l.Readable))
	for i, j := 0, int(l.Readable)-1; i < j; i, j = i+1, j-1 {
		ls.Get(xs, i, a)
		ls.Get(xs, j, b)
		ls.put(l, uint64(i), b)
		ls.put(l, uint64(j), a)
	}
}

func indexFault(i int64, length uint64) *fault.Fault {
	return fault.Labelledf("index", "index %d is out of bounds: the list's length is %d", i, length)
}

// CheckRange faults unless lo and hi bound a part of a list or a string.
func CheckRange(lo, hi int64, length int, of string) {
	if lo < 0 || lo > hi || hi > int64(length) {
		panic(fault.Labelledf("index", "the range from %d to %d is out of bounds: the %s's length is %d", lo, hi, of, length))
	}
}

// Texts gives the elements of a list of strings. They are valid until it changes.
func Texts(xs Cell) []Cell { return elementsOf[Cell](xs.list()) }

// Len counts the items of a list, a map or a set.
func Len(t *types.Type, c Cell) int {
	if t.Kind() == types.KindList {
		return int(c.Object().Readable)
	}
	return c.table().live
}

// Items gives each element of a list or a set, or each key of a map followed by its value.
// The collection must not change meanwhile.
func Items(t *types.Type, c Cell) iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		for items := cursorOf(t, c); items.more(); {
			if !yield(items.take()) {
				return
			}
		}
	}
}

// cursor goes through a collection.
type cursor struct {
	of   Cell
	next int
	// lists is nil for a map or a set, whose entries are so many cells wide.
	lists *Lists
	width int
}

func cursorOf(t *types.Type, c Cell) cursor {
	if t.Kind() == types.KindList {
		return cursor{of: c, lists: ListsOf(t.Elem())}
	}
	return cursor{of: c, width: entryWidth(t)}
}

func (c *cursor) more() bool {
	if c.lists != nil {
		return uint64(c.next) < c.of.Object().Readable
	}
	hashes := c.of.table().hashes
	for c.next < len(hashes) && hashes[c.next] == removed {
		c.next++
	}
	return c.next < len(hashes)
}

func (c *cursor) take() []Cell {
	c.next++
	if c.lists == nil {
		return c.of.table().entries[(c.next-1)*c.width:][:c.width:c.width]
	}
	item := make([]Cell, c.lists.cells)
	c.lists.Get(c.of, c.next-1, item)
	return item
}
