package value

import (
	"iter"
	"unsafe"

	"doir/internal/rt/types"
)

// Static is one allocation of static data, as a constant refers to it. It is comparable.
type Static struct {
	// Type is that of a pointer to its first element, or that of the collection.
	Type   *types.Type
	object *Object
}

// Route leads from the start of an allocation to where a pointer points.
type Route struct {
	// Element is an index, and Members a path of members within that element.
	Element int64
	Members []types.Field
	// Beyond is an offset from the last of those members.
	Beyond int64
}

// Cell gives where the last of the members starts within the element.
func (r Route) Cell() (cell int) {
	for _, member := range r.Members {
		cell += member.Cell
	}
	return cell
}

// StaticOf gives the allocation that a collection is, or that a pointer points into. It is false for null.
func StaticOf(t *types.Type, p Cell) (Static, bool) {
	if t.IsCollection() {
		return Static{t, p.Object()}, true
	}
	root, elem := rootOf(p, t.Elem())
	return Static{types.Pointer(elem), root}, root != nil
}

// RouteOf gives the way to a constant pointer that is not null.
func RouteOf(t *types.Type, p Cell) Route {
	view := p.Object().about
	if view.storage != memberView {
		return Route{Element: p.Int()}
	}
	stride := max(Stride(view.rootElem), 1)
	element, cell := view.offset/stride, int(view.offset%stride/CellSize)
	members := pathTo(view.rootElem, cell, t.Elem())
	if members == nil {
		// An empty member at the very end lies where the next element starts.
		element, members = element-1, pathTo(view.rootElem, view.rootElem.Cells(), t.Elem())
	}
	return Route{int64(element), members, p.Int()}
}

func pathTo(within *types.Type, cell int, member *types.Type) []types.Field {
	for _, field := range within.Fields() {
		switch inner := cell - field.Cell; {
		case inner == 0 && field.Type == member:
			return []types.Field{field}
		case field.Type.Kind() == types.KindStruct && inner >= 0 && inner <= field.Type.Cells():
			if rest := pathTo(field.Type, inner, member); rest != nil {
				return append([]types.Field{field}, rest...)
			}
		}
	}
	return nil
}

// Global gives the `data.alloc` that the allocation is, or nil.
func (s Static) Global() *Global { return s.object.about.global }

// Literal gives the string constant whose bytes the allocation is, if it is one.
func (s Static) Literal() (string, bool) {
	if s.object.about.storage != literal {
		return "", false
	}
	return unsafe.String((*byte)(s.object.Data), s.object.Readable-1), true
}

// Len counts the elements of read-only data. It is 0 for a global, whose contents are not known.
func (s Static) Len() int {
	if s.Type.IsCollection() {
		return Len(s.Type, s.Start())
	}
	return int(s.object.Readable)
}

// Elements gives the type and the cells of each element of read-only data. For a map, keys and values take turns.
func (s Static) Elements() iter.Seq2[*types.Type, []Cell] {
	return func(yield func(*types.Type, []Cell) bool) {
		t := s.Type
		if t.Kind() == types.KindPointer {
			// An array lies in memory as a list does.
			t = types.List(t.Elem())
		}
		for item := range Items(t, s.Start()) {
			size := t.Key().Cells()
			if !yield(t.Key(), item[:size]) || t.Kind() == types.KindMap && !yield(t.Elem(), item[size:]) {
				return
			}
		}
	}
}

// Scalars calls visit for each scalar of one of the kinds in the allocation's elements.
func (s Static) Scalars(kinds []types.Kind, visit func(*types.Type, *Cell)) {
	if s.Type.Elem().Holds(kinds...) || s.Type.Key().Holds(kinds...) {
		for t, cells := range s.Elements() {
			Scalars(t, cells, kinds, visit)
		}
	}
}

// Neighbours lists the allocations that this one's elements refer to.
func (s Static) Neighbours() []Static {
	var neighbours []Static
	s.Scalars(Referring, func(t *types.Type, c *Cell) {
		if next, ok := StaticOf(t, *c); ok {
			neighbours = append(neighbours, next)
		}
	})
	return neighbours
}

// Start gives a pointer to the allocation's first element.
func (s Static) Start() Cell { return Pointer(s.object) }

// Storage is the kind of memory that an allocation is.
type Storage uint8

// The kinds of memory. A collection is OnHeap, and MadeArray is the array of an aggregate that is not static.
const (
	OnHeap Storage = iota
	OnStack
	MadeArray
	Ended
)

// Storage gives the kind of an allocation that is not static data.
func (s Static) Storage() Storage {
	switch a := s.object.about; {
	case a.storage == freed, a.storage == returned, a.storage == lateOnStack && a.lifetime.ended:
		return Ended
	case a.storage == onStack, a.storage == lateOnStack:
		return OnStack
	case a.storage == madeArray:
		return MadeArray
	}
	return OnHeap
}
