package value

import (
	"unsafe"

	"doir/internal/rt/fault"
)

// Resize does `heap.resize`. An allocation that grows by a little gets spare room, which is all zero, and which
// the next Resize takes over. Its capacity is then the length in its about.
func (a *Allocator) Resize(rt *Runtime, p Cell, count int64) *Object {
	old := p.Object()
	if old == nil {
		return a.Heap(rt, count)
	}
	had := old.length()
	if old.about.storage != onHeap || p.Word != 0 {
		panic(fault.Labelledf("memory", "cannot resize a pointer that `heap.alloc` did not return"))
	} else if count < 0 {
		panic(negativeAllocation())
	}
	wanted := uint64(count)
	resized := a.reuse(rt, old, wanted)
	if resized == nil {
		resized = a.relocate(rt, old, wanted)
	}
	resized.Readable, resized.Writable = wanted, wanted
	a.initialise(rt, resized, had, wanted)
	old.end(freed)
	return resized
}

// reuse gives a new object for the memory of an old one, or nil if that is too small or would be mostly unused.
func (a *Allocator) reuse(rt *Runtime, old *Object, wanted uint64) *Object {
	had, capacity := old.Readable, old.about.length
	if wanted > capacity || wanted <= capacity/4 {
		return nil
	}
	rt.Reserve(0, 0)
	changed := uintptr(max(had, wanted)-min(had, wanted)) * a.stride
	rt.Work(int(changed))
	if wanted < had {
		a.clear(unsafe.Add(old.Data, uintptr(wanted)*a.stride), changed)
	}
	return &Object{Data: old.Data, about: old.about}
}

// relocate gives new memory with the elements that fit.
func (a *Allocator) relocate(rt *Runtime, old *Object, wanted uint64) *Object {
	had, capacity := old.Readable, wanted
	if wanted > had {
		capacity = max(wanted, had+had/2)
	}
	rt.Reserve(capacity, uint64(a.stride))
	object := a.newObject(rt, uintptr(capacity)*a.stride)
	object.about = &about{storage: onHeap, length: capacity}
	a.move(object.Data, old.Data, uintptr(min(had, wanted))*a.stride)
	return object
}

func (a *Allocator) clear(start unsafe.Pointer, size uintptr) {
	if a.references {
		clear(unsafe.Slice((*Cell)(start), size/CellSize))
	} else {
		clear(unsafe.Slice((*byte)(start), size))
	}
}
