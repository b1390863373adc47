// Package core is the typed core: what the checker makes, the folder rewrites and the walker runs.
//
// It has single-assignment registers, calls, and structured control. It has no generics,
// packs, quoted blocks or untyped constants, and every conversion, load and store is explicit.
package core

import (
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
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
	// ID is a serial number, for tables. A Builder counts the nodes that it makes, and NewBody counts
	// those of a body afresh. It is 0 for a constant.
	ID int32
	// Name is that of the register in the source, if there is one.
	Name syntax.Symbol
	// Index is the member of a Member or a MemberPointer.
	Index uint16
	// Safe says that the folder has shown that the operation does not fault here.
	Safe bool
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
	// Arms are a region's lists.
	Arms [][]*Node
	// Cases are a Switch's.
	Cases *Cases
	// Passed counts the Copy nodes that start a Frame which a Recur may repeat: one for each run-time argument.
	Passed int32
	// Target is what an Exit leaves or a Recur repeats, or the Frame that owns a StackAlloc;
	// nil there stands for the function. Until package recur has seen them, a call and a Frame that are marked
	// Replaces have the Frame that they replace.
	Target *Node
	// Suffix follows the Name of a StackAlloc that stands for one part of what had that name.
	Suffix string
	// Func is what a Call calls.
	Func *Func
	// Tail marks a call that uses no stack. Unless it Replaces, it is of the function to itself, whose stack memory lives on.
	// Replaces marks one in place of its caller, which a trace leaves out. With Tail, the caller's stack memory ends first.
	Tail, Replaces bool
	// Lends marks a Call that lends its source location.
	Lends bool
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
func (n *Node) IsRegion() bool { return operations[n.Op].Arms > 0 }

// ArmCount counts the lists of a region, and is 0 for any other node.
func (n *Node) ArmCount() int {
	if !n.IsRegion() {
		return 0
	}
	return len(n.Arms)
}

// Body gives the list of a region that has one arm.
func (n *Node) Body() []*Node { return n.Arms[0] }

// Calls reports whether the node is a direct call of f.
func (n *Node) Calls(f *Func) bool { return n.Op == Call && n.Func == f }

// IsReturnCall reports whether the node is a call that ends its function first, and takes its place.
func (n *Node) IsReturnCall() bool {
	return (n.Op == Call || n.Op == CallValue) && n.Tail && n.Replaces
}

// Substitute replaces each operand, and the target, that has an entry.
func (n *Node) Substitute(others map[*Node]*Node) {
	for i, arg := range n.Args {
		if other := others[arg]; other != nil {
			n.Args[i] = other
		}
	}
	if n.Detail != nil && others[n.Target] != nil {
		n.Target = others[n.Target]
	}
}

// Diverges reports whether a list never runs off its end.
func Diverges(list []*Node) bool { return len(list) > 0 && list[len(list)-1].Type == types.Never }

// Walk calls visit for each node of a list at any depth, a region before what it holds.
func Walk(list []*Node, visit func(*Node)) {
	for _, n := range list {
		visit(n)
		for i := range n.ArmCount() {
			Walk(n.Arms[i], visit)
		}
	}
}

// Any reports whether a node of a list, at any depth, passes a test. It stops at the first.
func Any(list []*Node, test func(*Node) bool) bool {
	for _, n := range list {
		if test(n) {
			return true
		}
		for i := range n.ArmCount() {
			if Any(n.Arms[i], test) {
				return true
			}
		}
	}
	return false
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
