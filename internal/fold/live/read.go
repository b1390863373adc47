package live

import "doir/internal/core"

// Read marks, by ID, the stack slots whose contents can reach an effect, a result or one of the kept registers.
// So it leaves out variables that only feed themselves, or one another.
func Read(body *core.Body, kept []*core.Node, effectsOf func(*core.Node) core.Effects) []bool {
	s := search{
		effectsOf: effectsOf, parents: make([]*core.Node, body.Count), brings: map[*core.Node][]*core.Node{},
		matters: make([]bool, body.Count), read: make([]bool, body.Count),
	}
	s.survey(body.Nodes, nil)
	for _, n := range kept {
		if n != nil {
			s.need(n)
			s.readThrough(n)
		}
	}
	for len(s.pending) > 0 {
		n := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.follow(n)
	}
	return s.read
}

// search goes from what matters to all that it depends on. Its tables go by ID.
type search struct {
	effectsOf func(*core.Node) core.Effects
	parents   []*core.Node
	// brings has the exits of each region, and the stores to each slot.
	brings        map[*core.Node][]*core.Node
	matters, read []bool
	pending       []*core.Node
}

func (s *search) survey(list []*core.Node, parent *core.Node) {
	for _, n := range list {
		s.parents[n.ID] = parent
		switch {
		case n.Op == core.Exit:
			s.brings[n.Target] = append(s.brings[n.Target], n)
		case n.Op == core.Store && core.SlotOf(n.Args[0]) != nil:
			slot := core.SlotOf(n.Args[0])
			s.brings[slot] = append(s.brings[slot], n)
		case n.Op == core.Return || s.effectsOf(n).Has(core.Observable):
			s.need(n)
		}
		for i := range n.ArmCount() {
			s.survey(n.Arms[i], n)
		}
	}
}

func (s *search) need(nodes ...*core.Node) {
	for _, n := range nodes {
		if n != nil && !n.IsConst() && !s.matters[n.ID] {
			s.matters[n.ID], s.pending = true, append(s.pending, n)
		}
	}
}

func (s *search) follow(n *core.Node) {
	s.need(s.parents[n.ID])
	s.need(n.Args...)
	if n.IsRegion() {
		s.need(s.brings[n]...)
	}
	for i, arg := range n.Args {
		if n.Op == core.Load || !accesses(n, i) {
			s.readThrough(arg)
		}
	}
}

func (s *search) readThrough(pointer *core.Node) {
	if slot := core.SlotOf(pointer); slot != nil && !s.read[slot.ID] {
		s.read[slot.ID] = true
		s.need(s.brings[slot]...)
	}
}
