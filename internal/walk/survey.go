package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/syntax"
	"doir/internal/types"
)

// note is what the compiler knows about one node.
type note struct {
	// value is the node's result, or for a pointer into slots what it points to.
	value  operand
	region *region
	// alloc is the ID of the `stack.alloc` of one element that the node is, or points into.
	alloc int32
	exits int32
	// escapes marks a `stack.alloc` that needs real memory, and ownsMemory a Frame that has one.
	escapes, ownsMemory bool
	tailCall            bool
}

// survey counts each region's exits, and finds the stack memory that can be slots.
func (l *lowerer) survey(list []*core.Node) {
	for _, n := range list {
		l.surveyUses(n)
		switch n.Op {
		case core.StackAlloc:
			if len(n.Args) == 1 {
				l.notes[n.ID].alloc = n.ID
			} else {
				l.notes[n.ID].escapes = true
			}
			l.allocs = append(l.allocs, n)
		case core.Copy, core.MemberPointer:
			l.notes[n.ID].alloc = l.notes[n.Args[0].ID].alloc
		case core.Exit:
			l.notes[n.Target.ID].exits++
		case core.Call:
			l.callsItself = l.callsItself || n.Func == l.function.source && n.Func.Host == nil
		case core.Block, core.If, core.Loop, core.Try:
			l.survey(n.Body)
			l.survey(n.Else)
		}
	}
}

func (l *lowerer) surveyUses(n *core.Node) {
	args := n.Args
	if n.Op == core.Load || n.Op == core.Store || n.Op == core.MemberPointer || n.Op == core.Copy {
		args = args[1:]
	}
	for _, arg := range args {
		if alloc := l.notes[arg.ID].alloc; alloc != 0 {
			l.notes[alloc].escapes = true
		}
	}
}

// findOwners marks what needs a lifetime. Note 0 stands for the function.
func (l *lowerer) findOwners() {
	for _, n := range l.allocs {
		if l.notes[n.ID].escapes {
			l.notes[ownerOf(n)].ownsMemory = true
		}
	}
}

func ownerOf(alloc *core.Node) int32 {
	if alloc.Detail == nil || alloc.Target == nil {
		return 0
	}
	return alloc.Target.ID
}

// isLocal reports whether a pointer points into slots.
func (l *lowerer) isLocal(pointer *core.Node) bool {
	alloc := l.notes[pointer.ID].alloc
	return alloc != 0 && !l.notes[alloc].escapes
}

// ending is what is left of a function at some place, if that is only to return a value.
type ending struct {
	returns bool
	value   *core.Node
}

// tailFinder marks the calls of a function to itself that nothing follows.
type tailFinder struct {
	self  *core.Func
	notes []note
	after map[*core.Node]ending
	found bool
}

func (l *lowerer) findTailCalls() bool {
	finder := tailFinder{self: l.function.source, notes: l.notes, after: map[*core.Node]ending{}}
	finder.scan(l.function.body.Nodes, ending{returns: true})
	return finder.found
}

// scan goes backwards through a list that is followed by rest.
func (t *tailFinder) scan(list []*core.Node, rest ending) ending {
	for _, n := range slices.Backward(list) {
		switch n.Op {
		case core.Return:
			rest = ending{true, carried(n)}
		case core.Exit:
			rest = t.after[n.Target].through(n.Target, carried(n))
		case core.Copy:
			rest = rest.through(n, n.Args[0])
		case core.Block:
			t.after[n] = rest
			rest = t.scan(n.Body, rest)
		case core.If:
			t.after[n] = rest
			t.scan(n.Body, rest)
			t.scan(n.Else, rest)
			rest = ending{}
		case core.Loop:
			t.after[n] = rest
			t.scan(n.Body, ending{})
			rest = ending{}
		default:
			if n.Op == core.Call && n.Func == t.self && t.isTail(n, rest) {
				t.notes[n.ID].tailCall, t.found = true, true
			}
			rest = ending{}
		}
	}
	return rest
}

func (t *tailFinder) isTail(call *core.Node, rest ending) bool {
	if call.Type == types.Never {
		return t.self.Result == types.Never || t.self.Modifiers.Has(syntax.Terminating)
	}
	return rest.returns && (rest.value == call || t.self.Result == types.Void)
}

// through gives the ending before n takes its value from source.
func (e ending) through(n, source *core.Node) ending {
	if e.value == n {
		e.value = source
	}
	return e
}

// carried gives the value of an Exit or a Return.
func carried(n *core.Node) *core.Node {
	if len(n.Args) == 0 {
		return core.Nothing
	}
	return n.Args[0]
}

// firstTailCall gives the place at which a loop made of tail calls runs out of steps.
func (l *lowerer) firstTailCall() *core.Node {
	var first *core.Node
	core.Walk(l.function.body.Nodes, func(n *core.Node) {
		if first == nil && l.notes[n.ID].tailCall {
			first = n
		}
	})
	return first
}
