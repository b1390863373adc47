package flow

import "doir/internal/core"

// Uses counts, by ID, the operands that each node of a body is.
func Uses(body *core.Body) []int32 {
	uses := make([]int32, body.Count)
	core.Walk(body.Nodes, func(n *core.Node) {
		for _, arg := range n.Args {
			uses[arg.ID]++
		}
	})
	return uses
}

// Boundary is what ties a region to the code around it.
type Boundary struct {
	// Inputs are the outer registers that it uses, in the order of their first use.
	Inputs []*core.Node
	// Exits are the Exit, Return and Recur nodes in it that lead out of it.
	Exits []*core.Node
	// OuterAllocs are the `stack.alloc`s in it whose memory belongs to something around it.
	OuterAllocs []*core.Node
}

// BoundaryOf finds a region's boundary.
func BoundaryOf(region *core.Node) Boundary {
	var boundary Boundary
	inside, listed := map[*core.Node]bool{}, map[*core.Node]bool{}
	core.Walk([]*core.Node{region}, func(n *core.Node) {
		inside[n] = true
		for _, arg := range n.Args {
			if !arg.IsConst() && !inside[arg] && !listed[arg] {
				listed[arg] = true
				boundary.Inputs = append(boundary.Inputs, arg)
			}
		}
		switch {
		case n.Op == core.Return, (n.Op == core.Exit || n.Op == core.Recur) && !inside[n.Target]:
			boundary.Exits = append(boundary.Exits, n)
		case n.Op == core.StackAlloc && !inside[n.Target]:
			boundary.OuterAllocs = append(boundary.OuterAllocs, n)
		}
	})
	return boundary
}
