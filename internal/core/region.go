package core

// Boundary is what ties a region to the code around it.
type Boundary struct {
	// Inputs are the outer registers that it uses, in the order of their first use.
	Inputs []*Node
	// Exits are the Exit, Return and Recur nodes in it that lead out of it.
	Exits []*Node
	// OuterAllocs are the `stack.alloc`s in it whose memory belongs to something around it.
	OuterAllocs []*Node
}

// BoundaryOf finds a region's boundary.
func BoundaryOf(region *Node) Boundary {
	var boundary Boundary
	inside, listed := map[*Node]bool{}, map[*Node]bool{}
	Walk([]*Node{region}, func(n *Node) {
		inside[n] = true
		for _, arg := range n.Args {
			if !arg.IsConst() && !inside[arg] && !listed[arg] {
				listed[arg] = true
				boundary.Inputs = append(boundary.Inputs, arg)
			}
		}
		switch {
		case n.Op == Return, (n.Op == Exit || n.Op == Recur) && !inside[n.Target]:
			boundary.Exits = append(boundary.Exits, n)
		case n.Op == StackAlloc && !inside[n.Target]:
			boundary.OuterAllocs = append(boundary.OuterAllocs, n)
		}
	})
	return boundary
}
