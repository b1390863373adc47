package core

// Components calls visit for each strongly connected component of a graph of functions, callees first.
// It starts from the roots, and has a stack of its own, since a chain of calls may be of any length.
func Components(roots []*Func, callees func(*Func) []*Func, visit func(component []*Func)) {
	type call struct {
		function *Func
		next     []*Func
		// position is the function's in open, and lowest the least that it leads back to.
		position, lowest int
	}
	const finished = -1
	var path []call
	var open []*Func
	positions := map[*Func]int{}
	enter := func(f *Func) {
		positions[f] = len(open)
		path, open = append(path, call{f, callees(f), len(open), len(open)}), append(open, f)
	}
	for _, root := range roots {
		if _, seen := positions[root]; !seen {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if len(top.next) > 0 {
				callee := top.next[0]
				top.next = top.next[1:]
				if position, seen := positions[callee]; !seen {
					enter(callee)
				} else if position != finished {
					top.lowest = min(top.lowest, position)
				}
				continue
			}
			path = path[:len(path)-1]
			if top.lowest < top.position {
				path[len(path)-1].lowest = min(path[len(path)-1].lowest, top.lowest)
				continue
			}
			for _, member := range open[top.position:] {
				positions[member] = finished
			}
			visit(open[top.position:])
			open = open[:top.position]
		}
	}
}
