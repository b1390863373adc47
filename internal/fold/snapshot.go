package fold

import (
	"cmp"
	"slices"

	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// snapshot is a real copy of memory that the model knows all of, for an attempt to work on.
type snapshot struct {
	model   *known.Model
	inScope func(*core.Node) bool
	// size counts the items, up to most.
	size, most int

	copies   []*copied
	byObject map[*known.Object]*copied
	byStatic map[value.Static]*copied
}

// copied is one object in a snapshot.
type copied struct {
	object   *known.Object
	contents *known.Contents
	// names counts the registers and the items that refer to it.
	names int
	start value.Cell
	// before has the cells of its elements as they were made. For a map, keys and values take turns.
	before []value.Cell
}

func (r *rewriter) newSnapshot() *snapshot {
	return &snapshot{model: r.Model, inScope: r.inScope, most: int(r.budget() / 4)}
}

// snapshotOf gives the snapshot that some values need, or nil if they are not all known.
func (r *rewriter) snapshotOf(values []*core.Node) *snapshot {
	if slices.ContainsFunc(values, func(n *core.Node) bool { return !n.IsConst() && !r.RefersToOwned(n) }) {
		return nil
	}
	s := r.newSnapshot()
	if slices.ContainsFunc(values, func(n *core.Node) bool { return !s.include(n) }) {
		r.evaluator.wasted += uint64(s.size)
		return nil
	}
	return s
}

// include takes in a value and all that it refers to. It reports whether that is all known.
func (s *snapshot) include(n *core.Node) bool {
	next := len(s.copies)
	if !s.includeValue(n) {
		return false
	}
	for ; next < len(s.copies); next++ {
		c := s.copies[next]
		for item := range c.items {
			if s.size++; s.size > s.most {
				return false
			}
			if x, _, isKnown := c.contents.Peek(c.object, item); !isKnown || x != nil && !s.includeValue(x) {
				return false
			}
		}
	}
	return true
}

func (s *snapshot) includeValue(n *core.Node) bool {
	if n = s.model.Value(n); n.IsConst() {
		return true
	}
	place := s.model.PlaceOf(n)
	if place == nil {
		isWrapper := known.Content(n) != nil || n.Op == core.Make && n.Type.Kind() == types.KindStruct
		return isWrapper && !slices.ContainsFunc(n.Args, func(part *core.Node) bool { return !s.includeValue(part) })
	}
	o := place.Object
	if !place.Exact || s.model.Contents(o) == nil || !s.inScope(o.Node) {
		return false
	}
	if s.byObject[o] == nil {
		if s.byObject == nil {
			s.byObject = map[*known.Object]*copied{}
		}
		s.byObject[o] = &copied{object: o, contents: s.model.Contents(o)}
		s.copies = append(s.copies, s.byObject[o])
	}
	s.byObject[o].names++
	return true
}

// items gives the numbers of an object's items, in order.
func (c *copied) items(yield func(int) bool) {
	if c.object.Type.Kind() == types.KindMap {
		slices.Values(c.contents.Order)(yield)
		return
	}
	for item := range c.contents.Length * len(c.object.Leaves) {
		if !yield(item) {
			return
		}
	}
}

func (s *snapshot) hasOneName(n *core.Node) bool {
	return s.byObject[s.model.PlaceOf(n).Object].names == 1
}

// make makes the copy.
func (s *snapshot) make(rt *value.Runtime) error {
	// A read-only array is made whole, of what was made before it.
	slices.SortFunc(s.copies, func(a, b *copied) int { return cmp.Compare(a.object.Node.ID, b.object.Node.ID) })
	s.byStatic = map[value.Static]*copied{}
	for _, c := range s.copies {
		c.start = s.allocate(rt, c)
		s.byStatic[c.static()] = c
	}
	for _, c := range s.copies {
		if !c.object.IsReadOnly() {
			s.fill(rt, c)
		}
	}
	return nil
}

func (c *copied) static() value.Static {
	static, _ := value.StaticOf(c.object.Type, c.start)
	return static
}

func (s *snapshot) allocate(rt *value.Runtime, c *copied) value.Cell {
	t, length := c.object.Type, c.contents.Length
	if t.IsCollection() {
		return value.NewCollection(rt, t, 0, nil)
	}
	switch allocator := value.NewAllocator(t.Elem()); {
	case c.object.IsReadOnly():
		return value.Pointer(allocator.ReadOnly(rt, length, s.gather(c)))
	case c.object.Node.Op == core.StackAlloc:
		return value.Pointer(allocator.Stack(rt, int64(length), nil))
	default:
		return value.Pointer(allocator.Heap(rt, int64(length)))
	}
}

// gather sets an object's cells from before, and gives them.
func (s *snapshot) gather(c *copied) []value.Cell {
	o := c.object
	if o.Type.Kind() == types.KindSet {
		for _, item := range c.contents.Order {
			c.before = append(c.before, o.Keys[item].Cells...)
		}
	}
	for item := range c.items {
		if o.IsTable() {
			c.before = append(c.before, o.Keys[item].Cells...)
		}
		x, cells, _ := c.contents.Peek(o, item)
		if x != nil {
			cells = s.cells(x)
		}
		c.before = append(c.before, cells...)
	}
	return c.before
}

func (s *snapshot) fill(rt *value.Runtime, c *copied) {
	t, cells := c.object.Type, s.gather(c)
	width := widthOf(t)
	switch t.Kind() {
	case types.KindPointer:
		for i := range c.contents.Length {
			rt.Store(value.Cell{Word: uint64(i), Ref: c.start.Ref}, t.Elem(), cells[i*width:][:width])
		}
	case types.KindList:
		lists := value.ListsOf(t.Elem())
		for i := range c.contents.Length {
			lists.Append(rt, c.start, cells[i*width:][:width])
		}
	default:
		tables := value.TablesOf(t)
		for i := range c.contents.Order {
			tables.Set(rt, c.start, cells[i*width:][:width])
		}
	}
}

// widthOf counts the cells of an element of an array or a collection. That of a map is a key and its value.
func widthOf(t *types.Type) int {
	if t.Kind() == types.KindMap {
		return t.Key().Cells() + t.Elem().Cells()
	}
	return t.Elem().Cells()
}

// constant gives a value that the snapshot includes as an operand. Unlike other constants it may refer to memory that changes.
func (s *snapshot) constant(n *core.Node) *core.Node { return core.NewConst(n.Type, s.cells(n)...) }

func (s *snapshot) cells(n *core.Node) []value.Cell {
	if n = s.model.Value(n); n.IsConst() {
		return n.Cells
	}
	place := s.model.PlaceOf(n)
	switch {
	case place != nil && place.Object.Node == n:
		return []value.Cell{s.byObject[place.Object].start}
	case n.Op == core.Offset:
		by, _ := countOf(n.Args[1])
		p := s.cells(n.Args[0])[0]
		return []value.Cell{{Word: p.Word + uint64(by), Ref: p.Ref}}
	case n.Op == core.MemberPointer:
		whole := n.Args[0].Type.Elem()
		return []value.Cell{value.MemberPointer(s.cells(n.Args[0])[0], whole, whole.Fields()[n.Index].Cell)}
	case n.Op == core.Convert:
		cells := make([]value.Cell, n.Type.Cells())
		cells[0].Word = uint64(n.Type.Tag(n.Args[0].Type))
		copy(cells[1:], s.cells(n.Args[0]))
		return cells
	}
	var cells []value.Cell
	for _, member := range n.Args {
		cells = append(cells, s.cells(member)...)
	}
	return cells
}

// elements is the contents of some real memory, end to end.
type elements struct {
	t     *types.Type
	count int
	cells []value.Cell
}

func elementsOf(static value.Static) elements {
	e := elements{t: static.Type, count: static.Len()}
	for _, cells := range static.Elements() {
		e.cells = append(e.cells, cells...)
	}
	return e
}

func (c *copied) elementsBefore() elements {
	return elements{c.object.Type, c.contents.Length + len(c.contents.Order), c.before}
}

// key gives the key of an entry of a map or a set, and value an element or the value of an entry.
func (e elements) key(i int) []value.Cell { return e.cells[i*widthOf(e.t):][:e.t.Key().Cells()] }

func (e elements) value(i int) []value.Cell {
	end := (i + 1) * widthOf(e.t)
	return e.cells[end-e.t.Elem().Cells() : end : end]
}

func (e elements) sameAt(other elements, i int) bool {
	return value.Identical(e.t.Key(), e.key(i), other.key(i)) && value.Identical(e.t.Elem(), e.value(i), other.value(i))
}

func (e elements) same(other elements) bool {
	for i := range min(e.count, other.count) {
		if !e.sameAt(other, i) {
			return false
		}
	}
	return e.count == other.count
}

// areStatic reports whether the elements of an array or a list can all be constants.
func (e elements) areStatic() bool {
	for i := 0; i < e.count && e.t.Elem().Holds(value.Referring...); i++ {
		if !value.IsStatic(e.t.Elem(), e.value(i)) {
			return false
		}
	}
	return true
}
