package fold

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Memory is small if it has at most longestSplit elements and largestSplit cells, and mostVariables of its items are read.
const longestSplit, largestSplit, mostVariables = 4096, 1 << 14, 256

// uses is how a body uses its allocations. It assumes that all of them go, and keeps what is then still referred to.
// So holders go along with what they held, even in a cycle. Its tables go by ID.
type uses struct {
	items       map[*core.Node]int
	allocations []*allocation
	// owner has the allocation that a node makes, points into or acts on, and parts which part, if that is one.
	owner []*allocation
	parts []*part
	// users counts the uses of each register. Exposed marks those whose values are needed as they are.
	users   []int32
	exposed []bool
	pending []*core.Node
}

func usesIn(u *unit) *uses {
	count := u.body.Count
	s := &uses{items: u.items, owner: make([]*allocation, count), parts: make([]*part, count), users: make([]int32, count), exposed: make([]bool, count)}
	countUses := func(args []*core.Node) {
		for _, arg := range args {
			if arg != nil {
				s.users[arg.ID]++
			}
		}
	}
	countUses(u.kept)
	core.Walk(u.body.Nodes, func(n *core.Node) { countUses(n.Args) })
	s.expose(u.kept...)
	core.Walk(u.body.Nodes, s.note)
	for _, a := range s.allocations {
		s.decide(a)
	}
	s.spread()
	return s
}

// mayBeSplit reports whether a node makes memory that is not a plain variable already.
func mayBeSplit(n *core.Node) bool {
	switch n.Op {
	case core.StackAlloc:
		return len(n.Args) > 1 || n.Type.Elem().Kind() == types.KindStruct
	case core.Make:
		return n.Type.Kind() != types.KindStruct
	case core.Native:
		return copiesList(n)
	}
	return n.Op == core.HeapAlloc
}

func copiesList(native *core.Node) bool {
	return native.Builtin.Name == "list.repeat" || native.Builtin.Name == "list.copy"
}

// isWrapper reports whether a node only puts values in a struct or a union.
func isWrapper(n *core.Node) bool {
	isMade := n.Op == core.Make && n.Type.Kind() == types.KindStruct || n.Op == core.Convert && n.Type.Kind() == types.KindUnion
	return isMade && !n.Deferred()
}

func (s *uses) note(n *core.Node) {
	switch {
	case isWrapper(n):
	case n.Deferred():
		s.expose(n.Args...)
	case mayBeSplit(n) && s.noteAllocation(n):
	case len(n.Args) > 0 && s.owner[n.Args[0].ID] != nil && s.isAddress(n.Args[0]) && s.noteAccess(n, s.owner[n.Args[0].ID]):
		s.owner[n.ID] = s.owner[n.Args[0].ID]
	default:
		s.expose(n.Args...)
	}
}

// isAddress tells, of the nodes that have an owner, those that refer to it from those that read or write it.
func (s *uses) isAddress(n *core.Node) bool {
	return n.Op == core.Offset || n.Op == core.MemberPointer || s.owner[n.ID].node == n
}

func (s *uses) noteAllocation(n *core.Node) bool {
	a := &allocation{node: n, items: map[int]*part{}}
	length := int64(1)
	switch {
	case n.Op == core.Make:
		length, a.held = int64(len(n.Args)), n.Args[:len(n.Args):len(n.Args)]
		a.initial = func(index int) *core.Node { return a.held[index] }
	case n.Op == core.Native:
		length, a.initial = s.copiedBy(n)
		s.expose(n.Args...)
	case len(n.Args) > 1:
		length = smallCount(n.Args[1])
	}
	if length < 0 || length > longestSplit || n.Type.Elem() == types.Bool || length*int64(n.Type.Elem().Cells()) > largestSplit {
		return false
	}
	a.length, s.owner[n.ID], s.allocations = int(length), a, append(s.allocations, a)
	if n.Type.Kind() == types.KindPointer && length > 0 {
		s.parts[n.ID] = a.item(0)
	}
	return true
}

