package core

import (
	"slices"

	"doir/internal/types"
)

// SettleTailCalls marks the calls of a function to itself that nothing follows. An expanded call around one
// gives its stack memory to the function, since the arguments may point to it.
func SettleTailCalls(f *Func, body *Body) {
	if !callsItself(f, body) {
		return
	}
	tails := tailPositions(f, body)
	around := map[*Node]bool{}
	var search func(list []*Node) bool
	search = func(list []*Node) (found bool) {
		for _, n := range list {
			if tails[n] {
				n.Tail, found = true, true
			} else if n.IsRegion() {
				first, second := search(n.Body), search(n.Else)
				around[n] = first || second
				found = found || around[n]
			}
		}
		return found
	}
	search(body.Nodes)
	Walk(body.Nodes, func(n *Node) {
		if n.Op == StackAlloc && n.Detail != nil && around[n.Target] {
			n.Target = nil
		}
	})
}

// AddTailCalls marks the calls that folding has moved into tail position. That only saves stack,
// so it leaves alone any in an expanded call that owns memory.
func AddTailCalls(f *Func, body *Body) {
	if !callsItself(f, body) {
		return
	}
	tails := tailPositions(f, body)
	var search func(list []*Node)
	search = func(list []*Node) {
		for _, n := range list {
			if tails[n] && !n.Tail {
				n.Detail = &Detail{Func: f, Tail: true}
			} else if n.IsRegion() && !n.Frame {
				search(n.Body)
				search(n.Else)
			}
		}
	}
	search(body.Nodes)
}

func callsItself(f *Func, body *Body) bool {
	calls := false
	Walk(body.Nodes, func(n *Node) { calls = calls || n.Op == Call && n.Func == f })
	return calls
}

// ending is what is left of a function at some place, if that is only to return a value.
type ending struct {
	returns bool
	value   *Node
}

// through gives the ending before n takes its value from source.
func (e ending) through(n, source *Node) ending {
	if e.value == n {
		e.value = source
	}
	return e
}

type tailFinder struct {
	self  *Func
	after map[*Node]ending
	found map[*Node]bool
}

func tailPositions(f *Func, body *Body) map[*Node]bool {
	finder := tailFinder{self: f, after: map[*Node]ending{}, found: map[*Node]bool{}}
	finder.scan(body.Nodes, ending{returns: true})
	return finder.found
}

// scan goes backwards through a list that is followed by rest.
func (t *tailFinder) scan(list []*Node, rest ending) ending {
	for _, n := range slices.Backward(list) {
		switch n.Op {
		case Return:
			rest = ending{true, n.Args[0]}
		case Exit:
			rest = t.after[n.Target].through(n.Target, n.Args[0])
		case Copy:
			rest = rest.through(n, n.Args[0])
		case Block:
			t.after[n] = rest
			rest = t.scan(n.Body, rest)
		case If:
			t.after[n] = rest
			t.scan(n.Body, rest)
			t.scan(n.Else, rest)
			rest = ending{}
		case Loop:
			t.after[n] = rest
			t.scan(n.Body, ending{})
			rest = ending{}
		default:
			if n.Op == Call && n.Func == t.self && (n.Type == types.Never || rest.returns && (rest.value == n || t.self.Result == types.Void)) {
				t.found[n] = true
			}
			rest = ending{}
		}
	}
	return rest
}
