// Package core is the typed core: what the checker makes, the folder rewrites and the walker runs.
//
// It has single-assignment registers, calls, and structured control. It has no generics,
// packs, quoted blocks or untyped constants, and every conversion, load and store is explicit.
package core

import (
	"doir/internal/source"
	"doir/internal/syntax"
	"doir/internal/types"
	"doir/internal/value"
)

// Node is an operation, and the register that holds its result.
//
// A constant stands in no list and may be shared, even between functions. Any other node stands in
// one list, and is used only by what follows it there, at any depth. A node of type Never ends its list.
type Node struct {
	Op Op
	// Modifiers are those in force: the call's over the definition's.
	Modifiers syntax.Modifiers
	// Frame marks a Block that is the body of an expanded call, which may own stack memory.
	Frame bool
	// Temporary says that a front end invented Name, so the node needs no line for its sake.
	Temporary bool
	// ID is the node's place in its Body: parameters first, then the rest as the text would have them.
	// It is 0 for a constant.
	ID int32
	// Name is that of the register in the source, if there is one.
	Name syntax.Symbol
	// Index is the member of a Member or a MemberPointer.
	Index int32
	// At is zero for a constant that is written, and else the expression that was evaluated to give it.
	At   source.Span
	Type *types.Type
	Args []*Node
	// Via is the expanded calls that led here, innermost first.
	Via *Site
	// Builtin is set where the node is the call of one. Its arguments are then those of the
	// signature, with each type argument a constant.
	Builtin *Builtin
	// Detail is nil for an Op that uses none of it.
	*Detail
}

// Detail is what few nodes need, kept apart so that the others are small.
type Detail struct {
	// Cells is a Const's value.
	Cells []value.Cell
	// Literal is where a Const's text is written, if it is a string literal.
	Literal source.Span
	// Body is the list of a Block, a Loop or a Try, or the first branch of an If.
	Body, Else []*Node
	// Target is what an Exit leaves or a Recur repeats, or the Frame that owns a StackAlloc;
	// nil there stands for the function.
	Target *Node
	// Func is what a Call calls.
	Func *Func
	// Tail marks a Call of the function to itself that uses no stack. Lends marks one that lends its source location.
	Tail, Lends bool
}

// Site is a call that was expanded in place.
type Site struct {
	source.Call
	Parent *Site
}

// Calls gives a chain of sites, which may be nil, innermost first.
func (s *Site) Calls(yield func(source.Call) bool) {
	for s != nil && yield(s.Call) {
		s = s.Parent
	}
}

// NewConst makes a constant. Its cells may refer only to static data.
func NewConst(t *types.Type, cells ...value.Cell) *Node {
	both := &struct {
		node   Node
		detail Detail
	}{}
	both.detail.Cells = cells
	both.node = Node{Op: Const, Type: t, Detail: &both.detail}
	return &both.node
}

// Nothing is the constant of type void.
var Nothing = NewConst(types.Void)

// IsConst reports whether the node is a constant.
func (n *Node) IsConst() bool { return n.Op == Const }

// IsRegion reports whether the node holds lists of others.
func (n *Node) IsRegion() bool { return n.Op == Block || n.Op == If || n.Op == Loop || n.Op == Try }

// Diverges reports whether a list never runs off its end.
func Diverges(list []*Node) bool { return len(list) > 0 && list[len(list)-1].Type == types.Never }

// Walk calls visit for each node of a list at any depth, a region before what it holds.
func Walk(list []*Node, visit func(*Node)) {
	for _, n := range list {
		visit(n)
		if n.IsRegion() {
			Walk(n.Body, visit)
			Walk(n.Else, visit)
		}
	}
}

// TypeConst makes the constant that stands for a type.
func TypeConst(t *types.Type) *Node { return NewConst(types.Meta, value.Type(t)) }

// Reroot copies a chain of sites, with the part from old outwards replaced by root.
// Done remembers the copies, so that chains which share sites still do.
func Reroot(site, old, root *Site, done map[*Site]*Site) *Site {
	if site == old {
		return root
	}
	if site == nil {
		return nil
	}
	if done[site] == nil {
		done[site] = &Site{site.Call, Reroot(site.Parent, old, root, done)}
	}
	return done[site]
}
