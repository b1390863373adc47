package unwind

import (
	"cmp"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Thrown is a value on its way out.
type Thrown[Site, Call any] struct {
	typ   *types.Type
	cells []value.Cell
	// origin is where it was first raised. If that is nil, it comes from where the program stands.
	origin *Failure[Site, Call]
	// cause is the error of a host's function, if that is what is thrown.
	cause error
}

// Throw gives what `throw` raises: a copy of a value, or of what it holds if it is a union.
// For a rethrow, the origin is the Origin of what was caught. Otherwise it is nil.
func Throw[Site, Call any](t *types.Type, cells []value.Cell, origin *Failure[Site, Call]) *Thrown[Site, Call] {
	thrown := new(Thrown[Site, Call])
	thrown.Set(t, cells, origin)
	return thrown
}

// Set is Throw into a Thrown that is no longer in use, which seldom allocates.
func (t *Thrown[Site, Call]) Set(typ *types.Type, cells []value.Cell, origin *Failure[Site, Call]) {
	if typ.Kind() == types.KindUnion {
		typ, cells = value.Held(typ, cells)
	}
	t.typ, t.cells, t.origin, t.cause = typ, append(t.cells[:0], cells...), origin, nil
}

// Release lets go of what the value refers to.
func (t *Thrown[Site, Call]) Release() {
	clear(t.cells)
	t.origin = nil
}

// Catchable gives the value that a panic throws, or nil for a limit and the like.
// A program's own mistake is thrown as a value of type `fault`.
func Catchable[Site, Call any](here Locator[Site, Call], stop any) *Thrown[Site, Call] {
	switch stop := stop.(type) {
	case *Thrown[Site, Call]:
		return stop
	case *fault.Fault:
		if stop.Kind == fault.Mistake {
			cells := []value.Cell{value.Text(cmp.Or(stop.Label, "value")), value.Text(stop.Message), value.Text(here.PlaceText())}
			return &Thrown[Site, Call]{typ: types.Fault, cells: cells, cause: stop.Cause}
		}
	}
	return nil
}

// Fits reports whether a `try` catches the value. Its result is the union of what it catches, and void.
func (t *Thrown[Site, Call]) Fits(result *types.Type) bool { return result.Tag(t.typ) > 0 }

// Deliver fills in the result of a `try` that it Fits.
func (t *Thrown[Site, Call]) Deliver(result *types.Type, out []value.Cell) {
	out[0] = value.Int(int64(result.Tag(t.typ)))
	copy(out[1:], t.cells)
}

// KeepOrigin notes where the value comes from, unless that is known. It is needed
// before the calls are left, and only for a `try` whose value may be thrown again.
func (t *Thrown[Site, Call]) KeepOrigin(here Locator[Site, Call]) {
	if t.origin == nil {
		t.origin = failureAt(here, fault.Fault{Cause: t.cause})
	}
}

// SetOrigin stands in for KeepOrigin.
func (t *Thrown[Site, Call]) SetOrigin(origin *Failure[Site, Call]) { t.origin = origin }

// Origin gives what KeepOrigin noted, or what the value was thrown with.
func (t *Thrown[Site, Call]) Origin() *Failure[Site, Call] { return t.origin }
