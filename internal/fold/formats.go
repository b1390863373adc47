package fold

import (
	"doir/internal/core"
	"doir/internal/intrinsics"
	"doir/internal/syntax"
	"doir/internal/types"
)

// prepareArguments adjusts a built-in's call that stays for run time.
func (r *rewriter) prepareArguments(n *core.Node) {
	switch text := r.options.Purpose == ForText; {
	case text && n.Builtin.Objects != nil:
		r.keepUnknown(n)
	case !text && n.Builtin.OnlyLoads != nil:
		r.loadVariables(n)
	}
}

// keepUnknown passes a string through a `nocomptime` call if checking the folded text could object to it.
// Folding may have made it known, and what was a fault has to stay one.
func (r *rewriter) keepUnknown(n *core.Node) {
	const nodesSearched = 64
	budget := nodesSearched
	if arg, may := n.Builtin.Objects(n); may && !plainlyUnknown(n.Args[arg], &budget) {
		hidden := r.before(n, core.Native, types.String, n.Args[arg])
		hidden.Builtin, hidden.Modifiers = intrinsics.Lookup("string.concat"), syntax.NoComptime
		n.Args[arg] = hidden
	}
}

// plainlyUnknown reports whether a short search shows that the checker cannot work a value out.
func plainlyUnknown(n *core.Node, budget *int) bool {
	if *budget--; *budget < 0 || n.IsConst() {
		return false
	}
	if n.Op == core.Param || n.Deferred() || n.Op == core.StackAlloc || n.Op == core.HeapAlloc ||
		n.Builtin != nil && core.EffectsOf(n).Has(core.World) {
		return true
	}
	for _, arg := range n.Args {
		if plainlyUnknown(arg, budget) {
			return true
		}
	}
	return false
}

// loadVariables passes a variable's value for its address, so that printing it does not force it into memory.
func (r *rewriter) loadVariables(n *core.Node) {
	onlyLoads := n.Builtin.OnlyLoads(n)
	for i, arg := range n.Args {
		if core.SlotOf(arg) == nil || arg.Type.IsBytes() {
			continue
		}
		if elem := arg.Type.Elem(); elem.Kind() != types.KindPointer && !elem.Holds(types.KindStruct) && onlyLoads(i) {
			n.Args[i] = r.before(n, core.Load, elem, arg)
		}
	}
}

// before adds a node that works on an argument of one that is about to be added.
func (r *rewriter) before(user *core.Node, op core.Op, t *types.Type, arg *core.Node) *core.Node {
	n := r.nodes.New()
	*n = core.Node{Op: op, ID: user.ID, Type: t, At: user.At, Via: user.Via, Args: r.args.Slice(1)}
	r.serial++
	n.Args[0], user.ID = arg, r.serial
	return r.add(n)
}
