// Package native implements the operations of the language that are no built-ins: making collections
// and arrays, allocating, and pointing to members. Implicit conversions are value.Converter.
//
// Each function takes the types of one use, does once what depends only on them, and gives a
// value.Native. A back end calls that wherever it has no quicker way of its own.
//
// The functions are marked noinline because Go expands no calls in the closure of a function that it has expanded.
package native

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Make gives a new collection of so many items, or for a pointer type a new read-only array of them.
//
//go:noinline
func Make(t *types.Type, count int) value.Native {
	if t.Kind() == types.KindList {
		lists := value.ListsOf(t.Elem())
		return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { out[0] = lists.Of(rt, count, in) }}
	}
	if t.IsCollection() {
		tables := value.TablesOf(t)
		return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { out[0] = tables.Of(rt, count, in) }}
	}
	allocator := value.NewAllocator(t.Elem())
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		out[0] = value.Pointer(allocator.ReadOnly(rt, count, in))
	}}
}

// Zero gives what fresh memory of a type holds: zeros, and a new, empty one of each collection.
//
//go:noinline
func Zero(t *types.Type) value.Native {
	return value.Native{General: func(rt *value.Runtime, _, out []value.Cell) {
		clear(out)
		value.Initialise(rt, t, out)
	}}
}

// HeapArray takes a count, and allocates so many elements on the heap.
//
//go:noinline
func HeapArray(elem, countType *types.Type) value.Native {
	allocator := value.NewAllocator(elem)
	return value.Native{Scalar: func(rt *value.Runtime, count, _, _ value.Cell) value.Cell {
		return value.Pointer(allocator.Heap(rt, value.Count(countType, count)))
	}}
}

// StackArray takes a count and the index of an open lifetime, and allocates so many elements that end with it.
//
//go:noinline
func StackArray(elem, countType *types.Type) value.Native {
	allocator := value.NewAllocator(elem)
	return value.Native{Scalar: func(rt *value.Runtime, count, lifetime, _ value.Cell) value.Cell {
		return value.Pointer(allocator.Stack(rt, value.Count(countType, count), rt.Lifetimes.At(int(lifetime.Word))))
	}}
}

// MemberPointer takes a pointer to a struct, and gives one to the member with an index.
//
//go:noinline
func MemberPointer(structType *types.Type, index int) value.Native {
	cell := structType.Fields()[index].Cell
	return value.Native{Scalar: func(_ *value.Runtime, p, _, _ value.Cell) value.Cell {
		return value.MemberPointer(p, structType, cell)
	}}
}

// Index takes an integer of any type, and gives it as an i64 index or offset, as value.Count does.
//
//go:noinline
func Index(t *types.Type) value.Native {
	return value.Native{Scalar: func(_ *value.Runtime, integer, _, _ value.Cell) value.Cell {
		return value.Int(value.Count(t, integer))
	}}
}
