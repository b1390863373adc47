package known

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Contents is what an owned Object holds in one State. It never changes.
type Contents struct {
	// Length counts the elements of an array or a list. Order lists the items that a map or a set has.
	Length int
	Order  []int

	// items has those that are not as rest says.
	items *trie[*core.Node]
	// rest is nil if they are unknown.
	rest *filler
	// mayLink says that an item may refer to an Object.
	mayLink bool
}

// filler is the cells of many constant elements, end to end.
type filler struct{ cells []value.Cell }

var (
	zeros = &filler{}
	// unknown is the entry for an item of which rest is not true. Another with its Op has the members of a union as its Type.
	unknown = &core.Node{Op: core.OpCount}
	// escaped is the entry for an Object that has escaped. One without an entry has too, or was never made on this path.
	escaped = &Contents{}
)

// Contents gives what an object holds, or nil if it has escaped.
func (m *Model) Contents(o *Object) *Contents { return m.State.contents(o) }

func (s State) contents(o *Object) *Contents {
	if c := s.owned.get(o.number); c != escaped {
		return c
	}
	return nil
}

// Peek gives an item as a value, or else as the cells of a constant, or neither if it is unknown.
// The value may be out of scope.
func (c *Contents) Peek(o *Object, item int) (n *core.Node, cells []value.Cell, known bool) {
	if n = c.items.get(item); n != nil {
		return n, nil, n.Op != unknown.Op
	}
	element, leaf := item/len(o.Leaves), o.Leaves[item%len(o.Leaves)]
	switch size := leaf.Type.Cells(); {
	case size == 0:
		return nil, nil, true
	case c.rest == zeros:
		// A collection in fresh memory is a new one, and no constant.
		return nil, zeroCells(size), !leaf.Type.Holds(value.Collections...)
	case c.rest != nil:
		return nil, c.rest.cells[element*o.Type.Elem().Cells()+leaf.Cell:][:size:size], true
	}
	return nil, nil, false
}

var fewZeros [8]value.Cell

func zeroCells(count int) []value.Cell {
	if count <= len(fewZeros) {
		return fewZeros[:count:count]
	}
	return make([]value.Cell, count)
}

func (c *Contents) item(o *Object, item int) *core.Node {
	n, cells, known := c.Peek(o, item)
	switch {
	case !known:
		return nil
	case n == nil:
		return core.NewConst(o.Leaves[item%len(o.Leaves)].Type, cells...)
	}
	return n
}

// Item gives an item of an owned object, or nil if it has to be read. Then what it referred to escapes.
func (m *Model) Item(o *Object, item int) *core.Node {
	n := m.Contents(o).item(o, item)
	if n == nil {
		return nil
	}
	if n = m.Value(n); m.isUsable(n) {
		return n
	}
	m.Escape(n)
	return nil
}

// membersOfItem gives what an item that is a union may hold.
func (m *Model) membersOfItem(o *Object, c *Contents, item int) *types.Type {
	if n := c.item(o, item); n != nil {
		return m.membersAnywhere(n)
	}
	if entry := c.items.get(item); entry != nil && entry != unknown {
		return entry.Type
	}
	return o.Leaves[item%len(o.Leaves)].Type
}

// ReadItem notes that a register has read an item which Item could not give.
func (m *Model) ReadItem(o *Object, item int, n *core.Node) {
	if c := m.Contents(o); c != nil && n.Type.Kind() == types.KindUnion {
		m.annotate(n).members = m.membersOfItem(o, c, item)
	}
	m.SetItem(o, item, n)
}

// SetItem notes an item of an object, if that is still owned. Nil says that it is not known.
func (m *Model) SetItem(o *Object, item int, n *core.Node) {
	m.change(o, func(c *Contents) {
		if n == nil {
			n = unknown
		}
		c.items, c.mayLink = c.items.with(item, n), c.mayLink || m.refers(n)
	})
}

// Resize notes the new length of a list.
func (m *Model) Resize(o *Object, length int) { m.change(o, func(c *Contents) { c.Length = length }) }

// Reorder notes which items a map or a set has.
func (m *Model) Reorder(o *Object, order []int) { m.change(o, func(c *Contents) { c.Order = order }) }

// Fill notes that an array or a list holds so many constant elements, whose cells lie end to end.
func (m *Model) Fill(o *Object, length int, cells []value.Cell) {
	m.change(o, func(c *Contents) { *c = Contents{Length: length, rest: &filler{cells}} })
}

// ForgetItems keeps only the shape of an object.
func (m *Model) ForgetItems(o *Object) {
	m.EscapeItems(o)
	m.change(o, func(c *Contents) { *c = Contents{Length: c.Length, Order: c.Order} })
}

func (m *Model) change(o *Object, edit func(*Contents)) {
	old := m.Contents(o)
	if old == nil {
		return
	}
	changed := *old
	edit(&changed)
	m.owned = m.owned.with(o.number, &changed)
	if o.isReadBlindly {
		m.reads = nil
	}
}

// EachLink visits the items that refer to objects.
func (m *Model) EachLink(c *Contents, visit func(*core.Node)) {
	if !c.mayLink {
		return
	}
	c.items.each(func(_ int, n *core.Node) {
		if m.refers(n) {
			visit(n)
		}
	})
}

// Escape gives up the memory that a value refers to, and all that this holds.
func (m *Model) Escape(n *core.Node) {
	if m.refers(n) {
		m.EachObject(n, m.Lose)
	}
}

// EscapeItems is Escape for each item of an object, which itself stays owned unless it holds itself.
func (m *Model) EscapeItems(o *Object) {
	if c := m.Contents(o); c != nil {
		m.EachLink(c, m.Escape)
	}
}

// Lose is Escape for an object.
func (m *Model) Lose(o *Object) {
	// A work list, since a linked list may be long.
	for pending := []*Object{o}; len(pending) > 0; {
		o, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if c := m.Contents(o); c != nil {
			m.owned = m.owned.with(o.number, escaped)
			m.EachLink(c, func(n *core.Node) { m.EachObject(n, func(next *Object) { pending = append(pending, next) }) })
		}
	}
}

type namedItem struct {
	object *Object
	item   int
}

// Named gives an item of a global or an escaped allocation, or nil.
func (m *Model) Named(o *Object, item int) *core.Node {
	slot, seen := m.namedSlots[namedItem{o, item}]
	if n := m.named.get(slot); seen && m.isUsable(n) {
		return m.Value(n)
	}
	return nil
}

// SetNamed notes such an item. Nil says that it is not known.
func (m *Model) SetNamed(o *Object, item int, n *core.Node) {
	slot, seen := m.namedSlots[namedItem{o, item}]
	if !seen && n == nil {
		return
	}
	if !seen {
		slot = len(m.namedSlots)
		m.namedSlots[namedItem{o, item}] = slot
	}
	m.named = m.named.with(slot, n)
}

// ForgetReads is for a change to memory that one of the reads may have seen.
func (m *Model) ForgetReads() { m.reads = nil }
