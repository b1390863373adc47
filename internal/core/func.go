package core

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Func is a function without compile-time parameters, or one specialisation of a generic one.
type Func struct {
	// Index is its place in Program.Funcs. As a value, the function is Index + 1.
	// A copy that the folder makes is never a value, and has an index past the end.
	Index int
	Name  string
	// Specialisation lists the compile-time arguments, for people to read.
	Specialisation []string
	// Specialised says that some of those are the values of `comptime` parameters.
	Specialised bool
	At          source.Span
	// Modifiers are the definition's. Intrinsic marks one that no built-in implements; it has no Body.
	Modifiers syntax.Modifiers
	Params    []*types.Type
	Result    *types.Type
	// Host, if set, is the embedding program's implementation of an Intrinsic.
	Host *Builtin
	// Body is as the checker left it.
	Body *Body
}

// Body is a function's code. Once made, it is never changed.
type Body struct {
	Params []*Node
	// Nodes may run off its end only if the result is void.
	Nodes []*Node
	// Count is one more than the highest ID.
	Count int
}

// NewBody numbers the nodes, and drops from their lists those that have become constants.
func NewBody(params, nodes []*Node) *Body {
	body := &Body{Params: params, Count: 1}
	body.number(params)
	body.Nodes = body.number(nodes)
	return body
}

func (b *Body) number(list []*Node) []*Node {
	list = slices.DeleteFunc(list, (*Node).IsConst)
	for _, n := range list {
		n.ID = int32(b.Count)
		b.Count++
		for i := range n.ArmCount() {
			n.Arms[i] = b.number(n.Arms[i])
		}
	}
	return list
}

// CameBack is the message of the fault for a terminating function that returns.
const CameBack = fault.CameBackMessage

// Value gives the function as a constant.
func (f *Func) Value() *Node {
	return NewConst(types.Func(f.Result, f.Params...), value.Int(int64(f.Index)+1))
}
