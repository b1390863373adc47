package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// arm is what writing one arm of a branch showed.
type arm struct {
	// ways counts those from it to the end of the branch, and leaves says that it has an exit to a region outside.
	ways   int
	leaves bool
}

func (r *rewriter) branch(old *core.Node) *core.Node {
	o := r.openCopy(old)
	n := o.node
	condition := n.Args[0]
	if condition.IsConst() {
		n.Op, n.Args, n.Arms = core.Block, nil, n.Arms[:1]
		r.decided++
		r.list(old.Arms[1-condition.Cells[0].Word])
		return r.closeBlock(o)
	}
	return r.undecided(o, old.Arms, func(arm int) { r.Assume(condition, arm == 0) })
}

// undecided fills in and closes an If or a Switch. Assume notes what holds at the start of an arm.
func (r *rewriter) undecided(o *opening, old [][]*core.Node, assume func(arm int)) *core.Node {
	n := o.node
	entry, all := r.State, outermost{n.Args[0].ID, nothingOutside.exit, nothingOutside.target}
	arms := make([]arm, len(old))
	r.guards++
	r.nesting++
	for i := range old {
		r.State, r.outermost = entry, nothingOutside
		if r.learns {
			assume(i)
		}
		before := len(o.ways)
		r.list(old[i])
		r.runOff(o)
		n.Arms[i], arms[i], all = r.cut(o), arm{len(o.ways) - before, r.outermost.target < n.ID}, all.with(r.outermost)
	}
	r.nesting--
	r.outermost = all
	if live := r.onlyLiveArm(o, arms); live >= 0 {
		return r.hoist(o, live)
	}
	return r.close(o)
}

// onlyLiveArm gives the arm by which alone control can go on, at its end or by its exits, or else -1.
func (r *rewriter) onlyLiveArm(o *opening, arms []arm) int {
	goesOn := func(a arm) bool { return a.ways > 0 }
	if len(o.ways) == 0 {
		goesOn = func(a arm) bool { return a.leaves }
	}
	live := slices.IndexFunc(arms, goesOn)
	if !r.learns || live < 0 || slices.ContainsFunc(arms[live+1:], goesOn) || len(o.ways) > 1 {
		return -1
	}
	if len(o.ways) == 1 && !isAtEnd(o.ways[0], o.node.Arms[live]) {
		return -1
	}
	return live
}

// hoist puts the live arm after its branch, so that its registers, and what is known of them, stay in scope.
func (r *rewriter) hoist(o *opening, live int) *core.Node {
	n, result := o.node, core.Nothing
	list, register := n.Arms[live], *n
	if len(o.ways) == 1 {
		list, result = r.takeWay(o.ways[0], list)
	}
	r.unlog(o)
	n.Arms[live], n.Type, o.ways = nil, types.Void, []way{{}}
	if register.Type != types.Void {
		n.Name = 0
	}
	r.finish(o)
	for _, hoisted := range list {
		r.place(hoisted)
	}
	return r.named(result, &register, result.ID > n.ID)
}
