package check

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/types"
)

// settleLending stops the calls of recursive functions from lending their source locations.
// Such a call may stay a call in folded text, where each operation has one place.
func (c *checker) settleLending() {
	recursive := map[*core.Func]bool{}
	callees := func(f *core.Func) (called []*core.Func) {
		flow.EachCall(f.Body, func(call *core.Node) {
			recursive[f] = recursive[f] || call.Func == f
			if call.Lends {
				called = append(called, call.Func)
			}
		})
		return called
	}
	flow.Components(c.instances.lentTo, callees, func(component []*core.Func) {
		for _, f := range component {
			recursive[f] = recursive[f] || len(component) > 1
		}
	})
	c.markReentered(recursive)
	if !slices.ContainsFunc(c.instances.lentTo, func(f *core.Func) bool { return recursive[f] }) {
		return
	}
	settle := func(call *core.Node) { call.Lends = call.Lends && !recursive[call.Func] }
	flow.EachCall(c.program.Top, settle)
	for _, f := range c.program.Funcs {
		flow.EachCall(f.Body, settle)
	}
}

// markReentered marks the functions that may take their own place by a chain of `return.call`s:
// those that make one, and that one can lead to.
func (c *checker) markReentered(recursive map[*core.Func]bool) {
	leaving := slices.DeleteFunc(slices.Clone(c.instances.lentTo), func(f *core.Func) bool {
		return f.Body == nil || !core.Any(f.Body.Nodes, (*core.Node).IsReturnCall)
	})
	if len(leaving) == 0 {
		return
	}
	direct, throughValues := map[*core.Func]bool{}, map[*types.Type]bool{}
	note := func(n *core.Node) {
		if n.IsReturnCall() && n.Op == core.Call {
			direct[n.Func] = true
		} else if n.IsReturnCall() {
			throughValues[n.Args[0].Type] = true
		}
	}
	for _, f := range c.program.Funcs {
		if f.Body != nil {
			core.Walk(f.Body.Nodes, note)
		}
	}
	for _, f := range leaving {
		recursive[f] = recursive[f] || direct[f] || throughValues[types.Func(f.Result, f.Params...)]
	}
}
