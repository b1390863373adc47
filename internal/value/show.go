package value

import "doir/types"

// Show appends a value as `write` shows it.
func (rt *Runtime) Show(out []byte, t *types.Type, cells []Cell) []byte {
	s := shower{rt: rt, out: out, reserved: unreservedText}
	if t.Kind() == types.KindPointer {
		// Only inside a value may a pointer be null.
		cells[0].Object().length()
	}
	for s.begin(t, cells); len(s.open) > 0; s.reserve() {
		s.resume()
	}
	s.reserve()
	return s.out
}

// unreservedText is how long a text may grow before it counts against the limits.
const unreservedText = 1 << 10

// shower keeps its own stack, since a linked list may be a million long.
type shower struct {
	rt       *Runtime
	out      []byte
	reserved int
	open     []openStruct
	// path is the pointers followed to get here, and onPath the same as a set.
	path   []pointee
	onPath map[pointee]bool
}

// openStruct is a struct that is partly written.
type openStruct struct {
	fields []types.Field
	cells  []Cell
	next   int
	// pathLength counts the pointers that led to it.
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

// begin writes a scalar, or opens a struct.
func (s *shower) begin(t *types.Type, cells []Cell) {
	for {
		switch {
		case t.Kind() == types.KindUnion:
			t, cells = Held(t, cells)
		case t.Kind() == types.KindPointer && !t.IsBytes() && cells[0].Object() != nil:
			t, cells = t.Elem(), s.follow(cells[0], t.Elem())
		case t.Kind() == types.KindStruct:
			s.out = append(s.out, '{')
			s.open = append(s.open, openStruct{fields: t.Fields(), cells: cells, pathLength: len(s.path)})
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

// resume begins the next member of the innermost open struct, or closes it.
func (s *shower) resume() {
	top := &s.open[len(s.open)-1]
	for _, left := range s.path[top.pathLength:] {
		delete(s.onPath, left)
	}
	s.path = s.path[:top.pathLength]
	if top.next == len(top.fields) {
		s.out, s.open = append(s.out, '}'), s.open[:len(s.open)-1]
		return
	}
	if top.next > 0 {
		s.out = append(s.out, ", "...)
	}
	field := top.fields[top.next]
	top.next++
	s.out = append(append(s.out, field.Name...), ": "...)
	s.begin(field.Type, Member(field, top.cells))
}

func (s *shower) follow(p Cell, elem *types.Type) []Cell {
	s.rt.Spend(1)
	target := pointee{AddressOf(p), elem}
	if s.onPath[target] {
		panic(Mistakef("cannot print a cycle: a pointer leads back to the value that holds it"))
	}
	if s.onPath == nil {
		s.onPath = map[pointee]bool{}
	}
	s.onPath[target], s.path = true, append(s.path, target)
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
		s.text(string(rune(c.Word)))
	case types.KindString:
		s.text(c.Text())
	case types.KindPointer:
		if c.Object() == nil {
			s.out = append(s.out, "null"...)
		} else {
			s.text(s.rt.BytesText(c))
		}
	default:
		s.out = append(s.out, nameOf(t, c)...)
	}
}

func (s *shower) text(text string) {
	if len(s.open) > 0 {
		s.out = appendQuoted(s.out, text)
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
