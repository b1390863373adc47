package format

import (
	"unsafe"

	"doir/internal/rt/shape"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// item is an argument, or an element of a list.
type item struct {
	typ   *types.Type
	cells []value.Cell
	// home is where it was loaded from, if it was.
	home identity
	// as is what it was before a front end lowered it, or nil.
	as *shape.Shape
}

// identity tells a list from an equal one. A struct has one only if a pointer led to it.
type identity struct {
	collection unsafe.Pointer
	address    value.Address
	// typ is needed because a struct and its first member may share an address.
	typ *types.Type
}

func isText(t *types.Type) bool    { return t == types.String || t.IsBytes() }
func isInteger(t *types.Type) bool { return t.Kind() == types.KindInt }
func isFloat(t *types.Type) bool   { return t.Kind() == types.KindFloat }

func isList(t *types.Type) bool {
	return t.Kind() == types.KindList || t.Kind() == types.KindSet || t.Kind() == types.KindStruct
}

// isReference reports whether a type is a pointer that stands for its target, and not for text.
func isReference(t *types.Type) bool { return t.Kind() == types.KindPointer && !t.IsBytes() }

// loadedType is the type of an argument as a directive sees it.
func loadedType(t *types.Type) *types.Type {
	if isReference(t) {
		return t.Elem()
	}
	return t
}

// followedType is the type of a list's element as a directive sees it.
func followedType(t *types.Type) *types.Type {
	for isReference(t) {
		t = t.Elem()
	}
	return t
}

func (x item) isNull() bool { return x.typ.Kind() == types.KindPointer && x.cells[0].Object() == nil }

// loaded goes through one pointer, and faults if that is null.
func (x item) loaded(rt *value.Runtime) item {
	if !isReference(x.typ) {
		return x
	}
	elem := x.typ.Elem()
	cells := make([]value.Cell, elem.Cells())
	rt.Load(x.cells[0], elem, cells)
	return item{elem, cells, identity{address: value.AddressOf(x.cells[0]), typ: elem}, x.as}
}

// followed goes through pointers until it meets a null one or something else.
func (x item) followed(rt *value.Runtime) item {
	for isReference(x.typ) && !x.isNull() {
		x = x.loaded(rt)
	}
	return x
}

// resolved is followed, but looks into unions and boxes too.
func (x item) resolved(rt *value.Runtime) item {
	for {
		x = x.followed(rt)
		outer := x.typ
		if x.as, x.typ, x.cells = value.Unwrapped(x.as, x.typ, x.cells); x.typ == outer {
			return x
		}
	}
}

// printsAsList is for an item that is resolved.
func (x item) printsAsList() bool { return isList(x.typ) && !x.as.Is(shape.Bytes) }

// identity gives that of a list, or false if it has none.
func (x item) identity() (identity, bool) {
	if x.typ.IsCollection() {
		return identity{collection: x.cells[0].Ref}, true
	}
	return x.home, x.home.typ != nil
}

// length counts the elements of a list. A null pointer is an empty one.
func (x item) length() int {
	switch x.typ.Kind() {
	case types.KindPointer:
		return 0
	case types.KindStruct:
		return len(x.typ.Fields())
	}
	return value.Len(x.typ, x.cells[0])
}

// sequence is the items that directives have yet to take.
type sequence struct {
	// One of types, fields and elem says what they are.
	types  []*types.Type
	fields []types.Field
	elem   *types.Type
	cells  []value.Cell
	left   int
	// as has their shapes for its parts, or is nil.
	as *shape.Shape
	// ofCall marks a call's own arguments.
	ofCall bool
}

// elements gives those of a list.
func (x item) elements(rt *value.Runtime) sequence {
	count, as := x.length(), x.as.For(x.typ)
	switch {
	case count == 0:
		return sequence{}
	case x.typ.Kind() == types.KindStruct:
		return sequence{fields: x.typ.Fields(), cells: x.cells, left: count, as: as}
	}
	elem := x.typ.Elem()
	rt.Reserve(uint64(count*elem.Cells()), uint64(value.CellSize))
	cells := make([]value.Cell, 0, count*elem.Cells())
	for element := range value.Items(x.typ, x.cells[0]) {
		cells = append(cells, element...)
	}
	return sequence{elem: elem, cells: cells, left: count, as: as}
}

// next takes an item as it is stored.
func (s *sequence) next() item {
	t, part := s.elem, 0
	if s.ofCall {
		part = len(s.types) - s.left
		t = s.types[part]
	} else if t == nil {
		part = len(s.fields) - s.left
		t = s.fields[part].Type
	}
	size := t.Cells()
	x := item{typ: t, cells: s.cells[:size], as: s.as.Part(part).Shape}
	s.cells, s.left = s.cells[size:], s.left-1
	return x
}
