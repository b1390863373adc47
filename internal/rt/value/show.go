package value

import (
	"cmp"
	"unicode/utf8"

	"doir/internal/rt/clip"
	"doir/internal/rt/fault"
	"doir/internal/rt/quote"
	"doir/internal/rt/shape"
	"doir/internal/rt/types"
)

// Show appends a value as `write` shows it.
func (rt *Runtime) Show(out []byte, t *types.Type, cells []Cell) []byte {
	if t.IsNumber() && !t.IsWide() {
		return AppendNumber(out, t, cells[0])
	}
	return (&shower{rt: rt, out: out}).show(t, cells)
}

// Inspect is Show, but quotes all text and runes, and puts its type's name before a struct.
func (rt *Runtime) Inspect(out []byte, t *types.Type, cells []Cell) []byte {
	return (&shower{rt: rt, out: out, inspecting: true}).show(t, cells)
}

// Describe gives a value for a fault's message: short, with text quoted, and following no pointer.
func (rt *Runtime) Describe(t *types.Type, cells []Cell) string {
	const longest = 80
	s := shower{rt: rt, quoting: true, brief: longest}
	return clip.Characters(string(s.show(t, cells)), longest)
}

func (s *shower) show(t *types.Type, cells []Cell) []byte { return s.showAs(nil, t, cells) }

func (s *shower) showAs(as *shape.Shape, t *types.Type, cells []Cell) []byte {
	s.reserved = unreservedText
	if t.Kind() == types.KindPointer && s.brief == 0 {
		// Only inside a value may a pointer be null.
		cells[0].Object().length()
	}
	for s.begin(as, t, cells); len(s.open) > 0 && !s.isFull(); s.reserve() {
		s.resume()
	}
	s.reserve()
	return s.out
}

// isFull reports whether a brief text has all that is wanted.
func (s *shower) isFull() bool { return s.brief > 0 && len(s.out) > utf8.UTFMax*s.brief }

// unreservedText is how long a text may grow before it counts against the limits.
const unreservedText = 1 << 10

// shower keeps its own stack, since a linked list may be a million long.
type shower struct {
	rt       *Runtime
	out      []byte
	reserved int
	open     []opened
	// quoting quotes text even outside braces. brief, unless it is 0, is about how many runes are wanted.
	inspecting, quoting bool
	brief               int
	// glancing makes a brief text follow pointers.
	glancing bool
	// path is the pointers followed to get here, and onPath the same as a set.
	path   []pointee
	onPath map[pointee]bool
}

// opened is a struct, a collection or an array that is partly written.
type opened struct {
	typ *types.Type
	as  *shape.Shape
	// cells is a struct's value, an array's pointer, or that of the map's entry whose key was just written.
	cells []Cell
	items cursor
	// next counts the parts that are written.
	next int
	// pathLength counts the pointers and collections that led to it.
	pathLength int
}

// pointee has a type, because a member and its own first member share an address.
type pointee struct {
	address Address
	elem    *types.Type
}

// reserve stops data that is small in memory, but shared so often that its text is huge.
func (s *shower) reserve() {
	if len(s.out) > s.reserved {
		s.rt.Reserve(uint64(len(s.out)), 1)
		s.reserved = len(s.out) + len(s.out)/4
	}
}

// begin writes a scalar, or opens a struct or a collection.
func (s *shower) begin(as *shape.Shape, t *types.Type, cells []Cell) {
	for {
		as, t, cells = Unwrapped(as, t, cells)
		open, _ := brackets(as)
		switch {
		case as != nil && s.shapedAtom(as, t, cells):
			return
		case t.Kind() == types.KindPointer && s.glancing && cells[0].Object() != nil:
			// A union may hold a pointer to itself, and then only the text's length ends this.
			if t, cells = t.Elem(), s.glanceThrough(as, t, cells[0]); cells == nil || s.isFull() {
				return
			}
		case t.Kind() == types.KindPointer && s.brief > 0 && cells[0].Object() != nil:
			s.out = append(s.out, "<pointer>"...)
			return
		case t.Kind() == types.KindPointer && !t.IsBytes() && cells[0].Object() != nil:
			t, cells = t.Elem(), s.follow(cells[0], t.Elem())
		case t.Kind() == types.KindStruct:
			if as != nil {
				s.out = append(s.out, as.Name...)
			} else if s.inspecting {
				s.out = append(s.out, t.String()...)
			}
			s.out, s.open = append(s.out, open), append(s.open, opened{typ: t, as: as, cells: cells, pathLength: len(s.path)})
			return
		case t.IsCollection():
			if s.brief == 0 {
				s.enter(cells[0], t)
			}
			s.out, s.open = append(s.out, open), append(s.open, opened{typ: t, as: as, items: cursorOf(t, cells[0]), pathLength: len(s.path)})
			return
		case t.Cells() == 0:
			s.out = append(s.out, "{}"...)
			return
		default:
			s.scalar(t, cells[0])
			return
		}
	}
}

