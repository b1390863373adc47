// Package join turns functions that reach one another by tail calls into one body of loops and blocks.
//
// A tail call is a jump, so such functions are a control-flow graph. Plan decides which of them are copied into
// their callers, layout nests the graph into sequences and loops, and writer spells that as core.
// No function is copied twice into one body: a loop with several ways in gets a variable that says which is meant.
package join

import (
	"cmp"
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
)

const (
	// Every way into a group of functions gets its own copy of them, unless that takes more than spareNodes and mostCopies of each.
	spareNodes, mostCopies = 20_000, 4
	// deepestBody is how far a joined body may nest before it is laid out as one flat loop.
	deepestBody = 1000
)

// Plan says which functions of a program are joined.
type Plan struct {
	outlines map[*core.Func]*outline
	// apart holds the functions that tail calls still call, since several ways lead to them.
	apart map[*core.Func]bool
}

// NewPlan looks at the code of a program. Open holds the functions whose callers are not known.
func NewPlan(top *core.Body, funcs []*core.Func, open map[*core.Func]bool) *Plan {
	p := &Plan{outlines: map[*core.Func]*outline{}, apart: map[*core.Func]bool{}}
	called := p.stillCalled(top, funcs)
	callers := map[*core.Func][]*core.Func{}
	var involved []*core.Func
	size := 0
	for _, f := range funcs {
		for _, callee := range p.callees(f) {
			callers[callee] = append(callers[callee], f)
		}
	}
	for _, f := range funcs {
		if len(callers[f]) > 0 || len(p.callees(f)) > 0 {
			involved, size = append(involved, f), size+f.Body.Count
		}
	}
	entries := slices.DeleteFunc(slices.Clone(involved), func(f *core.Func) bool { return len(callers[f]) > 0 && !open[f] && !called[f] })
	if !p.copiesFit(entries, spareNodes+mostCopies*size) {
		p.setApart(entries, callers)
	} else {
		p.setRecursiveApart(entries, callers)
	}
	return p
}

// stillCalled finds the functions that have a call which cannot become a jump.
func (p *Plan) stillCalled(top *core.Body, funcs []*core.Func) map[*core.Func]bool {
	called := map[*core.Func]bool{}
	flow.EachCall(top, func(call *core.Node) { called[call.Func] = true })
	for _, f := range funcs {
		flow.EachCall(f.Body, func(call *core.Node) {
			if p.outline(f).isSealed || !p.joinable(call) {
				called[call.Func] = true
			}
		})
	}
	return called
}

// Body gives a function's code, with all that is joined to it.
func (p *Plan) Body(f *core.Func) *core.Body {
	if !p.gains(f) {
		return f.Body
	}
	body := write(f, p.graphFrom(f).nested())
	if depthOf(body.Nodes) > deepestBody {
		body = write(f, p.graphFrom(f).flat())
	}
	return body
}

// gains reports whether joining changes a function. One that only calls itself in the ordinary way reads better as it is.
func (p *Plan) gains(f *core.Func) bool {
	return slices.ContainsFunc(p.outline(f).tails, func(t tail) bool {
		return p.joins(f, t.call) && (t.call.Replaces || f.Specialised)
	})
}

// joins reports whether a tail call becomes a jump in the body of root.
func (p *Plan) joins(root *core.Func, call *core.Node) bool {
	return p.joinable(call) && (call.Func == root || !p.apart[call.Func])
}

// joinable reports whether a call could become a jump, as far as it and its callee go.
func (p *Plan) joinable(call *core.Node) bool {
	return isJump(call) && !p.outline(call.Func).isSealed
}

func (p *Plan) outline(f *core.Func) *outline {
	if p.outlines[f] == nil {
		p.outlines[f] = outlineOf(f.Body)
	}
	return p.outlines[f]
}

func (p *Plan) callees(f *core.Func) (called []*core.Func) {
	for _, t := range p.outline(f).tails {
		if p.joinable(t.call) {
			called = append(called, t.call.Func)
		}
	}
	return called
}

