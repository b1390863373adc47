package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// An interpreter often loops over a few things that its guest decides, such as a call's arguments. Left as a loop,
// that would index the guest's memory by a counter, and so keep all of it out of variables.

// mostPasses and largestUnrolled, in nodes, bound what one loop may become.
const mostPasses, largestUnrolled = 32, 4000

// unroll writes out each pass of a loop in specialised code, if the test that starts a pass is always decided.
// It gives nil if the loop has to stay.
func (r *rewriter) unroll(old *core.Node) *core.Node {
	if !r.from.isSpecialised || !r.mayGrow() || r.deferred || old.Deferred() || r.tooLong[old] {
		return nil
	}
	lead, test := firstTest(old.Body())
	if test == nil {
		return nil
	}
	start := r.checkpoint()
	o := r.openCopy(old)
	o.node.Op, o.isTrial = core.Block, true
	passes := 0
	for ; passes <= mostPasses && r.build.Count()-start.nodes <= largestUnrolled && r.decides(lead, test); passes++ {
		r.list(old.Body())
		if r.ended {
			r.copied = max(r.copied, start.copied+r.build.Count()-start.nodes)
			return r.closeBlock(o)
		}
	}
	r.discard(start)
	if passes > 0 {
		// That happens once for each loop, so it need not use up what the trials of loops may waste.
		r.tooLong[old], r.discarded = true, start.discarded
	}
	return nil
}

// firstTest gives the first way out of a list, at any depth of blocks, and the code that leads to it.
// The test is nil unless that way is an If, with no loop before it.
func firstTest(list []*core.Node) (lead []*core.Node, test *core.Node) {
	for i, n := range list {
		stops := func(inner *core.Node) bool {
			return inner.Op == core.Loop || inner.Op == core.Return || inner.Op == core.Exit && inner.Target.ID < n.ID
		}
		switch {
		case !core.Any(list[i:i+1], stops):
		case n.Op == core.If:
			return list[:i], n
		case n.Op == core.Block && !n.Deferred():
			lead, test = firstTest(n.Body())
			return slices.Concat(list[:i], lead), test
		default:
			return nil, nil
		}
	}
	return nil, nil
}

// decides reports whether the code that leads to a test would make its condition known, and not by a bound that is far off.
func (r *rewriter) decides(lead []*core.Node, test *core.Node) bool {
	start := r.checkpoint()
	r.list(lead)
	isKnown := r.ended || r.value(test.Args[0]).IsConst() && !r.isFarOff(test.Args[0])
	r.discard(start)
	r.discarded = start.discarded
	return isKnown
}

// isFarOff reports whether a condition compares two known integers that are more than mostPasses apart.
func (r *rewriter) isFarOff(condition *core.Node) bool {
	for condition.Op == core.Convert || condition.Op == core.Copy {
		condition = condition.Args[0]
	}
	if condition.Op < core.Less || condition.Op > core.NotEqual || condition.Args[0].Type.Kind() != types.KindInt {
		return false
	}
	a, hasA := countOf(r.value(condition.Args[0]))
	b, hasB := countOf(r.value(condition.Args[1]))
	return hasA && hasB && (a > b+mostPasses || b > a+mostPasses)
}
