package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	// changing may meet a collection that is read-only.
	changing = core.Reads | core.Writes | core.Faults
	// shortening ends the life of a list's last element.
	shortening = changing | core.Frees
	copying    = core.Reads | core.Allocates
)

var lists = []*core.Builtin{
	{
		Name: "list.length", Signature: "int(list<T> xs)", Op: core.ListLength, Effects: core.Reads,
		Doc: "Counts the elements of `xs`.",
	},
	{
		Name: "list.get", Signature: "T(list<T> xs, integer i)", Op: core.ListGet, Effects: core.Reads | core.Faults,
		Doc: "Gives element `i` of `xs`, counting from 0.",
	},
	{
		Name: "list.set", Signature: "void(list<T> xs, integer i, T v)", Op: core.ListSet, Effects: changing,
		Doc: "Replaces element `i` of `xs` with `v`.",
	},
	{
		Name: "list.append", Signature: "void(list<T> xs, T v)", Op: core.Native, Effects: changing,
		Doc:  "Adds `v` at the end of `xs`.",
		Bind: bindAppend,
	},
	{
		Name: "list.insert", Signature: "void(list<T> xs, integer i, T v)", Op: core.Native, Effects: changing,
		Doc:  "Adds `v` before element `i`, or at the end if `i` is the length.",
		Bind: bindInsert,
	},
	{
		Name: "list.remove", Signature: "T(list<T> xs, integer i)", Op: core.Native, Effects: shortening,
		Doc:  "Takes element `i` out of `xs`, and gives it.",
		Bind: bindRemove,
	},
	{
		Name: "list.pop", Signature: "T(list<T> xs)", Op: core.Native, Effects: shortening,
		Doc:  "Takes the last element out of `xs`, and gives it.",
		Bind: bindPop,
	},
	{
		Name: "list.slice", Signature: "list<T>(list<T> xs, integer lo, integer hi)", Op: core.Native, Effects: copying | core.Faults,
		Doc:  "Gives a new list of the elements from `lo` up to, but not including, `hi`.",
		Bind: bindListSlice,
	},
	{
		Name: "list.copy", Signature: "list<T>(list<T> xs)", Op: core.Native, Effects: copying,
		Doc:  "Gives a new list of the same elements.",
		Bind: bindCopy,
	},
	{
		Name: "list.find", Signature: "int(list<T> xs, T v)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc:  "Gives the index of the first element that equals `v`, or -1.",
		Bind: bindListFind,
	},
	{
		Name: "list.sort", Signature: "void(list<T> xs)", Op: core.Native, Where: core.Ordered, Effects: changing,
		Doc:  "Sorts `xs` in place, keeping the order of equal elements. NaN goes first.",
		Bind: inPlace((*value.Lists).Sort),
	},
	{
		Name: "list.reverse", Signature: "void(list<T> xs)", Op: core.Native, Effects: changing,
		Doc:  "Reverses `xs` in place.",
		Bind: inPlace((*value.Lists).Reverse),
	},
}

func listsOf(call *core.Node) *value.Lists { return value.ListsOf(call.Args[0].Type.Elem()) }

// comparingEffects is what comparing values of a type may do. Only a collection of structs can hold a cycle.
func comparingEffects(t *types.Type) core.Effects {
	if !t.Holds(value.Collections...) {
		return 0
	}
	for t.Kind() == types.KindList || t.Kind() == types.KindSet {
		t = t.Elem()
	}
	return core.Reads | faultsIf(t.Holds(value.Collections...))
}

// searchingEffects refines a call that looks for its second argument in its first.
func searchingEffects(call *core.Node) core.Effects {
	return core.Reads | comparingEffects(call.Args[1].Type)
}

func bindAppend(call *core.Node) value.Native {
	ls := listsOf(call)
	if call.Args[1].Type.Cells() == 1 {
		return value.Native{Scalar: func(rt *value.Runtime, xs, item, _ value.Cell) value.Cell {
			ls.Append(rt, xs, []value.Cell{item})
			return value.Cell{}
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { ls.Append(rt, in[0], in[1:]) }}
}

func bindInsert(call *core.Node) value.Native {
	ls, index := listsOf(call), counter(call.Args[1].Type)
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { ls.Insert(rt, in[0], index.of(in[1]), in[2:]) }}
}

func bindRemove(call *core.Node) value.Native {
	ls, index := listsOf(call), counter(call.Args[1].Type)
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { ls.Remove(rt, in[0], index.of(in[1]), out) }}
}

func bindPop(call *core.Node) value.Native {
	ls := listsOf(call)
	pop := func(rt *value.Runtime, xs value.Cell, out []value.Cell) {
		length := int64(xs.Object().Readable)
		if length == 0 {
			panic(fault.Labelledf("index", "cannot pop from an empty list"))
		}
		ls.Remove(rt, xs, length-1, out)
	}
	if call.Type.Cells() == 1 {
		return value.Native{Scalar: func(rt *value.Runtime, xs, _, _ value.Cell) value.Cell {
			var last [1]value.Cell
			pop(rt, xs, last[:])
			return last[0]
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) { pop(rt, in[0], out) }}
}

func bindListSlice(call *core.Node) value.Native {
	ls, first, last := listsOf(call), counter(call.Args[1].Type), counter(call.Args[2].Type)
	return value.Native{Scalar: func(rt *value.Runtime, xs, lo, hi value.Cell) value.Cell {
		return ls.Slice(rt, xs, first.of(lo), last.of(hi))
	}}
}

func bindCopy(call *core.Node) value.Native {
	ls := listsOf(call)
	return unary(func(rt *value.Runtime, xs value.Cell) value.Cell {
		return ls.Slice(rt, xs, 0, int64(xs.Object().Readable))
	})
}

func bindListFind(call *core.Node) value.Native {
	ls, elem := listsOf(call), call.Args[1].Type
	item := make([]value.Cell, elem.Cells())
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		found := -1
		for i := 0; found < 0 && uint64(i) < in[0].Object().Readable; i++ {
			rt.Spend(1)
			if ls.Get(in[0], i, item); rt.Equal(elem, item, in[1:]) {
				found = i
			}
		}
		clear(item)
		out[0] = value.Int(int64(found))
	}}
}

func inPlace(change func(*value.Lists, *value.Runtime, value.Cell)) binder {
	return func(call *core.Node) value.Native {
		ls := listsOf(call)
		return unary(func(rt *value.Runtime, xs value.Cell) value.Cell {
			change(ls, rt, xs)
			return value.Cell{}
		})
	}
}
