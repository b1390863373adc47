package fold

import "doir/internal/core"

// usage says, by ID, what uses each register of a body, and where each stands.
type usage struct {
	// users has core.Nothing for a use by code elsewhere.
	users [][]*core.Node
	// listOf has the ID of the first node of the list that holds it.
	listOf []int32
}

func usageIn(u *unit) usage {
	s := usage{make([][]*core.Node, u.body.Count), make([]int32, u.body.Count)}
	for _, n := range u.kept {
		if n != nil {
			s.users[n.ID] = append(s.users[n.ID], core.Nothing)
		}
	}
	s.note(u.body.Nodes)
	return s
}

func (s usage) note(list []*core.Node) {
	for _, n := range list {
		s.listOf[n.ID] = list[0].ID
		for _, arg := range n.Args {
			if !arg.IsConst() {
				s.users[arg.ID] = append(s.users[arg.ID], n)
			}
		}
		for i := range n.ArmCount() {
			s.note(n.Arms[i])
		}
	}
}

// leadsTo reports whether one node stands before another in the same list.
func (s usage) leadsTo(first, later *core.Node) bool {
	return first.ID < later.ID && s.listOf[first.ID] == s.listOf[later.ID]
}