// resume begins the next part of what is innermost, or closes it.
func (s *shower) resume() {
	top := &s.open[len(s.open)-1]
	for _, left := range s.path[top.pathLength:] {
		delete(s.onPath, left)
	}
	s.path = s.path[:top.pathLength]
	isStruct, isMap := top.typ.Kind() == types.KindStruct, top.typ.Kind() == types.KindMap
	if isMap && top.next%2 == 1 {
		top.next++
		s.out = append(s.out, ": "...)
		s.begin(top.as.Part(1).Shape, top.typ.Elem(), top.cells)
		return
	}
	if top.isDone() {
		_, end := brackets(top.as)
		s.out, s.open = append(s.out, end), s.open[:len(s.open)-1]
		return
	}
	top.next++
	if top.next > 1 {
		s.out = append(s.out, ", "...)
	}
	if isStruct {
		field, part := top.typ.Fields()[top.next-1], top.as.Part(top.next-1)
		if !top.as.Is(shape.Tuple) {
			s.out = append(append(s.out, cmp.Or(part.Label, field.Name)...), ": "...)
		}
		s.begin(part.Shape, field.Type, Member(field, top.cells))
		return
	}
	if top.typ.Kind() == types.KindPointer {
		s.begin(nil, top.typ.Elem(), s.element(top.typ, top.cells[0], top.next-1))
		return
	}
	item, key := top.items.take(), top.typ.Key()
	top.cells = item[key.Cells():]
	s.begin(top.as.Part(0).Shape, key, item[:key.Cells()])
}

func (o *opened) isDone() bool {
	switch o.typ.Kind() {
	case types.KindStruct:
		return o.next == len(o.typ.Fields())
	case types.KindPointer:
		return uint64(o.next) == Length(o.cells[0])
	}
	return !o.items.more()
}

// enter notes a pointer or a collection on the way to what is being written.
func (s *shower) enter(p Cell, t *types.Type) {
	s.rt.Spend(1)
	target := pointee{AddressOf(p), t}
	if s.onPath[target] {
		panic(fault.Mistakef("cannot print a cycle: a value holds itself, or a pointer to itself"))
	}
	if s.onPath == nil {
		s.onPath = map[pointee]bool{}
	}
	s.onPath[target], s.path = true, append(s.path, target)
}

func (s *shower) follow(p Cell, elem *types.Type) []Cell {
	s.enter(p, elem)
	cells := make([]Cell, elem.Cells())
	s.rt.Load(p, elem, cells)
	return cells
}

func (s *shower) scalar(t *types.Type, c Cell) {
	switch t.Kind() {
	case types.KindInt, types.KindFloat:
		if t.IsWide() {
			s.rt.WorkProduct(c.Wide().BitLen(), c.Wide().BitLen())
		}
		s.out = AppendNumber(s.out, t, c)
	case types.KindRune:
		if s.inspecting {
			s.out = append(s.out, QuoteRune(rune(c.Word))...)
		} else {
			s.text(string(rune(c.Word)))
		}
	case types.KindString:
		s.text(c.Text())
	case types.KindPointer:
		if c.Object() == nil {
			s.out = append(s.out, "null"...)
		} else {
			s.text(s.rt.BytesText(c))
		}
	case types.KindFunc:
		if s.glancing && c.Word != 0 {
			s.out = append(s.out, s.rt.FuncName(c)...)
		} else {
			s.out = append(s.out, nameOf(t, c)...)
		}
	default:
		s.out = append(s.out, nameOf(t, c)...)
	}
}

func (s *shower) text(text string) {
	if s.brief > 0 {
		text = clip.Characters(text, s.brief)
	}
	if len(s.open) > 0 || s.inspecting || s.quoting {
		s.out = quote.Append(s.out, text, '"')
	} else {
		s.out = append(s.out, text...)
	}
}

// nameOf gives the word for a value that is neither a number nor text.
func nameOf(t *types.Type, c Cell) string {
	switch {
	case t == types.Bool:
		return [...]string{"false", "true"}[c.Word]
	case t == types.Stream:
		return [...]string{"stdout", "stderr"}[c.Word]
	case t == types.Meta:
		return c.Type().String()
	case t.Kind() == types.KindFunc && c.Word == 0:
		return "null"
	}
	return t.String()
}