// smallCount gives a constant from 0 to longestSplit, or else -1.
func smallCount(n *core.Node) int64 {
	count, ok := countOf(n)
	if !ok || count < 0 || count > longestSplit {
		return -1
	}
	return count
}

// copiedBy gives the elements of a `list.copy` or a `list.repeat`. The length is negative if they are not known.
func (s *uses) copiedBy(n *core.Node) (length int64, element func(int) *core.Node) {
	from, times := n.Args[0], int64(1)
	if len(n.Args) > 1 {
		times = smallCount(n.Args[1])
	}
	if times < 0 || from.Type != n.Type {
		return -1, nil
	}
	if from.Op == core.Make && s.users[from.ID] == 1 {
		return times * int64(len(from.Args)), func(index int) *core.Node { return from.Args[index%len(from.Args)] }
	}
	if !from.IsConst() || !n.Safe {
		return -1, nil
	}
	static, ok := value.StaticOf(from.Type, from.Cells[0])
	if !ok || static.Len() > longestSplit {
		return -1, nil
	}
	e := elementsOf(static)
	return times * int64(e.count), func(index int) *core.Node { return core.NewConst(e.t.Elem(), e.value(index%e.count)...) }
}

// noteAccess reports whether a node is one that variables can stand in for.
func (s *uses) noteAccess(n *core.Node, a *allocation) bool {
	if a.node.Type.IsCollection() {
		return s.noteOperation(n, a)
	}
	p := s.parts[n.Args[0].ID]
	switch {
	case p == nil:
		return false
	case n.Op == core.Offset:
		by, ok := countOf(n.Args[1])
		if !ok || p.parent != nil || by < int64(-p.item) || by >= int64(a.length-p.item) {
			return false
		}
		s.parts[n.ID] = a.item(p.item + int(by))
		return true
	case n.Op == core.MemberPointer:
		p = p.member(int(n.Index))
	case n.Op == core.Load:
		p.noteLoad()
	case n.Op == core.Store && a.node.Op != core.Make:
		p.noteStore(n.Args[1])
	case n.Op == core.Native && n.Builtin.Name == "heap.free" && n.Safe:
		a.reshaped = true
		return true
	default:
		return false
	}
	s.parts[n.ID], a.unproven = p, a.unproven || !n.Safe
	return true
}

// noteOperation is noteAccess for a collection.
func (s *uses) noteOperation(n *core.Node, a *allocation) bool {
	item, resolved := s.items[n]
	if !resolved {
		if n.Op != core.ListGet && n.Op != core.ListSet {
			return false
		}
		// The model may have given up a list whose length never changes.
		item, a.unproven = int(smallCount(n.Args[1])), true
		if item < 0 || item >= a.length {
			return false
		}
	}
	p := a.item(item)
	switch n.Builtin.Name {
	case "list.get", "map.get", "list.pop":
		if s.users[n.ID] > 0 && n.Type == types.Void {
			return false
		}
		if s.users[n.ID] > 0 {
			p.noteLoad()
		}
		s.parts[n.ID] = p
	case "list.set", "list.append", "map.set":
		p.noteStore(n.Args[len(n.Args)-1])
		s.parts[n.ID] = p
	case "map.remove", "set.add", "set.remove":
	default:
		return false
	}
	if n.Builtin.Name == "map.set" {
		p.key = n.Args[1]
	}
	a.reshaped = a.reshaped || n.Op == core.Native
	return true
}

func (s *uses) expose(values ...*core.Node) {
	for _, n := range values {
		if n != nil && !n.IsConst() && !s.exposed[n.ID] {
			s.exposed[n.ID], s.pending = true, append(s.pending, n)
		}
	}
}

// spread keeps each allocation that an exposed value refers to, and exposes what that holds.
func (s *uses) spread() {
	for len(s.pending) > 0 {
		n := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if a := s.owner[n.ID]; a != nil && s.isAddress(n) && !a.stays {
			a.stays = true
			s.expose(a.held...)
		} else if isWrapper(n) {
			s.expose(n.Args...)
		}
	}
}
