package check

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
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
	if !slices.ContainsFunc(c.instances.lentTo, func(f *core.Func) bool { return recursive[f] }) {
		return
	}
	settle := func(call *core.Node) { call.Lends = call.Lends && !recursive[call.Func] }
	flow.EachCall(c.program.Top, settle)
	for _, f := range c.program.Funcs {
		flow.EachCall(f.Body, settle)
	}
}
