package walk

import (
	"doir/internal/core"
	"doir/internal/core/flow"
)

// note is what the compiler knows about one node.
type note struct {
	// value is the node's result, or for a pointer into slots what it points to.
	value  operand
	region *region
	exits  int32
	// isLocal marks a pointer into stack memory that is slots, and ownsMemory a Frame that has any other.
	isLocal, ownsMemory bool
}

// takeNotes counts each region's exits, and finds the tail calls and the stack memory that can be slots.
func (l *lowerer) takeNotes(list []*core.Node) {
	var escapes flow.Escapes
	core.Walk(list, func(n *core.Node) {
		switch n.Op {
		case core.StackAlloc:
			if escapes == nil {
				escapes = flow.EscapesIn(list)
			}
			l.notes[n.ID].isLocal = escapes[n] == flow.Variable
			if !l.isLocal(n) {
				l.notes[ownerOf(n)].ownsMemory = true
			}
			l.allocs = append(l.allocs, n)
		case core.Copy, core.MemberPointer:
			l.notes[n.ID].isLocal = l.isLocal(n.Args[0])
		case core.Exit:
			l.notes[n.Target.ID].exits++
		case core.Call:
			if l.isTail(n) {
				l.tailCalls = append(l.tailCalls, n)
			}
		}
	})
}

// ownerOf gives the index of the note for what a `stack.alloc` belongs to. Note 0 stands for the function.
func ownerOf(alloc *core.Node) int32 {
	if alloc.Target == nil {
		return 0
	}
	return alloc.Target.ID
}

// isLocal reports whether a pointer points into slots.
func (l *lowerer) isLocal(pointer *core.Node) bool { return l.notes[pointer.ID].isLocal }
