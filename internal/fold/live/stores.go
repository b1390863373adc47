package live

import (
	"math/bits"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// workPerNode bounds the work of unions, for each node and each level of a set.
const workPerNode = 32

// DeadStores lists the stores to plain variables that no load can see. The kept registers are read at the end.
// Where the search takes too long it gives up, and lists those that it has found.
//
// It goes backwards twice, however deep the loops are. The first time it leaves out the ways back to their starts.
// A shortest way from the start of a loop to a load goes back only to the loops around it. So the second time,
// what is live on going back is at most what was found at the start of that loop, or of one around it.
func DeadStores(body *core.Body, kept []*core.Node, effectsOf func(*core.Node) core.Effects) []*core.Node {
	variables := Variables(body)
	if len(variables) == 0 {
		return nil
	}
	l := liveness{
		effectsOf: effectsOf, numbers: make([]int32, body.Count),
		after: make([]*set, body.Count), starts: map[*core.Node]*set{},
	}
	l.height = bits.Len(uint(len(variables) / leafBits))
	l.mostWork = workPerNode * body.Count * (l.height + 1)
	for i, variable := range variables {
		l.numbers[variable.ID] = int32(i + 1)
	}
	for _, n := range kept {
		if n != nil {
			l.atEnd = l.mark(l.atEnd, n, true)
		}
	}
	if core.Any(body.Nodes, func(n *core.Node) bool { return n.Op == core.Loop }) {
		l.list(body.Nodes, l.atEnd, surroundings{})
	}
	l.final = true
	l.list(body.Nodes, l.atEnd, surroundings{})
	return l.dead
}

// liveness goes backwards through a body, with the set of variables that may yet be loaded.
type liveness struct {
	sets
	effectsOf func(*core.Node) core.Effects
	mostWork  int
	// numbers has, by ID, that of each plain variable, from 1.
	numbers []int32
	// after has, by ID, what is live after each region, and starts what the first walk found at the start of each loop.
	after  []*set
	starts map[*core.Node]*set
	atEnd  *set
	// final is set for the second walk.
	final bool
	dead  []*core.Node
}

// surroundings is what is live where the `try`s around a list catch, and where the loops around it start.
type surroundings struct{ caught, repeated *set }

// numberOf gives that of the plain variable that a pointer is into, or 0.
func (l *liveness) numberOf(pointer *core.Node) int {
	if slot := core.SlotOf(pointer); slot != nil {
		return int(l.numbers[slot.ID])
	}
	return 0
}

func (l *liveness) mark(live *set, pointer *core.Node, isLive bool) *set {
	if variable := l.numberOf(pointer); variable != 0 {
		return l.with(live, variable, isLive)
	}
	return live
}

// list gives what is live before a list, from what is live at its end.
func (l *liveness) list(list []*core.Node, live *set, around surroundings) *set {
	for _, n := range slices.Backward(list) {
		if l.work > l.mostWork {
			return nil
		}
		live = l.node(n, live, around)
	}
	return live
}

func (l *liveness) node(n *core.Node, live *set, around surroundings) *set {
	if n.Type == types.Never {
		live = nil
	}
	switch {
	case n.IsRegion():
		return l.region(n, live, around)
	case n.Op == core.Exit:
		return l.after[n.Target.ID]
	case n.Op == core.Return:
		return l.atEnd
	case n.Op == core.StackAlloc:
		live = l.mark(live, n, false)
	case n.Op == core.Load:
		live = l.mark(live, n.Args[0], true)
	case n.Op == core.Store:
		live = l.store(n, live)
	}
	if around.caught != nil && l.mayRaise(n) {
		return l.union(live, around.caught)
	}
	return live
}

func (l *liveness) mayRaise(n *core.Node) bool {
	return n.Type == types.Never || n.Op == core.Call || l.effectsOf(n).Has(core.Faults)
}

func (l *liveness) store(n *core.Node, live *set) *set {
	variable := l.numberOf(n.Args[0])
	if variable == 0 {
		return live
	}
	if l.final && !l.has(live, variable) {
		l.dead = append(l.dead, n)
	}
	if n.Args[0].Op == core.MemberPointer {
		// The other members are still there.
		return live
	}
	return l.with(live, variable, false)
}

func (l *liveness) region(n *core.Node, live *set, around surroundings) (before *set) {
	l.after[n.ID] = live
	switch n.Op {
	case core.Try:
		around.caught = l.union(live, around.caught)
	case core.Loop:
		if !l.final {
			l.starts[n] = l.list(n.Body(), nil, around)
			return l.starts[n]
		}
		around.repeated = l.union(l.starts[n], around.repeated)
		live = around.repeated
	}
	for _, arm := range n.Arms {
		before = l.union(before, l.list(arm, live, around))
	}
	return before
}
