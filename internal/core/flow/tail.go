package flow

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// TailCalls finds the calls in a function's code after which it only returns their result.
func TailCalls(f *core.Func, list []*core.Node) map[*core.Node]bool {
	finder := tailFinder{void: f.Result == types.Void, after: map[*core.Node]ending{}, found: map[*core.Node]bool{}}
	finder.scan(list, ending{leaves: true})
	return finder.found
}

// TailCallsOfFrame is TailCalls for an expanded call. A region in it that comesBack may go on after it has been left.
func TailCallsOfFrame(frame *core.Node, comesBack func(region *core.Node) bool) map[*core.Node]bool {
	finder := tailFinder{
		void: frame.Type == types.Void, inFrame: true, comesBack: comesBack,
		after: map[*core.Node]ending{frame: {true, frame}}, found: map[*core.Node]bool{},
	}
	finder.scan(frame.Body(), ending{leaves: true})
	return finder.found
}

// ending is what is left to do at some place, if that is only to leave with a value.
type ending struct {
	leaves bool
	value  *core.Node
}

// through gives the ending before n takes its value from source.
func (e ending) through(n, source *core.Node) ending {
	if e.value == n {
		e.value = source
	}
	return e
}

type tailFinder struct {
	void, inFrame bool
	comesBack     func(*core.Node) bool
	// after has the ending that follows each open region.
	after map[*core.Node]ending
	found map[*core.Node]bool
}

// scan goes backwards through a list that is followed by rest, and gives the ending at its start.
func (t *tailFinder) scan(list []*core.Node, rest ending) ending {
	for _, n := range slices.Backward(list) {
		switch {
		case n.Op == core.Return:
			rest = ending{!t.inFrame, n.Args[0]}
		case n.Op == core.Exit:
			rest = t.after[n.Target].through(n.Target, n.Args[0])
		case n.Op == core.Copy:
			rest = rest.through(n, n.Args[0])
		case n.Op == core.Native && n.Builtin.Traces:
		case n.IsRegion():
			rest = t.region(n, rest)
		default:
			isCall := n.Op == core.Call || n.Op == core.CallValue || n.Op == core.Recur
			if isCall && (n.Type == types.Never || rest.leaves && (rest.value == n || t.void)) {
				t.found[n] = true
			}
			rest = ending{}
		}
	}
	return rest
}

func (t *tailFinder) region(n *core.Node, rest ending) ending {
	if n.Op == core.Try {
		return ending{}
	}
	if t.comesBack != nil && t.comesBack(n) {
		rest = ending{}
	}
	t.after[n] = rest
	if n.Op == core.Loop {
		rest = ending{}
	}
	var start ending
	for _, arm := range n.Arms {
		start = t.scan(arm, rest)
	}
	if n.Op != core.Block {
		return ending{}
	}
	return start
}
