package fold

import (
	"doir/internal/core"
	"doir/internal/fold/live"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// largestBox is the most cells of a struct that is copied in place of its pointer.
const largestBox = 4

// unbox passes a small struct around in place of a pointer to it, if it is filled when it is allocated and then only read.
// The pointers that meet in a variable or in the result of a region form a web, which changes as a whole or not at all.
var unbox = pass{"unbox", func(u *unit) {
	if u.options.NoComptime || !core.Any(u.body.Nodes, isBox) {
		return
	}
	w := unboxer{webs: map[*core.Node]*web{}, unfilled: map[*core.Node]bool{}, values: map[*core.Node]*core.Node{}}
	for _, variable := range live.Variables(u.body) {
		if pointsToSmallStruct(variable.Type.Elem()) && !variable.Deferred() {
			w.webs[variable], w.unfilled[variable] = &web{}, true
		}
	}
	w.survey(u.body.Nodes)
	w.keep(u.kept...)
	if core.Any(u.body.Nodes, func(n *core.Node) bool { return isBox(n) && w.changes(n) }) {
		u.setNodes(core.Rewrite(u.body.Nodes, w.replace))
		for i, n := range u.kept {
			if x := w.values[n]; x != nil {
				u.kept[i] = x
			}
		}
		u.freedMemory()
	}
}}

func isBox(n *core.Node) bool {
	return n.Op == core.HeapAlloc && len(n.Args) == 1 && pointsToSmallStruct(n.Type)
}

func pointsToSmallStruct(t *types.Type) bool {
	return t.Kind() == types.KindPointer && t.Elem().Kind() == types.KindStruct && t.Elem().Cells() <= largestBox
}

// web is a set in a union-find forest. Stays, in its root, says that the pointers are needed.
type web struct {
	parent *web
	stays  bool
}

func (w *web) root() *web {
	for w.parent != nil {
		if w.parent.parent != nil {
			w.parent = w.parent.parent
		}
		w = w.parent
	}
	return w
}

type unboxer struct {
	// webs has the allocations, the variables that hold them and their loads, the regions that give them, and pointers to their members.
	webs map[*core.Node]*web
	// unfilled has the allocations and variables that the survey may have come to without passing a store.
	unfilled map[*core.Node]bool
	// values has what takes the place of each register that goes.
	values map[*core.Node]*core.Node
}

func (w *unboxer) changes(n *core.Node) bool { return w.webs[n] != nil && !w.webs[n].root().stays }

func (w *unboxer) keep(nodes ...*core.Node) {
	for _, n := range nodes {
		if in := w.webs[n]; in != nil {
			in.root().stays = true
		}
	}
}

// flow notes that a variable or a region is given a pointer.
func (w *unboxer) flow(x, into *core.Node) {
	if w.webs[x] == nil || x.Op == core.MemberPointer || w.unfilled[x] {
		if staticStruct(x) == nil {
			w.keep(x, into)
		}
	} else if from, to := w.webs[x].root(), w.webs[into].root(); from != to {
		from.parent, to.stays = to, to.stays || from.stays
	}
}

// staticStruct gives the struct that a constant points to, if that is read-only. Else it is nil.
func staticStruct(pointer *core.Node) *core.Node {
	if !pointer.IsConst() {
		return nil
	}
	static, ok := value.StaticOf(pointer.Type, pointer.Cells[0])
	if !ok || static.Global() != nil || static.Type != pointer.Type || static.Len() != 1 {
		return nil
	}
	if route := value.RouteOf(pointer.Type, pointer.Cells[0]); route.Element != 0 || route.Beyond != 0 || len(route.Members) > 0 {
		return nil
	}
	return core.NewConst(pointer.Type.Elem(), elementsOf(static).value(0)...)
}

func (w *unboxer) survey(list []*core.Node) {
	var filled []*core.Node
	var newest *core.Node
	for _, n := range list {
		switch {
		case n.Deferred() && n.Op != core.Exit:
			w.keep(n.Args...)
		case isBox(n):
			w.webs[n], w.unfilled[n], newest = &web{}, true, n
		case n.Op == core.Store && n.Args[0] == newest && w.unfilled[newest]:
			w.unfilled[newest] = false
		case n.Op == core.Store && w.isVariable(n.Args[0]):
			w.flow(n.Args[1], n.Args[0])
			if w.unfilled[n.Args[0]] {
				w.unfilled[n.Args[0]], filled = false, append(filled, n.Args[0])
			}
		default:
			w.noteUse(n)
		}
		for i := range n.ArmCount() {
			w.survey(n.Arms[i])
		}
	}
	for _, variable := range filled {
		w.unfilled[variable] = true
	}
	for _, n := range list {
		if isBox(n) && w.unfilled[n] {
			w.keep(n)
		}
	}
}

func (w *unboxer) isVariable(n *core.Node) bool { return n.Op == core.StackAlloc && w.webs[n] != nil }

func (w *unboxer) noteUse(n *core.Node) {
	switch {
	case (n.Op == core.Load || n.Op == core.MemberPointer) && w.webs[n.Args[0]] != nil:
		from := n.Args[0]
		if w.unfilled[from] {
			w.keep(from)
		}
		if n.Op == core.MemberPointer || w.isVariable(from) {
			w.webs[n] = w.webs[from]
		}
	case n.Op == core.Exit && w.webs[n.Target] != nil:
		w.flow(n.Args[0], n.Target)
	default:
		w.keep(n.Args...)
		if n.IsRegion() && n.Op != core.Try && pointsToSmallStruct(n.Type) {
			w.webs[n] = &web{}
		}
	}
}

// replace changes nodes in place where it can, and notes a value for each other.
func (w *unboxer) replace(n *core.Node) []*core.Node {
	gone := []*core.Node{}
	var from *core.Node
	if n.Op == core.Load || n.Op == core.Store {
		from = n.Args[0]
	}
	n.Substitute(w.values)
	switch {
	case n.Op == core.Exit && w.changes(n.Target):
		n.Args[0] = unboxed(n.Args[0])
	case n.Op == core.Store && w.changes(from) && w.isVariable(from):
		n.Args[1] = unboxed(n.Args[1])
	case n.Op == core.Store && w.changes(from):
		w.values[from] = n.Args[1]
		return gone
	case n.Op == core.Load && w.changes(from) && !w.isVariable(from):
		w.values[n] = n.Args[0]
		return gone
	case !w.changes(n):
	case n.Op == core.HeapAlloc:
		return gone
	case n.Op == core.StackAlloc:
		n.Type = n.Type.Elem()
		n.Args[0] = core.TypeConst(n.Type.Elem())
	case n.Op == core.MemberPointer:
		n.Op, n.Builtin, n.Type = core.Member, nil, n.Type.Elem()
	default:
		n.Type = n.Type.Elem()
	}
	return nil
}

func unboxed(x *core.Node) *core.Node {
	if x.IsConst() && x.Type.Kind() == types.KindPointer {
		return staticStruct(x)
	}
	return x
}
