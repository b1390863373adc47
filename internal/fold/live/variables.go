// Package live finds the stores to variables that nothing needs. It changes no code.
//
// There are two questions. Read asks which variables matter at all, in whatever order the code runs.
// DeadStores asks, of each store to a plain variable, whether any way leads from it to a load.
package live

import "doir/internal/core"

// accesses reports whether an operand is only where a node loads, stores or finds a member.
func accesses(n *core.Node, operand int) bool {
	return operand == 0 && (n.Op == core.Load || n.Op == core.Store || n.Op == core.MemberPointer)
}

// Variables lists the plain variables of a body: each is one element of stack memory that is only loaded and stored,
// whole or by its members.
func Variables(body *core.Body) (variables []*core.Node) {
	var slots []*core.Node
	exposed := make([]bool, body.Count)
	core.Walk(body.Nodes, func(n *core.Node) {
		if n.Op == core.StackAlloc && core.SlotOf(n) != nil {
			slots = append(slots, n)
		}
		for i, arg := range n.Args {
			if slot := core.SlotOf(arg); slot != nil && !accesses(n, i) {
				exposed[slot.ID] = true
			}
		}
	})
	for _, slot := range slots {
		if !exposed[slot.ID] {
			variables = append(variables, slot)
		}
	}
	return variables
}
