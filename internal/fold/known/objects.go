package known

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	// mostLeaves is the largest struct whose members are followed, and MostKeys the largest map or set.
	mostLeaves = 64
	MostKeys   = 256
	// MostElements is the longest array or list.
	MostElements = 1 << 20
)

// Object is one allocation that the model can tell from all others. Its items are numbered:
// an element's leaves in turn for an array or a list, and for a map or a set each key that it has ever had.
type Object struct {
	// Node is the register that makes it. It is nil for a global.
	Node *core.Node
	// Type is that of a pointer to it, or of the collection.
	Type *types.Type
	// Leaves are the parts of each element.
	Leaves []Leaf
	// Keys has the key of each item of a map or a set.
	Keys []*core.Node

	number int
	// origin is the node of the source that made it.
	origin  *core.Node
	itemFor map[string]int
	// isReadBlindly says that some read of it is among the reads, so that a write has to forget those.
	isReadBlindly bool
}

// Leaf is a part of an element that is followed as one value.
type Leaf struct {
	Type *types.Type
	// Cell is where it starts in the element, and Path the members that lead to it.
	Cell int
	Path []int
}

// Place is a pointer into an Object, or for a collection the Object itself.
type Place struct {
	Object *Object
	// Exact says that Element and Leaf are known. The element may be out of bounds.
	Exact   bool
	Element int64
	Leaf    int
	// InMember marks the pointer to a member, which cannot reach its neighbours.
	InMember bool
}

// Item gives the first item at an exact place.
func (p *Place) Item() int { return int(p.Element)*len(p.Object.Leaves) + p.Leaf }

// IsTable reports whether the object is a map or a set.
func (o *Object) IsTable() bool {
	return o.Type.Kind() == types.KindMap || o.Type.Kind() == types.KindSet
}

// IsReadOnly reports whether the object is the array of an aggregate.
func (o *Object) IsReadOnly() bool {
	return o.Node != nil && o.Node.Op == core.Make && o.Type.Kind() == types.KindPointer
}

// IsSplit reports whether a type is followed member by member.
func IsSplit(t *types.Type) bool { return t.Kind() == types.KindStruct && len(t.Fields()) > 0 }

// LeavesOf gives the leaves of a type, or nil if they are too many.
func (m *Model) LeavesOf(t *types.Type) []Leaf {
	leaves, listed := m.leaves[t]
	if listed {
		return leaves
	}
	if !IsSplit(t) {
		leaves = []Leaf{{Type: t}}
	}
	for i := 0; IsSplit(t) && i < len(t.Fields()); i++ {
		field := t.Fields()[i]
		inner := m.LeavesOf(field.Type)
		if inner == nil || len(leaves)+len(inner) > mostLeaves {
			leaves = nil
			break
		}
		for _, leaf := range inner {
			leaves = append(leaves, Leaf{leaf.Type, field.Cell + leaf.Cell, slices.Concat([]int{i}, leaf.Path)})
		}
	}
	m.leaves[t] = leaves
	return leaves
}

func (m *Model) newObject(t *types.Type) *Object {
	o := &Object{Type: t, number: len(m.objects)}
	if t.Kind() == types.KindPointer {
		o.Leaves = m.LeavesOf(t.Elem())
	} else {
		o.Leaves = []Leaf{{Type: t.Elem()}}
	}
	if o.Leaves == nil {
		return nil
	}
	m.objects = append(m.objects, o)
	return o
}

// Own starts to follow the new memory that n gives: so many elements, all zero. It gives nil if they are too many.
// The origin is the node of the source that n comes from.
func (m *Model) Own(n, origin *core.Node, length int64) *Object {
	if length < 0 || length > MostElements {
		return nil
	}
	o := m.newObject(n.Type)
	if o == nil {
		return nil
	}
	o.Node, o.origin, m.newest[origin] = n, origin, o
	m.setPlace(n, Place{Object: o, Exact: true})
	m.owned = m.owned.with(o.number, &Contents{Length: int(length), rest: zeros})
	return o
}

