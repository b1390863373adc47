package fold

import (
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/types"
)

// resultsOf gives the constant that each function of a component always returns, where there is one.
func (f *Folder) resultsOf(component []*core.Func) map[*core.Func]*core.Node {
	returned := map[*core.Func]*agreement{}
	for _, function := range component {
		returned[function] = &agreement{varies: function.Body == nil || function.Result == types.Void}
	}
	for _, function := range component {
		if !returned[function].varies {
			f.gatherReturns(function, returned)
		}
	}
	results := map[*core.Func]*core.Node{}
	for _, function := range component {
		results[function] = returned[function].constant
	}
	return results
}

// gatherReturns looks through the regions and the calls whose results a function returns, since a tail call keeps its register.
func (f *Folder) gatherReturns(function *core.Func, returned map[*core.Func]*agreement) {
	// given has the values that leave each region, and under nil those that leave the function.
	given := map[*core.Node][]*core.Node{}
	core.Walk(f.body(function).Nodes, func(n *core.Node) {
		switch n.Op {
		case core.Return:
			given[nil] = append(given[nil], n.Args[0])
		case core.Exit:
			given[n.Target] = append(given[n.Target], n.Args[0])
		}
	})
	result := returned[function]
	for pending := given[nil]; len(pending) > 0; pending = pending[1:] {
		switch x := pending[0]; {
		case x.IsConst():
			result.meet(x)
		case x.Deferred():
			result.meet(nil)
		case x.Op == core.Call && returned[x.Func] != nil:
			result.follow(returned[x.Func])
		case x.Op == core.Call:
			result.meet(f.results[x.Func])
		case x.IsRegion() && x.Op != core.Try:
			pending = append(pending, given[x]...)
			delete(given, x)
		default:
			result.meet(nil)
		}
	}
}

// stayingCall adds the copy of a call for run time, and gives its result, which is a constant if the callee has only one.
// A tail call keeps its register, or it would be one no longer.
func (r *rewriter) stayingCall(n, origin *core.Node) *core.Node {
	r.stay(n)
	result := r.results[n.Func]
	if result == nil || n.Deferred() || r.ended || n.Tail || r.isTailCall(origin) {
		return n
	}
	result = r.named(result, n, true)
	n.Name = 0
	return result
}

// isTailCall reports whether a call ends the function's own body. An observer's code is never run, so it has none.
func (r *rewriter) isTailCall(old *core.Node) bool {
	own := r.from
	if own.caller != nil || own.function == nil || r.observing() {
		return false
	}
	if own.tailCalls == nil {
		own.tailCalls = flow.TailCalls(own.function, own.body.Nodes)
	}
	return own.tailCalls[old]
}
