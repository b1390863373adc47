package value

import (
	"unsafe"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// Thrown is a value that `throw` raised.
type Thrown struct {
	Type  *types.Type
	Cells []Cell
}

// FaultCells gives a fault as a value of type `fault`.
func FaultCells(f *fault.Fault, place string) []Cell {
	kind := f.Label
	if kind == "" {
		kind = "value"
	}
	return []Cell{Text(kind), Text(f.Message), Text(place)}
}

// Uncaught gives the message for a thrown value that nothing caught.
func (rt *Runtime) Uncaught(thrown Thrown) (message string) {
	t, cells := thrown.Type, thrown.Cells
	message = "uncaught throw of `" + t.String() + "`"
	defer func() {
		// The value may point to memory that is gone, or the steps may have run out. Its type will do then.
		if stop := recover(); stop != nil {
			if _, isFault := stop.(*fault.Fault); !isFault {
				panic(stop)
			}
		}
	}()
	if t.Kind() == types.KindPointer && t.Elem().Kind() == types.KindStruct {
		t, cells = t.Elem(), make([]Cell, t.Elem().Cells())
		rt.Load(thrown.Cells[0], t, cells)
	}
	if t.Kind() == types.KindStruct {
		for _, field := range t.Fields() {
			if field.Name == "message" && field.Type == types.String && t == types.Fault {
				return cells[field.Cell].Text()
			} else if field.Name == "message" && field.Type == types.String {
				return t.String() + ": " + cells[field.Cell].Text()
			}
		}
	}
	return "uncaught throw of `" + t.String() + "`: " + rt.Describe(t, cells)
}

// OpaqueType is the type of a cell that refers to something of the walker's own.
var OpaqueType = types.Meta

// Opaque gives such a cell.
func Opaque[T any](p *T) Cell { return Cell{Ref: unsafe.Pointer(p)} }

// FromOpaque reads such a cell.
func FromOpaque[T any](c Cell) *T { return (*T)(c.Ref) }
