package walk

import (
	"doir/internal/core"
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
			if l.isTail(n) {
				l.tailCalls = append(l.tailCalls, n)
			}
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

// carried gives the value of an Exit or a Return.
func carried(n *core.Node) *core.Node {
	if len(n.Args) == 0 {
		return core.Nothing
	}
	return n.Args[0]
}
