package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/meter"
	"doir/internal/rt/value"
)

// A collection is new memory, so it is never a constant. But if nothing changes it or keeps it,
// its contents are known, and a read-only copy, its stand-in, can stand in for it in an attempt.

// unchanging finds the nodes that give collections which are only ever looked at.
func unchanging(body *core.Body) map[*core.Node]bool {
	var holders []*core.Node
	changed := map[*core.Node]bool{}
	core.Walk(body.Nodes, func(n *core.Node) {
		if n.Type.Holds(value.Collections...) && (n.Op == core.Make || n.Builtin != nil) {
			holders = append(holders, n)
			return
		}
		for _, arg := range n.Args {
			if arg.Type.Holds(value.Collections...) && !onlyLooks(n) {
				changed[arg] = true
			}
		}
	})
	// What is made from a collection may share its parts, so it has to be unchanging too.
	found := map[*core.Node]bool{}
	for _, n := range slices.Backward(holders) {
		found[n] = !changed[n]
		for _, arg := range n.Args {
			changed[arg] = changed[arg] || changed[n] || n.Op != core.Make && !onlyLooks(n)
		}
	}
	return found
}

// onlyLooks reports whether a node neither changes its arguments nor hands them to other code, as `throw` does.
func onlyLooks(n *core.Node) bool {
	return n.Builtin != nil && n.Op != core.Throw && !core.EffectsOf(n).Has(core.Writes)
}

// withStandIns gives a node whose arguments are all constants and that does what n does, or nil.
func (r *rewriter) withStandIns(n *core.Node) *core.Node {
	if slices.ContainsFunc(n.Args, func(arg *core.Node) bool { return !arg.IsConst() && r.standIns[arg] == nil }) {
		return nil
	}
	stand := *n
	stand.Args = slices.Clone(n.Args)
	for i, arg := range n.Args {
		if !arg.IsConst() {
			stand.Args[i] = r.standIns[arg]
		}
	}
	return &stand
}

// attemptOnStandIns evaluates a built-in on unchanging collections. If n gives one itself, that gets a stand-in.
func (r *rewriter) attemptOnStandIns(n, old *core.Node) *core.Node {
	gives := n.Type.Holds(value.Collections...)
	if !gives && len(r.standIns) == 0 || !r.evaluatesCalls() || n.Builtin == nil && n.Op != core.Make {
		return nil
	}
	stand := r.withStandIns(n)
	switch {
	case stand == nil:
	case !gives:
		known := r.attempt(stand)
		if setback := r.evaluator.setbacks[stand]; setback != nil {
			r.evaluator.setbacks[n] = setback
		}
		return known
	case r.factsOf(r.from.body).unchanging(r.from.body)[old] && !n.Deferred() && !core.EffectsOf(n).Has(core.World|core.Writes):
		frozen := r.measure(n.Type, func(limits meter.Limits) ([]value.Cell, error) {
			cells, err := r.machine().Apply(stand, limits)
			if err == nil {
				err = value.Freeze(n.Type, cells)
			}
			return cells, err
		})
		if frozen.setback == nil {
			r.standIns[n] = frozen.constant(n)
		}
	}
	return nil
}
