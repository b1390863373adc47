package flow

import "doir/internal/core"

// Components calls visit for each strongly connected component of a graph, such as that of calls, callees first.
// It starts from the roots, and has a stack of its own, since a chain of calls may be of any length.
func Components[N comparable](roots []N, callees func(N) []N, visit func(component []N)) {
	type call struct {
		function N
		next     []N
		// position is the function's in open, and lowest the least that it leads back to.
		position, lowest int
	}
	const finished = -1
	var path []call
	var open []N
	positions := map[N]int{}
	enter := func(f N) {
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

// EachCall visits the direct calls in a body, which may be nil.
func EachCall(body *core.Body, visit func(call *core.Node)) {
	if body == nil {
		return
	}
	core.Walk(body.Nodes, func(n *core.Node) {
		if n.Op == core.Call {
			visit(n)
		}
	})
}

// Callees lists the function of each direct call in a body.
func Callees(body *core.Body) (called []*core.Func) {
	EachCall(body, func(call *core.Node) { called = append(called, call.Func) })
	return called
}
