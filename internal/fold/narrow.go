package fold

import (
	"doir/internal/core"
	"doir/internal/fold/live"
)

// narrow moves the allocation of a plain variable to just before its first store,
// if that fills it, and all of its other uses follow in the same inner list.
var narrow = pass{"narrow", func(u *unit) {
	if u.options.NoComptime {
		return
	}
	variables := live.Variables(u.body)
	if len(variables) == 0 {
		return
	}
	w := narrower{spans: make(map[*core.Node]*span, len(variables))}
	for _, variable := range variables {
		w.spans[variable] = &span{}
	}
	for _, n := range u.kept {
		if n != nil {
			delete(w.spans, core.SlotOf(n))
		}
	}
	w.survey(u.body.Nodes)
	u.setNodes(core.Rewrite(u.body.Nodes, w.replace))
}}

// span is where a variable is allocated and used.
type span struct {
	// first is its first use, which stands in firstIn, and last is the ID of its last.
	first         *core.Node
	last          int32
	home, firstIn *extent
}

// extent stands for a list, and has the highest ID in it at any depth.
type extent struct{ last int32 }

func (s *span) moves() bool {
	return s != nil && s.first != nil && s.first.Op == core.Store && s.firstIn != s.home && s.last <= s.firstIn.last
}

type narrower struct {
	spans map[*core.Node]*span
	// last is the ID of the latest node surveyed.
	last int32
}

func (w *narrower) survey(list []*core.Node) {
	here := &extent{}
	for _, n := range list {
		w.last = n.ID
		if s := w.spanOf(n); s != nil {
			s.note(n, here)
		}
		for i := range n.ArmCount() {
			w.survey(n.Arms[i])
		}
	}
	here.last = w.last
}

// spanOf gives that of the variable that a node allocates or uses, or nil.
func (w *narrower) spanOf(n *core.Node) *span {
	switch n.Op {
	case core.StackAlloc, core.MemberPointer:
		return w.spans[core.SlotOf(n)]
	case core.Load, core.Store:
		return w.spans[core.SlotOf(n.Args[0])]
	}
	return nil
}

func (s *span) note(n *core.Node, in *extent) {
	if n.Op == core.StackAlloc {
		s.home = in
	} else if s.first == nil {
		s.first, s.firstIn = n, in
	}
	s.last = n.ID
}

func (w *narrower) replace(n *core.Node) []*core.Node {
	switch s := w.spanOf(n); {
	case !s.moves():
	case n.Op == core.StackAlloc:
		return []*core.Node{}
	case n == s.first:
		return []*core.Node{n.Args[0], n}
	}
	return nil
}
