package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/rt/value"
)

// overwrites lists, going backwards through a list, the stores that happen before anything can look.
type overwrites []*core.Node

const mostOverwrites = 16

// hides takes in the next node that would stay, and reports whether it is a store that a later one hides.
// One that may fault is never hidden, since the fault has its place.
func (o *overwrites) hides(n *core.Node, effects core.Effects) bool {
	switch {
	case (n.Op == core.Store || n.Op == core.ListSet) && !effects.Has(core.Faults):
		if slices.ContainsFunc(*o, func(later *core.Node) bool { return isSameTarget(later, n) }) {
			return true
		}
		if len(*o) == mostOverwrites {
			*o = slices.Delete(*o, 0, 1)
		}
		*o = append(*o, n)
	case n.IsRegion() || n.Op == core.Call || effects.Has(^core.Allocates):
		*o = (*o)[:0]
	}
	return false
}

// isSameTarget compares all that two stores are given but their values.
func isSameTarget(a, b *core.Node) bool {
	return slices.EqualFunc(a.Args[:len(a.Args)-1], b.Args[:len(b.Args)-1], known.Same)
}

// dropFirstZeros drops each store of zero to a variable that nothing has used since its allocation in the same list.
func dropFirstZeros(body *core.Body) {
	// fresh has, by ID, the number of the list of each such variable.
	fresh, lists := make([]int32, body.Count), int32(0)
	var drop func(list []*core.Node) []*core.Node
	drop = func(list []*core.Node) []*core.Node {
		lists++
		here, kept := lists, list[:0]
		for _, n := range list {
			if n.Op == core.Store && fresh[n.Args[0].ID] == here && isAllZero(n.Args[1]) {
				continue
			}
			for _, arg := range n.Args {
				fresh[arg.ID] = 0
			}
			if core.SlotOf(n) == n {
				fresh[n.ID] = here
			}
			for i := range n.ArmCount() {
				n.Arms[i] = drop(n.Arms[i])
			}
			kept = append(kept, n)
		}
		return kept
	}
	body.Nodes = drop(body.Nodes)
}

// isAllZero reports whether a value is what new memory holds.
func isAllZero(n *core.Node) bool {
	return n.IsConst() && !n.Type.Holds(value.Collections...) &&
		!slices.ContainsFunc(n.Cells, func(c value.Cell) bool { return c != value.Cell{} })
}
