package flow

import "doir/internal/core"

// Settle makes the body of code that has just been checked. It writes down what the code's shape means,
// so that no pass can change that. F is nil for the top level.
func Settle(f *core.Func, params, nodes []*core.Node) *core.Body {
	SettleRethrows(nodes)
	body := core.NewBody(params, nodes)
	if callsItself(f, body) {
		settleTailCalls(f, body)
	}
	Inspect("check", f, body)
	return body
}

// Catcher gives the Try that a value comes from, by way of registers alone, or else Nothing.
func Catcher(n *core.Node) *core.Node {
	for n.Op == core.UnionGet || n.Op == core.Convert || n.Op == core.Copy {
		n = n.Args[0]
	}
	if n.Op != core.Try {
		return core.Nothing
	}
	return n
}

// SettleRethrows gives each Throw its origin, going by the last argument that the program gave it.
func SettleRethrows(list []*core.Node) {
	core.Walk(list, func(n *core.Node) {
		if n.Op == core.Throw {
			n.Args = []*core.Node{n.Args[0], Catcher(n.Args[len(n.Args)-1])}
		}
	})
}

// settleTailCalls marks the calls of a function to itself that nothing follows. An expanded call around one
// gives its stack memory to the function, since the arguments may point to it.
func settleTailCalls(f *core.Func, body *core.Body) {
	tails, around := TailCalls(f, body.Nodes), map[*core.Node]bool{}
	var search func(list []*core.Node) bool
	search = func(list []*core.Node) (found bool) {
		for _, n := range list {
			if tails[n] && n.Calls(f) && !n.IsReturnCall() {
				n.Tail, n.Replaces, found = true, false, true
			}
			for i := range n.ArmCount() {
				if search(n.Arms[i]) {
					around[n], found = true, true
				}
			}
		}
		return found
	}
	search(body.Nodes)
	core.Walk(body.Nodes, func(n *core.Node) {
		if n.Op == core.StackAlloc && around[n.Target] {
			n.Target = nil
		}
	})
}

// AddTailCalls marks the calls of a function to itself that folding has moved into tail position.
// That only saves stack, so it leaves alone any in an expanded call that owns memory.
func AddTailCalls(f *core.Func, body *core.Body) {
	if !callsItself(f, body) {
		return
	}
	tails := TailCalls(f, body.Nodes)
	var search func(list []*core.Node)
	search = func(list []*core.Node) {
		for _, n := range list {
			if tails[n] && n.Calls(f) && !n.IsReturnCall() {
				n.Tail, n.Replaces = true, false
			}
			for i := 0; i < n.ArmCount() && !n.Frame; i++ {
				search(n.Arms[i])
			}
		}
	}
	search(body.Nodes)
}

func callsItself(f *core.Func, body *core.Body) bool {
	return f != nil && core.Any(body.Nodes, func(n *core.Node) bool { return n.Calls(f) })
}
