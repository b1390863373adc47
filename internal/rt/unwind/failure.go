// Package unwind is how a fault or a throw travels: what a `try` may catch, where a rethrown value
// comes from, and which error a run ends with.
//
// What is on its way out is a *Thrown, or one of the panics of package fault. A back end finds the
// handlers itself. It asks Catchable for the value, and the innermost handler that Fits gets it.
// What nothing catches goes to ErrorFor.
//
// Places are the back end's own: Site is its type for one, and Call for a call that led there. Nothing
// records them while all goes well. They are asked of a Locator, which must still stand where the
// fault or the throw happened.
package unwind

import (
	"fmt"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Locator says where a program stands.
type Locator[Site, Call any] interface {
	// Where gives the place, and the calls that led to it, innermost first.
	Where() (Site, []Call)
	// PlaceText gives the place as a report would, or "".
	PlaceText() string
}

// Failure is a fault, with its place.
type Failure[Site, Call any] struct {
	fault.Fault
	At Site
	// Calls led to the place, innermost first. Expanded calls are among them.
	Calls []Call
	// Thrown is the type of the value that nothing caught, or nil, and Value is its cells.
	Thrown *types.Type
	Value  []value.Cell
}

func (f *Failure[Site, Call]) Error() string { return f.Message }

func failureAt[Site, Call any](here Locator[Site, Call], raised fault.Fault) *Failure[Site, Call] {
	at, calls := here.Where()
	return &Failure[Site, Call]{Fault: raised, At: at, Calls: calls}
}

// Exited is how `terminate` ends a run.
type Exited struct{ Status int }

func (e *Exited) Error() string { return fmt.Sprintf("exit status %d", e.Status) }

// StatusOf gives the status for what `main` returned: an integer, even one in a union, and else 0.
func StatusOf(t *types.Type, cells []value.Cell) int {
	if t.Kind() == types.KindUnion {
		t, cells = value.Held(t, cells)
	}
	if t.Kind() != types.KindInt {
		return 0
	}
	return int(value.Count(t, cells[0]))
}

// ErrorFor gives the error for a panic that stops a run: a *Failure, an *Exited, or that of an abort.
// It is nil for any other panic, which is a bug.
func ErrorFor[Site, Call any](rt *value.Runtime, here Locator[Site, Call], stop any) error {
	switch stop := stop.(type) {
	case *fault.Fault:
		return failureAt(here, *stop)
	case *Thrown[Site, Call]:
		return stop.uncaught(rt, here)
	case fault.Exit:
		return &Exited{stop.Status}
	case fault.Abort:
		return stop.Err
	}
	return nil
}
