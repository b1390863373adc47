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

// Outcome gives the result of a test, if the value decides it.
func (g Given) Outcome(test *core.Node) (truth, decided bool) {
	return g.outcome(test, deepestInference)
}

func (g Given) outcome(n *core.Node, depth int) (truth, decided bool) {
	switch {
	case depth == 0 || n.Deferred() || !isBit(n.Type):
		return false, false
	case n == g.Register:
		return g.Value.IsConst() && g.Value.Cells[0].Word != 0, g.Value.IsConst()
	case n.Op == core.Not:
		truth, decided = g.outcome(n.Args[0], depth-1)
		return !truth, decided
	case n.Op == core.Convert && isBit(n.Args[0].Type):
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
