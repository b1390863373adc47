package builtin

import (
	"doir/internal/core"
)

const (
	allocatingOne  = "T*(type T)"
	allocatingMany = "T*(type T, integer n)"

	// overwriting has Reads because the outcome depends on whether the memory is still there.
	overwriting = core.Faults | core.Reads | core.Writes
)

var memory = []*core.Builtin{
	{
		Name: "stack.alloc", Signature: allocatingOne, Op: core.StackAlloc, Effects: core.Allocates,
		Doc: "Allocates a zeroed `T` that lasts until the function returns.",
	},
	{
		Name: "stack.alloc.array", Signature: allocatingMany, Op: core.StackAlloc, Effects: core.Allocates | core.Faults,
		Doc: "Allocates `n` zeroed elements that last until the function returns.",
	},
	{
		Name: "heap.alloc", Signature: allocatingOne, Op: core.HeapAlloc, Effects: core.Allocates,
		Doc: "Allocates a zeroed `T` that lasts until it is freed or out of reach.",
	},
	{
		Name: "heap.alloc.array", Signature: allocatingMany, Op: core.HeapAlloc, Effects: core.Allocates | core.Faults,
		Doc: "Allocates `n` zeroed elements that last until they are freed or out of reach.",
	},
	{
		Name: "heap.free", Signature: "void(T* p)", Op: core.Native, Effects: core.Faults | core.Frees | core.Writes,
		Doc: "Ends a heap allocation, given the pointer to its start. Using it afterwards is a fault.",
	},
	{
		Name: "heap.resize", Signature: "T*(T* p, integer n)", Op: core.Native, GivesWay: true,
		Doc:     "Gives `n` elements that start as those of `p` do, and are zero beyond them. It frees `p`, unless that is null.",
		Effects: overwriting | core.Frees | core.Allocates,
	},
	{
		Name: "data.alloc", Signature: allocatingOne, Form: core.FormDataAlloc,
		Doc: "Gives the address of a global `T`: one for each place in the text, and for each specialisation of a generic.",
	},
	{
		Name: "data.alloc.array", Signature: allocatingMany, Form: core.FormDataAllocArray,
		Doc: "Gives the address of `n` global elements: one array for each place in the text, and for each specialisation of a generic.",
	},
	{
		Name: "load", Signature: "T(T* p)", Op: core.Load, Effects: core.Faults | core.Reads,
		Doc: "Gives the value that `p` points to.",
	},
	{
		Name: "store", Signature: "void(T* p, T v)", Op: core.Store, Effects: core.Faults | core.Writes,
		Doc: "Puts `v` where `p` points.",
	},
	{
		Name: "pointer.offset", Signature: "T*(T* p, integer i)", Op: core.Offset,
		Doc: "Points `i` elements past `p`. Bounds are checked when the result is used.",
	},
	{
		Name: "pointer.copy", Signature: "void(T* to, T* from, integer n)", Op: core.Native, Effects: overwriting, GivesWay: true,
		Doc: "Copies `n` elements. The two runs may overlap.",
	},
	{
		Name: "pointer.fill", Signature: "void(T* p, T v, integer n)", Op: core.Native, Effects: overwriting, GivesWay: true,
		Doc: "Puts `v` in `n` elements from `p` on.",
	},
	{
		Name: "pointer.equal", Signature: "i1(T* p, T* q)", Op: core.Native,
		Doc: "Tells whether `p` and `q` point to the same place.",
	},
	{
		Name: "pointer.is_null", Signature: "i1(T* p)", Op: core.IsNull,
		Doc: "Tells whether `p` is null.",
	},
	{
		Name: "array.length", Signature: "u64(T* p)", Op: core.Native,
		Doc:     "Counts the elements between `p` and the end of its allocation.",
		Effects: core.Faults | core.Reads, Refine: lengthEffects,
	},
}

// lengthEffects has Reads because freeing changes the outcome.
func lengthEffects(call *core.Node) core.Effects {
	if core.SlotOf(call.Args[0]) != nil {
		return 0
	}
	return core.Faults | core.Reads
}
