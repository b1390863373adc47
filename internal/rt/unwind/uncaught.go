package unwind

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// uncaught is the failure for a value that nothing caught.
func (t *Thrown[Site, Call]) uncaught(rt *value.Runtime, here Locator[Site, Call]) *Failure[Site, Call] {
	failure := &Failure[Site, Call]{Thrown: t.typ, Value: t.cells}
	failure.Message = uncaughtMessage(rt, t.typ, t.cells)
	if t.origin == nil {
		failure.At, failure.Calls = here.Where()
	} else {
		failure.At, failure.Calls, failure.Cause = t.origin.At, t.origin.Calls, t.origin.Cause
	}
	return failure
}

func uncaughtMessage(rt *value.Runtime, t *types.Type, cells []value.Cell) (message string) {
	message = "uncaught throw of `" + t.String() + "`"
	// The value may point to memory that is gone, or the steps may have run out. Its type will do then.
	defer fault.Ignore()
	if t.Kind() == types.KindPointer && t.Elem().Kind() == types.KindStruct {
		pointer := cells[0]
		t, cells = t.Elem(), make([]value.Cell, t.Elem().Cells())
		rt.Load(pointer, t, cells)
	}
	if t.Kind() == types.KindStruct {
		for _, field := range t.Fields() {
			if field.Name != "message" || field.Type != types.String {
				continue
			}
			if t == types.Fault {
				return cells[field.Cell].Text()
			}
			return t.String() + ": " + cells[field.Cell].Text()
		}
	}
	return "uncaught throw of `" + t.String() + "`: " + rt.Describe(t, cells)
}
