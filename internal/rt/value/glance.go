package value

import (
	"doir/internal/rt/clip"
	"doir/internal/rt/fault"
	"doir/internal/rt/shape"
	"doir/internal/rt/types"
)

// Glance gives a value for a line of a trace: short, with what its pointers point to. It never faults. The shape may be nil.
func (rt *Runtime) Glance(as *shape.Shape, t *types.Type, cells []Cell) string {
	const longest = 80
	s := shower{rt: rt, inspecting: true, glancing: true, brief: longest}
	return clip.Characters(string(s.showAs(as, t, cells)), longest)
}

// glanceThrough gives what a pointer points to. If there is not just one thing, it writes all there is to say and gives nil.
func (s *shower) glanceThrough(as *shape.Shape, t *types.Type, p Cell) []Cell {
	count := elementsAt(p)
	switch {
	case count == 0:
		s.out = append(s.out, "<dangling>"...)
		return nil
	case t.IsBytes() && p.Object().about.storage == literal:
		s.text(s.rt.BytesText(p))
		return nil
	case as == nil:
		s.out = append(s.out, '&')
	}
	if count > 1 {
		s.out, s.open = append(s.out, '{'), append(s.open, opened{typ: t, cells: []Cell{p}})
		return nil
	}
	return s.element(t, p, 0)
}

func (s *shower) element(t *types.Type, p Cell, index int) []Cell {
	cells := make([]Cell, t.Elem().Cells())
	p.Word += uint64(index)
	s.rt.Load(p, t.Elem(), cells)
	return cells
}

// elementsAt counts the elements from a pointer on, and gives 0 if it cannot be loaded.
func elementsAt(p Cell) (count uint64) {
	defer func() {
		if cause := recover(); cause != nil {
			if _, isFault := cause.(*fault.Fault); !isFault {
				panic(cause)
			}
		}
	}()
	return Length(p)
}
