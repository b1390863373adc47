package fold

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

const (
	// deepestInlining and mostInlined stop recursion that is decided for ever, and functions that
	// each double the last. Past them, an `inline` call stays a call.
	deepestInlining = 2000
	mostInlined     = 1_000_000
	// smallFunction is the most nodes, its callees' included, of a function that is expanded unasked.
	// A body that has grown to largeCaller takes no more of those.
	smallFunction = 64
	largeCaller   = 4000
)

// call adds a call that was not evaluated, or its callee's body in its place.
func (r *rewriter) call(n *core.Node) *core.Node {
	n.Tail = n.Tail && r.from.caller == nil
	expand := r.shouldInline(n)
	if expand {
		r.inlined += n.Func.Body.Count
	}
	n.Modifiers &^= syntax.Inline
	if !expand && !r.paysToInline(n) {
		return r.add(n)
	}
	function, args, terminating := n.Func, n.Args, n.Type == types.Never
	site := &core.Site{Call: source.Call{At: n.At, Callee: function.Name, Lends: n.Lends}, Parent: n.Via}
	// The call has been tried already, so its frame is not marked as one to try.
	frame := r.inPlaceOf(n, core.Block, function.Result)
	from := &copying{
		function: function, body: function.Body, values: make([]*core.Node, function.Body.Count),
		frame: frame, site: site, sites: map[*core.Site]*core.Site{},
		caller: r.from, guards: r.guards, decided: r.decided, depth: r.from.depth + 1,
	}
	for i, param := range function.Body.Params {
		from.values[param.ID] = r.passed(args[i], param)
	}
	o := r.open(frame)
	r.from = from
	r.list(function.Body.Nodes)
	r.from = from.caller
	result := r.closeBlock(o)
	if terminating && !r.ended {
		r.placeAt(n)
		return r.add(builtin.CameBack(&r.build))
	}
	return result
}

func (r *rewriter) shouldInline(call *core.Node) bool {
	body := call.Func.Body
	if body == nil || !call.Modifiers.Has(syntax.Inline) || r.from.depth >= deepestInlining || r.nesting >= deepestInlining || r.inlined+body.Count > mostInlined {
		return false
	}
	if call.Deferred() && r.keepsDeferred {
		return false
	}
	for outer := r.from; outer != nil && !call.Lends; outer = outer.caller {
		if outer.function == call.Func {
			// A recursive call unrolls only if decided branches, and no others, lead to it.
			return r.guards == outer.guards && r.decided > outer.decided
		}
	}
	return true
}

// paysToInline reports whether a call is worth expanding for speed alone.
func (r *rewriter) paysToInline(call *core.Node) bool {
	return r.expandsSmall && r.build.Count() < largeCaller && roomAfter(call, smallFunction) >= 0
}

// roomAfter gives what is left of some room for nodes once a call, and all that it calls, are expanded.
// It is negative if they don't fit or must stay calls. No recursion fits, so each still meets the depth limit.
func roomAfter(call *core.Node, room int) int {
	body := call.Func.Body
	if body == nil || body.Count > room || call.Type == types.Never || call.Deferred() || call.Modifiers.Has(syntax.NoInline) {
		return -1
	}
	room -= body.Count
	core.Walk(body.Nodes, func(n *core.Node) {
		switch {
		case n.Op == core.Call:
			room = roomAfter(n, room)
		case n.Op == core.CallValue, n.Op == core.StackAlloc && len(n.Args) > 1:
			// The first may recurse. The second is fast only for the first few arrays of a call.
			room = -1
		}
	})
	return room
}