func (p *Plan) copiesFit(entries []*core.Func, room int) bool {
	lastReachedFrom := map[*core.Func]*core.Func{}
	for _, entry := range entries {
		lastReachedFrom[entry] = entry
		for pending := []*core.Func{entry}; len(pending) > 0; pending = pending[1:] {
			if room -= pending[0].Body.Count; room < 0 {
				return false
			}
			for _, callee := range p.callees(pending[0]) {
				if lastReachedFrom[callee] != entry {
					lastReachedFrom[callee], pending = entry, append(pending, callee)
				}
			}
		}
	}
	return true
}

// setApart leaves joined only what one body alone would hold.
func (p *Plan) setApart(entries []*core.Func, callers map[*core.Func][]*core.Func) {
	for _, entry := range entries {
		p.apart[entry] = true
	}
	p.eachShared(entries, callers, func(group []*core.Func, ways map[*core.Func]bool) {
		for _, f := range group {
			p.apart[f] = ways[f] || len(ways) > 1 && len(callers[f]) > 1
		}
	})
}

// setRecursiveApart keeps a guest's recursive function from being copied to each of its calls.
// The copies would go on calling one another, and share parts that could then not be expanded.
func (p *Plan) setRecursiveApart(entries []*core.Func, callers map[*core.Func][]*core.Func) {
	// Each component goes by its first function. It recurses if a call within it uses stack.
	components, recurses := map[*core.Func]*core.Func{}, map[*core.Func]bool{}
	flow.Components(entries, func(f *core.Func) []*core.Func { return flow.Callees(f.Body) }, func(component []*core.Func) {
		first := component[0]
		for _, f := range component {
			components[f] = first
		}
		for _, f := range component {
			flow.EachCall(f.Body, func(call *core.Node) {
				recurses[first] = recurses[first] || components[call.Func] == first && !call.Tail
			})
		}
	})
	p.eachShared(entries, callers, func(_ []*core.Func, ways map[*core.Func]bool) {
		if way := only(ways); way != nil && way.Specialised && recurses[components[way]] {
			p.apart[way] = true
		}
	})
}

// eachShared visits each group of functions that jump to one another, and that more than one body would hold,
// with its ways in. What only such a group leads to counts as held by its one way in.
func (p *Plan) eachShared(entries []*core.Func, callers map[*core.Func][]*core.Func, visit func(group []*core.Func, ways map[*core.Func]bool)) {
	isEntry := map[*core.Func]bool{}
	for _, entry := range entries {
		isEntry[entry] = true
	}
	var groups [][]*core.Func
	flow.Components(entries, p.callees, func(group []*core.Func) { groups = append(groups, slices.Clone(group)) })
	// holders gives the body that each function ends up in, or the function itself where that is not worked out.
	holders := map[*core.Func]*core.Func{}
	for _, group := range slices.Backward(groups) {
		ways, outer := map[*core.Func]bool{}, map[*core.Func]bool{}
		for _, f := range group {
			if isEntry[f] {
				ways[f], outer[f] = true, true
			}
			for _, caller := range callers[f] {
				if holder := holders[caller]; holder != nil {
					ways[f], outer[holder] = true, true
				}
			}
		}
		holder := only(outer)
		if holder == nil {
			holder = only(ways)
			visit(group, ways)
		}
		for _, f := range group {
			holders[f] = cmp.Or(holder, f)
		}
	}
}

// only gives the member of a set that has just one, or nil.
func only(set map[*core.Func]bool) *core.Func {
	for f := range set {
		if len(set) == 1 {
			return f
		}
	}
	return nil
}

func depthOf(list []*core.Node) (depth int) {
	for _, n := range list {
		for i := range n.ArmCount() {
			depth = max(depth, 1+depthOf(n.Arms[i]))
		}
	}
	return depth
}
