package check

import (
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
)

// settleHandovers makes each call in tail position, from a specialisation to another of the same function,
// take its caller's place. So the function's calls of itself use no stack, whichever specialisation they reach.
func (c *checker) settleHandovers(f *core.Func, nodes []*core.Node) []*core.Node {
	own := c.instances.byCode[f].function
	tails, found := flow.TailCalls(f, nodes), false
	nodes = core.Rewrite(nodes, func(n *core.Node) []*core.Node {
		if !tails[n] || n.Op != core.Call || n.Replaces || n.Func == f || n.Func.Result != f.Result {
			return nil
		}
		if callee := c.instances.byCode[n.Func]; callee == nil || callee.function != own {
			return nil
		}
		// If the function is terminating, its first call already faults when it comes back.
		n.Type, n.Tail, n.Replaces, n.Lends, found = f.Result, true, true, false, true
		returned := n
		if f.Result == types.Void {
			returned = core.Nothing
		}
		return []*core.Node{n, core.BuilderAt(n).New(core.Return, types.Never, returned)}
	})
	if found {
		moveEscapesToHeap(nodes)
	}
	return nodes
}

// moveEscapesToHeap keeps alive the stack memory that the next specialisation may reach, as a function's call of itself does.
func moveEscapesToHeap(nodes []*core.Node) {
	for alloc, exposure := range flow.EscapesIn(nodes) {
		if exposure != flow.Escaped {
			continue
		}
		name := "heap.alloc"
		if len(alloc.Args) > 1 {
			name = "heap.alloc.array"
		}
		alloc.Op, alloc.Builtin, alloc.Detail = core.HeapAlloc, builtin.Lookup(name), nil
	}
}
