package check

import (
	"slices"

	"doir/internal/core"
)

// settleLending stops the calls of recursive functions from lending their source locations.
// Such a call may stay a call in folded text, where each operation has one place.
func (c *checker) settleLending() {
	recursive := map[*core.Func]bool{}
	callees := func(f *core.Func) (called []*core.Func) {
		eachCall(f.Body, func(call *core.Node) {
			if recursive[f] = recursive[f] || call.Func == f; call.Lends {
				called = append(called, call.Func)
			}
		})
		return called
	}
	core.Components(c.lentTo, callees, func(component []*core.Func) {
		for _, f := range component {
			recursive[f] = recursive[f] || len(component) > 1
		}
	})
	if !slices.ContainsFunc(c.lentTo, func(f *core.Func) bool { return recursive[f] }) {
		return
	}
	settle := func(call *core.Node) { call.Lends = call.Lends && !recursive[call.Func] }
	eachCall(c.program.Top, settle)
	for _, f := range c.program.Funcs {
		eachCall(f.Body, settle)
	}
}

func eachCall(body *core.Body, visit func(call *core.Node)) {
	if body == nil {
		return
	}
	core.Walk(body.Nodes, func(n *core.Node) {
		if n.Op == core.Call {
			visit(n)
		}
	})
}
