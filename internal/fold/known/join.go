package known

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// Junction gathers the states of the ways that lead to one point. Its zero value has none.
type Junction struct {
	State   State
	reached bool
	// last is the latest way's state. What the next shares with it needs no second look.
	last State
	// isPartial says that last has been stripped of its memory.
	isPartial bool
	// strays have escaped, but only some ways made them. They may gain items before the next way.
	strays []*Object
}

// Join adds the current state to a junction.
func (m *Model) Join(j *Junction) {
	current := m.State
	meeting := meeting{Model: m, junction: j, a: j.State, b: current}
	if !j.reached {
		j.State, j.reached = current, true
	} else if current != j.last || j.isPartial {
		j.State = meeting.meet()
	}
	j.last, m.State = current, current
	if j.isPartial = meeting.usedFacts; j.isPartial {
		// The next way may share an item with this one, but not the fact that made it agree.
		j.last.owned, j.last.named, j.last.reads = nil, nil, nil
	}
}

// meeting joins two states.
type meeting struct {
	*Model
	junction *Junction
	a, b     State
	// dropped are the items on which the two disagree.
	dropped []*core.Node
	// usedFacts says that some item agrees only because of what b knows of a register.
	usedFacts bool
}

func (m *meeting) meet() State {
	values, last := merger[*core.Node]{m.agreeOn, true}, m.junction.last
	m.State = State{
		constants: merger[*core.Node]{sameOrNil, true}.merge(m.a.constants, m.b.constants, last.constants),
		members:   merger[*types.Type]{eitherMember, true}.merge(m.a.members, m.b.members, last.members),
		spans:     merger[*span]{eitherSpan, true}.merge(m.a.spans, m.b.spans, last.spans),
		named:     values.merge(m.a.named, m.b.named, last.named),
		reads:     values.merge(m.a.reads, m.b.reads, last.reads),
		owned:     merger[*Contents]{m.meetContents, true}.merge(m.a.owned, m.b.owned, last.owned),
	}
	m.escapeDropped()
	return m.State
}

func sameOrNil(_ int, x, y *core.Node) *core.Node {
	if Same(x, y) {
		return x
	}
	return nil
}

// eitherMember gives up on a wide union, or each of many ways would make a wider one.
func eitherMember(_ int, x, y *types.Type) *types.Type {
	if x != y && x.Kind() == types.KindUnion && len(x.Members()) > widestNarrowed {
		return nil
	}
	return types.Union(x, y)
}

// agreeOn gives a value that is right on both ways, or nil. A way may know a register as a constant.
func (m *meeting) agreeOn(_ int, x, y *core.Node) *core.Node {
	switch {
	case x == nil || y == nil:
	case Same(m.valueIn(m.b, x), m.valueIn(m.b, y)):
		m.usedFacts = m.usedFacts || !Same(x, y)
		return x
	case Same(m.valueIn(m.a, x), m.valueIn(m.a, y)):
		return y
	}
	return nil
}

func (m *meeting) drop(n *core.Node) {
	if m.refers(n) {
		m.dropped = append(m.dropped, n)
	}
}

func (m *meeting) meetContents(number int, x, y *Contents) *Contents {
	if x == escaped || y == escaped || x.Length != y.Length || !slices.Equal(x.Order, y.Order) {
		m.EachLink(x, m.drop)
		m.EachLink(y, m.drop)
		return escaped
	}
	o, met := m.objects[number], *x
	if x.rest != y.rest {
		met.rest = nil
	}
	met.items = merger[*core.Node]{combine: func(item int, entry, _ *core.Node) *core.Node {
		if !o.IsTable() && item >= x.Length*len(o.Leaves) {
			return entry
		}
		mine, other := x.item(o, item), y.item(o, item)
		switch agreed := m.agreeOn(item, mine, other); {
		case mine == nil && (entry == nil || entry == unknown):
			m.drop(other)
			return entry
		case agreed == nil:
			m.drop(mine)
			m.drop(other)
			return m.unknownOf(o, item, x, y)
		case agreed == mine && (entry != nil || met.rest != nil):
			return entry
		default:
			return agreed
		}
	}}.merge(x.items, y.items, nil)
	if met.items == x.items && met.rest == x.rest {
		return x
	}
	changed := met
	return &changed
}

// unknownOf gives the entry for an item on which two ways disagree.
func (m *meeting) unknownOf(o *Object, item int, x, y *Contents) *core.Node {
	t := o.Leaves[item%len(o.Leaves)].Type
	if t.Kind() != types.KindUnion || len(t.Members()) > widestNarrowed {
		return unknown
	}
	members := types.Union(m.membersOfItem(o, x, item), m.membersOfItem(o, y, item))
	if members == t {
		return unknown
	}
	if m.vague[members] == nil {
		m.vague[members] = &core.Node{Op: unknown.Op, Type: members}
	}
	return m.vague[members]
}

// escapeDropped makes what the dropped items refer to escape. Where that is on one way only, so does what it holds there.
func (m *meeting) escapeDropped() {
	j := m.junction
	if len(m.dropped)+len(j.strays) == 0 {
		return
	}
	pending, seen := j.strays, map[*Object]bool{}
	follow := func(n *core.Node) { m.EachObject(n, func(o *Object) { pending = append(pending, o) }) }
	for _, n := range m.dropped {
		follow(n)
	}
	for j.strays = nil; len(pending) > 0; {
		o := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[o] {
			continue
		}
		seen[o] = true
		if m.owned.get(o.number) != nil {
			m.Lose(o)
			continue
		}
		if c := m.a.contents(o); c != nil {
			m.EachLink(c, follow)
		}
		if c := m.b.contents(o); c != nil {
			j.strays = append(j.strays, o)
			m.EachLink(c, follow)
		}
	}
}
