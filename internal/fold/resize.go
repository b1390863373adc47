package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
)

// longestResize is the most elements that a `heap.resize` is spelled out for.
const longestResize = 8

// resize spells out the `heap.resize` of a small allocation that is owned, so that the model can follow its elements.
// It gives nil for any other.
func (r *rewriter) resize(n *core.Node, old *known.Object) *core.Node {
	count, ok := countOf(n.Args[1])
	kept := min(count, int64(r.Contents(old).Length))
	if !ok || count < 0 || count > known.MostElements || kept > longestResize || old.Node.Op != core.HeapAlloc {
		return nil
	}
	elem := n.Type.Elem()
	call := func(name string, t *types.Type, args ...*core.Node) *core.Node {
		definition := builtin.Lookup(name)
		step := r.build.New(definition.Op, t, args...)
		step.Builtin = definition
		return r.perform(step, step)
	}
	resized := r.derived(n, core.HeapAlloc, n.Type, core.TypeConst(elem), intConst(int(count)))
	for i := range int(kept) {
		x := r.derived(n, core.Load, elem, call("pointer.offset", n.Type, n.Args[0], intConst(i)))
		r.derived(n, core.Store, types.Void, call("pointer.offset", n.Type, resized, intConst(i)), x)
	}
	call("heap.free", types.Void, n.Args[0])
	return r.named(resized, n, true)
}