func (m *Model) setPlace(n *core.Node, place Place) {
	note := m.annotate(n)
	note.place, note.refers = &place, true
}

// PlaceOf gives where a pointer points, or which collection a register is. It is nil if that is not known.
func (m *Model) PlaceOf(n *core.Node) *Place {
	if !n.IsConst() {
		return m.noteOf(n).place
	}
	if n.Type.Kind() != types.KindPointer {
		return nil
	}
	static, ok := value.StaticOf(n.Type, n.Cells[0])
	if !ok || static.Global() == nil {
		return nil
	}
	o, seen := m.globals[static.Global()]
	if !seen {
		o = m.newObject(static.Type)
		m.globals[static.Global()] = o
	}
	if o == nil {
		return nil
	}
	route := value.RouteOf(n.Type, n.Cells[0])
	place, within := &Place{Object: o, Exact: route.Beyond == 0 && isNear(route.Element), Element: route.Element}, static.Type.Elem()
	for _, member := range route.Members {
		place.enter(m, within, slices.IndexFunc(within.Fields(), func(f types.Field) bool { return f.Name == member.Name }))
		within = member.Type
	}
	return place
}

// isNear reports whether an index is small enough to work with.
func isNear(index int64) bool { return -1<<40 < index && index < 1<<40 }

func (p *Place) enter(m *Model, structure *types.Type, member int) {
	p.InMember = true
	for _, field := range structure.Fields()[:member] {
		p.Leaf += len(m.LeavesOf(field.Type))
	}
}

// Derive notes where an Offset or a MemberPointer points, and gives that, or nil.
func (m *Model) Derive(n *core.Node) *Place {
	from := m.PlaceOf(n.Args[0])
	if from == nil {
		return nil
	}
	place := *from
	if n.Op == core.MemberPointer {
		place.enter(m, n.Args[0].Type.Elem(), int(n.Index))
	} else if by := n.Args[1]; by.IsConst() && !place.InMember {
		place.Element += value.Count(by.Type, by.Cells[0])
		place.Exact = place.Exact && isNear(place.Element)
	} else {
		place.Exact = false
	}
	if !place.Exact {
		place.Element = 0
	}
	m.setPlace(n, place)
	return m.noteOf(n).place
}

// Wrap notes that a struct or a union is made of its operands, which do not escape by that.
func (m *Model) Wrap(n *core.Node) {
	if slices.ContainsFunc(n.Args, m.refers) {
		m.annotate(n).refers = true
	}
}

func (m *Model) refers(n *core.Node) bool { return n != nil && m.noteOf(n).refers }

// EachObject visits the objects that a value refers to directly.
func (m *Model) EachObject(n *core.Node, visit func(*Object)) {
	switch note := m.noteOf(n); {
	case note.place != nil:
		visit(note.place.Object)
	case note.refers:
		for _, part := range n.Args {
			m.EachObject(part, visit)
		}
	}
}

// RefersToOwned reports whether a value refers to memory that has not escaped.
func (m *Model) RefersToOwned(n *core.Node) (refers bool) {
	if m.refers(n) {
		m.EachObject(n, func(o *Object) { refers = refers || m.Contents(o) != nil })
	}
	return refers
}

// ItemOfKey gives the item for a key of a map or a set, unless that is not known or `equal` is not its identity.
func (m *Model) ItemOfKey(o *Object, key *core.Node) (item int, ok bool) {
	if !key.IsConst() || !IsPlainKey(key.Type) {
		return 0, false
	}
	spelling := string(m.identities.Append(nil, key.Type, key.Cells))
	item, ok = o.itemFor[spelling]
	if !ok {
		if o.itemFor == nil {
			o.itemFor = map[string]int{}
		}
		item, o.itemFor[spelling], o.Keys = len(o.Keys), len(o.Keys), append(o.Keys, key)
	}
	return item, true
}

// IsPlainKey reports whether keys of a type are equal exactly when they are the same.
func IsPlainKey(t *types.Type) bool {
	return !t.Holds(types.KindFloat, types.KindPointer, types.KindList, types.KindMap, types.KindSet)
}
