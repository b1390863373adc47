package fold

import (
	"slices"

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
	// A body that has grown by largeGrowth takes only a tinyFunction, which is little more than its call.
	smallFunction, tinyFunction = 64, 8
	largeGrowth                 = 4000
	// decidableFunction is the most nodes of a function that is expanded on trial, and deepestTrials how far those nest.
	decidableFunction, deepestTrials = 160, 3
)

// call adds a call that was not evaluated, or its callee's body in its place.
func (r *rewriter) call(n, origin *core.Node) *core.Node {
	asked := r.shouldInline(n)
	n.Modifiers &^= syntax.Inline
	switch {
	case n.IsReturnCall() || r.hasOwnFrame(n.Func):
		// Joining has taken those of the first kind that can be jumps.
	case asked:
		r.inlined += r.codeOf(n.Func).Count
		return r.expand(n, false)
	case r.takesSpecialised(n), r.paysToInline(n):
		return r.expand(n, false)
	case r.mayBeDecided(n):
		start := r.checkpoint()
		r.expansions++
		result := r.expand(n, true)
		r.expansions--
		if left := weigh(r.out[start.out:]); left == 0 || 2*left < r.calleeFacts(n.Func).weight && !core.Any(r.out[start.out:], r.mayComeRound) {
			return result
		}
		r.discard(start)
	}
	return r.stayingCall(n, origin)
}

// mayComeRound reports whether a call could be a recursion through a value, of which each fold would unroll one more step.
func (r *rewriter) mayComeRound(n *core.Node) bool {
	return n.Op == core.Call && r.summaries.Summary(n.Func).CallsValues
}

// hasOwnFrame reports whether a function's stack memory has to end before some call that it makes.
func (f *Folder) hasOwnFrame(function *core.Func) bool {
	body := f.codeOf(function)
	if body == nil {
		return false
	}
	facts := f.calleeFacts(function)
	return facts.keepsStack && facts.hasReturnCall
}

// expand writes the body of a callee in place of a call.
func (r *rewriter) expand(n *core.Node, onTrial bool) *core.Node {
	function, body, caller := n.Func, r.codeOf(n.Func), r.from
	site := &core.Site{Call: source.Call{At: n.At, Callee: function.Name, Lends: n.Lends, Replaces: n.Replaces}, Parent: n.Via}
	o := r.open(r.inPlaceOf(n, core.Block, function.Result))
	o.isTrial = onTrial
	r.from = &copying{
		function: function, body: body, facts: r.calleeFacts(function), values: make([]*core.Node, body.Count),
		frame: o.node, site: site, sites: map[*core.Site]*core.Site{},
		caller: caller, guards: r.guards, decided: r.decided, depth: caller.depth + 1,
		isSpecialised: function.Specialised || caller.isSpecialised,
	}
	for i, param := range body.Params {
		r.from.values[param.ID] = r.passed(n.Args[i], param)
	}
	r.list(body.Nodes)
	r.from = caller
	result := r.closeBlock(o)
	if n.Type == types.Never && !r.ended {
		r.placeAt(n)
		return r.stay(builtin.CameBack(&r.build))
	}
	return result
}

// mayBeDecided reports whether to see if what is known of its arguments leaves little of a call.
func (r *rewriter) mayBeDecided(call *core.Node) bool {
	body := r.codeOf(call.Func)
	if !r.learns || !r.trustsCallees || body == nil || body.Count > decidableFunction || r.expansions >= deepestTrials || r.overspent() > 0 {
		return false
	}
	if call.Type == types.Never || call.Deferred() || call.Modifiers.Has(syntax.NoInline) || r.summaries.Summary(call.Func).Recursive {
		return false
	}
	if call == r.exhausting {
		// Its loops would run out of steps all over again.
		return false
	}
	isKnown := func(arg *core.Node) bool {
		return arg.IsConst() || r.RefersToOwned(arg) || arg.Op == core.Make || arg.Type.Kind() == types.KindUnion && r.Members(arg) != arg.Type
	}
	return slices.ContainsFunc(call.Args, isKnown) && (r.keepsLifetimes || !r.calleeFacts(call.Func).keepsStack) && !r.isBeingCopied(call.Func)
}

func (r *rewriter) isBeingCopied(function *core.Func) bool {
	for outer := r.from; outer != nil; outer = outer.caller {
		if outer.function == function {
			return true
		}
	}
	return false
}

func (r *rewriter) shouldInline(call *core.Node) bool {
	body := r.codeOf(call.Func)
	if body == nil || !call.Modifiers.Has(syntax.Inline) {
		return false
	}
	if r.from.depth >= deepestInlining || r.nesting >= deepestInlining || r.inlined+body.Count > mostInlined {
		if r.options.Explains {
			r.unexpanded[call.At] = true
		}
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
	room := smallFunction
	if r.build.Count()-r.discarded >= r.size+largeGrowth {
		room = tinyFunction
	}
	return r.expandsSmall && r.roomAfter(call, room) >= 0
}

// roomAfter gives what is left of some room for nodes once a call, and all that it calls, are expanded.
// It is negative if they don't fit or must stay calls. No recursion fits, so each still meets the depth limit.
func (r *rewriter) roomAfter(call *core.Node, room int) int {
	body := r.codeOf(call.Func)
	if body == nil || body.Count > room || call.Type == types.Never || call.Deferred() || call.Modifiers.Has(syntax.NoInline) {
		return -1
	}
	room -= body.Count
	core.Walk(body.Nodes, func(n *core.Node) {
		switch {
		case n.Op == core.Call:
			room = r.roomAfter(n, room)
		case n.Op == core.CallValue, n.Op == core.StackAlloc && len(n.Args) > 1:
			// The first may recurse. The second is fast only for the first few arrays of a call.
			room = -1
		}
	})
	return room
}
