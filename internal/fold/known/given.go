package known

import (
	"doir/internal/core"
	"doir/internal/rt/types"
)

// Given supposes that a register has the value of another node. It needs no model, so a pass can try each way into a test.
type Given struct {
	Register, Value *core.Node
	// Members is what the value may hold, if it is a union.
	Members *types.Type
}

// Arm gives the arm that an If or a Switch runs, if the value decides it.
func (g Given) Arm(branch *core.Node) (arm int, decided bool) {
	selector, cases := branch.Args[0], branch.Cases
	switch {
	case branch.Op == core.If:
		truth, decided := g.outcome(selector, deepestInference)
		if truth {
			return 0, decided
		}
		return 1, decided
	case selector != g.Register:
		return 0, false
	case g.Value.IsConst():
		return cases.ArmOf(g.Value.Cells[0]), true
	case selector.Type.Kind() == types.KindUnion && g.Members.Kind() != types.KindUnion:
		return cases.ArmOf(core.TagKey(selector.Type, g.Members)), true
	}
	return 0, false
}

func (g Given) outcome(n *core.Node, depth int) (truth, decided bool) {
	switch {
	case depth == 0 || n.Deferred() || !IsCondition(n.Type):
		return false, false
	case n == g.Register:
		return g.Value.IsConst() && g.Value.Cells[0].Word != 0, g.Value.IsConst()
	case n.Op == core.Not:
		truth, decided = g.outcome(n.Args[0], depth-1)
		return !truth, decided
	case n.Op == core.Convert && IsCondition(n.Args[0].Type):
		return g.outcome(n.Args[0], depth-1)
	case testsUnion(n) && n.Args[0] == g.Register:
		return unionOutcome(n, g.Members)
	}
	test, negated, ok := comparisonOf(n)
	if !ok || test.op != core.Equal {
		return false, false
	}
	a, b := g.valueOf(test.args[0]), g.valueOf(test.args[1])
	return Same(a, b) != negated, a.IsConst() && b.IsConst() && equalMeansSame(a.Type)
}

func (g Given) valueOf(n *core.Node) *core.Node {
	if n == g.Register {
		return g.Value
	}
	return n
}
