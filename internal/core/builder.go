package core

import (
	"doir/internal/base/slab"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// Builder is the one way to make and copy nodes. Its zero value is ready to use.
type Builder struct {
	// At and Via are the place of each node that it makes.
	At  source.Span
	Via *Site
	// List is the nodes that have been added.
	List []*Node

	count int32
	nodes slab.Of[Node]
	args  slab.Of[*Node]
}

// BuilderAt gives a builder whose nodes have the place of n.
func BuilderAt(n *Node) *Builder { return &Builder{At: n.At, Via: n.Via} }

// Count is one more than the highest ID that it has given.
func (b *Builder) Count() int { return int(b.count) + 1 }

// New makes a node without adding it.
func (b *Builder) New(op Op, t *types.Type, args ...*Node) *Node {
	n := b.nodes.New()
	b.count++
	n.Op, n.ID, n.Type, n.At, n.Via = op, b.count, t, b.At, b.Via
	if len(args) > 0 {
		n.Args = b.args.Copy(args)
	}
	if arms := op.Info().Arms; arms > 0 {
		n.Detail = regionDetail(arms)
	} else if op == Exit || op == Call || op == CallValue || op == Recur || op == StackAlloc {
		n.Detail = &Detail{}
	}
	return n
}

// regionDetail allocates the arms of a common region together with the rest.
func regionDetail(arms int) *Detail {
	both := &struct {
		Detail
		few [2][]*Node
	}{}
	if arms > len(both.few) {
		return &Detail{Arms: make([][]*Node, arms)}
	}
	both.Arms = both.few[:arms]
	return &both.Detail
}

// Clone copies a node without adding it. A region's copy has empty arms.
func (b *Builder) Clone(old *Node) *Node {
	n := b.nodes.New()
	*n = *old
	if old.IsConst() {
		return n
	}
	b.count++
	n.ID, n.Args = b.count, b.args.Copy(old.Args)
	if old.IsRegion() {
		n.Detail = regionDetail(len(old.Arms))
		n.Cases = old.Cases
	} else if old.Detail != nil {
		detail := *old.Detail
		n.Detail = &detail
	}
	return n
}

// CloneList copies a list at every depth. Copies gives what stands for a register or a target, and gains each new node.
func (b *Builder) CloneList(list []*Node, copies map[*Node]*Node) []*Node {
	cloned := make([]*Node, len(list))
	for i, old := range list {
		n := b.Clone(old)
		cloned[i], copies[old] = n, n
		n.Substitute(copies)
		for arm := range old.ArmCount() {
			n.Arms[arm] = b.CloneList(old.Arms[arm], copies)
		}
	}
	return cloned
}

// Add appends a node to the list.
func (b *Builder) Add(n *Node) *Node {
	b.List = append(b.List, n)
	return n
}

// Emit makes a node, and adds it.
func (b *Builder) Emit(op Op, t *types.Type, args ...*Node) *Node {
	return b.Add(b.New(op, t, args...))
}

// Arm gives the nodes that build adds, and leaves them out of the list.
func (b *Builder) Arm(build func()) []*Node {
	outer := b.List
	b.List = nil
	build()
	arm := b.List
	b.List = outer
	return arm
}

// Apply adds a call of a built-in.
func (b *Builder) Apply(builtin *Builtin, t *types.Type, args ...*Node) *Node {
	n := b.Emit(builtin.Op, t, args...)
	n.Builtin = builtin
	return n
}

// Call adds a call of a function.
func (b *Builder) Call(f *Func, args ...*Node) *Node {
	n := b.Emit(Call, f.Result, args...)
	n.Func = f
	return n
}

// Leave adds an exit from a region, or a return if that is nil.
func (b *Builder) Leave(target, x *Node) *Node {
	if target == nil {
		return b.Emit(Return, types.Never, x)
	}
	n := b.Emit(Exit, types.Never, x)
	n.Target = target
	return n
}

// When adds an If whose other arm does nothing.
func (b *Builder) When(condition *Node, then func()) *Node {
	n := b.Emit(If, types.Void, b.Convert(condition, types.Bool))
	n.Arms[0] = b.Arm(then)
	return n
}

// Convert adds an implicit conversion, unless x has the type already.
func (b *Builder) Convert(x *Node, to *types.Type) *Node {
	if x.Type == to {
		return x
	}
	return b.Emit(Convert, to, x)
}

// Variable adds stack memory for one value, which belongs to the function. Memory holds no bool, so that is kept as an i1.
func (b *Builder) Variable(t *types.Type, name syntax.Symbol) *Node {
	if t == types.Bool {
		t = types.I1
	}
	n := b.Emit(StackAlloc, types.Pointer(t), TypeConst(t))
	n.Name = name
	return n
}

// Store adds a store, which converts a bool.
func (b *Builder) Store(pointer, x *Node) *Node {
	return b.Emit(Store, types.Void, pointer, b.Convert(x, pointer.Type.Elem()))
}

// Load adds a load.
func (b *Builder) Load(pointer *Node) *Node { return b.Emit(Load, pointer.Type.Elem(), pointer) }

// Member adds the access to a member of a struct, or gives a pointer to it if x is a pointer.
func (b *Builder) Member(x *Node, index int) *Node {
	var n *Node
	if x.Type.Kind() == types.KindPointer {
		n = b.Emit(MemberPointer, types.Pointer(x.Type.Elem().Fields()[index].Type), x)
	} else {
		n = b.Emit(Member, x.Type.Fields()[index].Type, x)
	}
	n.Index = uint16(index)
	return n
}

// Rewrite replaces each node of a list, at any depth, with those that replace gives, unless that is nil.
// What follows a node that never comes back is dropped.
func Rewrite(list []*Node, replace func(*Node) []*Node) []*Node {
	var out []*Node
	for _, n := range list {
		nodes := replace(n)
		if nodes == nil {
			nodes = []*Node{n}
			for i := range n.ArmCount() {
				n.Arms[i] = Rewrite(n.Arms[i], replace)
			}
		}
		out = append(out, nodes...)
		if Diverges(out) {
			break
		}
	}
	return out
}
