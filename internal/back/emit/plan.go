package emit

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/types"
)

// plan says how one node is written.
type plan struct {
	name *name
	uses int32
	// implied marks a load or a conversion that its one user does by itself, and so has no line.
	implied bool
	// merged marks a value that is written as the right side of the store that follows it.
	merged bool
	// labelled marks a region that a `yield.to` names.
	labelled bool
	// addressMatters marks a pointer that is used for more than loads.
	addressMatters bool
	knowledge      knowledge
}

func (w *writer) plan(body *core.Body) {
	for id, uses := range flow.Uses(body) {
		w.plans[id].uses = uses
	}
	core.Walk(body.Nodes, func(n *core.Node) {
		for _, arg := range n.Args {
			w.noteAddress(arg, n)
		}
	})
}

// shorten finds what a list can leave implicit, as its author would have.
func (w *writer) shorten(list []*core.Node) {
	// Each load is looked for among the arguments, which a long aggregate cannot afford.
	const mostImplied = 32
	for i, n := range list {
		// Implicit loads happen in the order of the arguments, which has to be the order that they had.
		for j, before := i-1, len(n.Args); j >= max(0, i-mostImplied) && w.implies(list[j], n) && slices.Index(n.Args, list[j]) < before; j-- {
			w.plans[list[j].ID].implied, before = true, slices.Index(n.Args, list[j])
		}
		if i > 0 && n.Op == core.Store && n.Args[1] == list[i-1] && w.merges(list[i-1], n) {
			w.plans[list[i-1].ID].merged = true
		}
	}
}

// isAnonymous reports whether n has no name that the program's author chose.
func isAnonymous(n *core.Node) bool { return n.Name == 0 || n.Temporary }

func (w *writer) isTemporary(n *core.Node) bool { return isAnonymous(n) && w.plans[n.ID].uses == 1 }

// implies reports whether giving n's operand to user in n's place would make user do n.
func (w *writer) implies(n, user *core.Node) bool {
	if !w.isTemporary(n) {
		return false
	}
	if user.Op == core.If {
		test := user.Args[0]
		return n == test && n.Op == core.Convert || test.Op == core.Convert && w.plans[test.ID].implied && n == test.Args[0] && w.isPlainLoad(n)
	}
	for i, arg := range user.Args {
		if arg == n {
			return w.isPlainLoad(n) && loadsArgument(user, i)
		}
	}
	return false
}

// isPlainLoad reports whether n is a load that needs no place of its own, and whose pointer could stand for nothing else.
func (w *writer) isPlainLoad(n *core.Node) bool {
	kind := n.Type.Kind()
	return n.Op == core.Load && !n.Deferred() && !w.locates(n) && kind != types.KindPointer && (kind != types.KindUnion || !n.Type.Holds(types.KindPointer, types.KindString))
}

func (w *writer) locates(n *core.Node) bool { return w.locations && needsLocation(n) }

func loadsArgument(user *core.Node, i int) bool {
	switch user.Op {
	case core.Call, core.Return, core.Exit, core.Make:
		return true
	case core.CallValue, core.Store:
		return i > 0
	}
	if user.Builtin == nil {
		return false
	}
	params := user.Builtin.Parsed().Params
	switch params[min(i, len(params)-1)].Pattern.Shape {
	case core.AnyValue:
		return false
	case core.Shown:
		return user.Args[i].Type != types.U8
	}
	return true
}

// merges reports whether `p = value` can stand for two nodes. A line has one location, so only one of them may fault.
func (w *writer) merges(value, store *core.Node) bool {
	return w.isTemporary(value) && !w.plans[value.ID].implied && !value.IsRegion() && value.Op != core.Convert &&
		isAssignment(store) && !(w.locates(value) && w.locates(store))
}

// isAssignment reports whether a store can be written with `=`.
func isAssignment(store *core.Node) bool {
	pointer := store.Args[0]
	return store.Args[1].Type != types.Void && !store.Deferred() && (!pointer.IsConst() || core.IsGlobal(pointer))
}
