package fold

import "doir/internal/core"

// facts is what is worked out once about a body, however often it is copied.
type facts struct {
	// escapes holds each `stack.alloc` whose address may be kept, so that its lifetime matters.
	escapes map[*core.Node]bool
	// collections is worked out only for a body that makes one.
	collections map[*core.Node]bool
}

func (f *facts) unchanging(body *core.Body) map[*core.Node]bool {
	if f.collections == nil {
		f.collections = unchanging(body)
	}
	return f.collections
}

func (f *Folder) factsOf(body *core.Body) *facts {
	if known := f.facts[body]; known != nil {
		return known
	}
	found := &facts{escapes: map[*core.Node]bool{}}
	core.Walk(body.Nodes, func(n *core.Node) {
		for i, arg := range n.Args {
			if i == 0 && onlyAccesses(n.Op) {
				continue
			}
			for arg.Op == core.MemberPointer || arg.Op == core.Offset {
				arg = arg.Args[0]
			}
			if arg.Op == core.StackAlloc {
				found.escapes[arg] = true
			}
		}
	})
	f.facts[body] = found
	return found
}

// onlyAccesses reports whether an operation uses its first argument, a pointer, without keeping it.
func onlyAccesses(op core.Op) bool {
	return op == core.Load || op == core.Store || op == core.MemberPointer || op == core.Offset
}
