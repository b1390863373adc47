package value

import (
	"fmt"

	"doir/internal/rt/shape"
	"doir/internal/rt/types"
)

// InspectAs is Inspect for a value that a front end lowered. It shows what the front end's user wrote.
func (rt *Runtime) InspectAs(out []byte, as *shape.Shape, t *types.Type, cells []Cell) []byte {
	return (&shower{rt: rt, out: out, inspecting: true}).showAs(as, t, cells)
}

// Unwrapped takes a value out of its unions, and out of the struct in which a front end boxed it. Its shape is nil unless it fits.
func Unwrapped(as *shape.Shape, t *types.Type, cells []Cell) (*shape.Shape, *types.Type, []Cell) {
	for {
		if t.Kind() == types.KindUnion {
			t, cells = Held(t, cells)
		}
		if as = as.For(t); !as.Is(shape.Box) {
			return as, t, cells
		}
		content := t.Fields()[0]
		as, t, cells = as.Part(0).Shape, content.Type, Member(content, cells)
	}
}

// shapedAtom writes a value that DOIR would show as something else, and reports whether it is one.
func (s *shower) shapedAtom(as *shape.Shape, t *types.Type, cells []Cell) bool {
	switch as.Kind {
	case shape.Nil:
		s.out = append(s.out, "nil"...)
	case shape.Bool:
		s.out = fmt.Append(s.out, cells[0].Word != 0)
	case shape.Func:
		s.out = append(s.out, as.Name...)
	case shape.Enum:
		variant := as.Part(int(cells[0].Int())).Label
		if variant == "" {
			return false
		}
		s.out = append(s.out, as.Name+"."+variant...)
	case shape.Bytes:
		s.out = append(s.out, `b"`...)
		for item := range Items(t, cells[0]) {
			if s.isFull() {
				break
			}
			s.out = fmt.Appendf(s.out, `\x%02x`, byte(item[0].Word))
			s.reserve()
		}
		s.out = append(s.out, '"')
	default:
		return false
	}
	return true
}

// brackets gives what goes around the parts of a struct or a collection.
func brackets(as *shape.Shape) (open, end byte) {
	switch {
	case as.Is(shape.List):
		return '[', ']'
	case as.Is(shape.Tuple):
		return '(', ')'
	}
	return '{', '}'
}
