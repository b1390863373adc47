package image

import (
	"math/big"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Image is what a Writer gathered.
type Image struct {
	Types []*types.Type
	// Cells are those of the constants, end to end.
	Cells []value.Cell
}

type reader struct {
	In
	Image
	// unlimited makes the static data, which counts against no limit.
	unlimited value.Runtime
	shells    []shell
}

// shell is an allocation that has still to be filled with so many items.
type shell struct {
	t     *types.Type
	start value.Cell
	items int
	// isData says that it is neither a literal nor a global.
	isData bool
}

// Read makes the types and the constants again. Pointers to globals lead straight to those of a run.
func Read(data string, run *value.Runtime) Image {
	r := &reader{In: In(data)}
	r.readTypes()
	r.shells = make([]shell, r.Int())
	for i := range r.shells {
		r.shells[i] = r.allocate(run)
	}
	for _, s := range r.shells {
		r.fill(s)
	}
	for _, s := range r.shells {
		if s.isData {
			s.start.Object().MakeStatic()
		}
	}
	for range r.Int() {
		r.Cells = r.value(r.Cells, r.nextType())
	}
	return r.Image
}

func (r *reader) allocate(run *value.Runtime) shell {
	t := r.nextType()
	switch r.Int() {
	case isLiteral:
		return shell{t, value.Pointer(value.Literal(r.Text())), 0, false}
	case isGlobal:
		global := &value.Global{Elem: t.Elem(), Count: int64(r.Word())}
		return shell{t, direct(run, global.Address()), 0, false}
	case isCollection:
		return shell{t, value.NewCollection(&r.unlimited, t, 0, nil), r.Int(), true}
	}
	count := r.Int()
	return shell{t, value.Pointer(value.NewAllocator(t.Elem()).Heap(&r.unlimited, int64(count))), count, true}
}

// direct leaves a global that is too large to fault where it is used.
func direct(run *value.Runtime, global value.Cell) (fast value.Cell) {
	fast = global
	defer fault.Ignore()
	return run.Direct(global)
}

func (r *reader) fill(s shell) {
	var add func(index int, item []value.Cell)
	switch rt := &r.unlimited; s.t.Kind() {
	case types.KindPointer:
		add = func(index int, item []value.Cell) {
			rt.Store(value.Cell{Word: uint64(index), Ref: s.start.Ref}, s.t.Elem(), item)
		}
	case types.KindList:
		lists := value.ListsOf(s.t.Elem())
		add = func(_ int, item []value.Cell) { lists.Append(rt, s.start, item) }
	default:
		tables := value.TablesOf(s.t)
		add = func(_ int, item []value.Cell) { tables.Set(rt, s.start, item) }
	}
	var item []value.Cell
	for index := range s.items {
		if item = r.value(item[:0], s.t.Key()); s.t.Kind() == types.KindMap {
			item = r.value(item, s.t.Elem())
		}
		add(index, item)
	}
}

// value appends the cells of one.
func (r *reader) value(cells []value.Cell, t *types.Type) []value.Cell {
	switch kind := t.Kind(); {
	case t.Cells() == 0:
		return cells
	case kind == types.KindStruct:
		for _, field := range t.Fields() {
			cells = r.value(cells, field.Type)
		}
		return cells
	case kind == types.KindUnion:
		tag, end := r.Word(), len(cells)+t.Cells()
		cells = r.value(append(cells, value.Cell{Word: tag}), t.Members()[tag])
		return append(cells, make([]value.Cell, end-len(cells))...)
	case kind == types.KindString:
		return append(cells, value.Text(r.Text()))
	case kind == types.KindMeta:
		return append(cells, value.Type(r.nextType()))
	case t.IsWide():
		n := new(big.Int).SetBytes([]byte(r.Text()))
		if r.Bool() {
			n.Neg(n)
		}
		return append(cells, value.Wide(n))
	case kind == types.KindPointer || t.IsCollection():
		return append(cells, r.reference(t))
	}
	return append(cells, value.Cell{Word: r.Word()})
}

func (r *reader) reference(t *types.Type) value.Cell {
	number := r.Int()
	if number < 0 {
		return value.Cell{Word: r.Word()}
	}
	s := r.shells[number]
	if t.IsCollection() {
		return s.start
	}
	p := value.Cell{Word: r.Word(), Ref: s.start.Ref}
	if r.Bool() {
		p = value.MemberPointer(p, s.t.Elem(), r.Int())
		p.Word = r.Word()
	}
	return p
}
