package builtin

import (
	"doir/internal/core"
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
		Doc: "Adds `v` at the end of `xs`.",
	},
	{
		Name: "list.insert", Signature: "void(list<T> xs, integer i, T v)", Op: core.Native, Effects: changing,
		Doc: "Adds `v` before element `i`, or at the end if `i` is the length.",
	},
	{
		Name: "list.remove", Signature: "T(list<T> xs, integer i)", Op: core.Native, Effects: shortening,
		Doc: "Takes element `i` out of `xs`, and gives it.",
	},
	{
		Name: "list.pop", Signature: "T(list<T> xs)", Op: core.Native, Effects: shortening,
		Doc: "Takes the last element out of `xs`, and gives it.",
	},
	{
		Name: "list.slice", Signature: "list<T>(list<T> xs, integer lo, integer hi)", Op: core.Native, Effects: copying | core.Faults,
		Doc: "Gives a new list of the elements from `lo` up to, but not including, `hi`.",
	},
	{
		Name: "list.copy", Signature: "list<T>(list<T> xs)", Op: core.Native, Effects: copying,
		Doc: "Gives a new list of the same elements.",
	},
	{
		Name: "list.find", Signature: "int(list<T> xs, T v)", Op: core.Native, Effects: core.Reads | core.Faults, Refine: searchingEffects,
		Doc: "Gives the index of the first element that equals `v`, or -1.",
	},
	{
		Name: "list.sort", Signature: "void(list<T> xs)", Op: core.Native, Where: core.Ordered, Effects: changing,
		Doc: "Sorts `xs` in place, keeping the order of equal elements. NaN goes first.",
	},
	{
		Name: "list.reverse", Signature: "void(list<T> xs)", Op: core.Native, Effects: changing,
		Doc: "Reverses `xs` in place.",
	},
	{
		Name: "list.concat", Signature: "list<T>(list<T> a, list<T> b)", Op: core.Native, Effects: copying,
		Doc: "Gives a new list of the elements of `a`, then those of `b`.",
	},
	{
		Name: "list.repeat", Signature: "list<T>(list<T> xs, integer n)", Op: core.Native, Effects: copying | core.Faults,
		Doc: "Gives a new list of `n` copies of the elements of `xs`, end to end.",
	},
}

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
