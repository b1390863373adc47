package fold

import (
	"doir/internal/core"
	"doir/internal/core/flow"
)

// facts is what is worked out once about a body, however often it is copied.
type facts struct {
	escapes flow.Escapes
	// origins holds each Try whose place a Throw passes on.
	origins map[*core.Node]bool
	// weight is that of its code, and keepsStack says that a pointer to its stack memory may outlive it.
	weight     int
	keepsStack bool
	// hasReturnCall says that it has a call before which that memory ends.
	hasReturnCall bool
}

func factsOf(body *core.Body) *facts {
	found := &facts{escapes: flow.EscapesIn(body.Nodes), origins: map[*core.Node]bool{}, weight: weigh(body.Nodes)}
	core.Walk(body.Nodes, func(n *core.Node) {
		if n.Op == core.Throw {
			found.origins[n.Args[1]] = true
		}
		found.hasReturnCall = found.hasReturnCall || n.IsReturnCall()
		found.keepsStack = found.keepsStack || n.Op == core.StackAlloc && found.escapes[n] == flow.Escaped
	})
	return found
}

// calleeFacts gives the facts of the code that expanding a function copies.
func (f *Folder) calleeFacts(function *core.Func) *facts {
	body := f.codeOf(function)
	if f.facts[body] == nil {
		f.facts[body] = factsOf(body)
	}
	return f.facts[body]
}

// weigh counts the operations of a list that are real work, and not just the moving of values.
func weigh(list []*core.Node) (weight int) {
	core.Walk(list, func(n *core.Node) {
		switch n.Op {
		case core.Const, core.Copy, core.Convert, core.Make, core.Member, core.Block, core.Exit, core.Return, core.StackAlloc, core.HeapAlloc:
		case core.Load, core.Store, core.MemberPointer, core.Offset, core.ListSet:
			if core.EffectsOf(n).Has(core.Faults) {
				weight++
			}
		default:
			weight++
		}
	})
	return weight
}
