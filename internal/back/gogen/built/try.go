package built

import (
	"slices"

	"doir/internal/rt/types"
	"doir/internal/rt/unwind"
	"doir/internal/rt/value"
)

// A throw finds its handler first, so one that has none is reported from where it stands. Otherwise it sets
// Throwing, and each call that can throw tests that and returns. A fault is a Go panic, as it is in the library.

type (
	failure = unwind.Failure[stack, struct{}]
	thrown  = unwind.Thrown[stack, struct{}]
)

// Origin is where a caught value came from, or nil.
type Origin = *failure

// handler is a `try` in progress.
type handler struct {
	// result is the union of what it catches, and void.
	result   *types.Type
	rethrown bool
	// lifetimes counts those that were open before it.
	lifetimes int
}

var (
	// Throwing says that a value is on its way to a handler.
	Throwing bool

	handlers []handler
	inFlight *thrown
	target   int
)

// Enter starts a `try`, and gives its number.
func Enter(result *types.Type, rethrown bool) int {
	handlers = append(handlers, handler{result, rethrown, RT.Lifetimes.Len()})
	return len(handlers) - 1
}

// Leave ends a `try` that caught nothing, and any inside it.
func Leave(try int) { handlers = handlers[:try] }

// Throw starts a value on its way.
func Throw(t *types.Type, cells []value.Cell, origin Origin) { raise(unwind.Throw(t, cells, origin)) }

func raise(raised *thrown) {
	for i, h := range slices.Backward(handlers) {
		if raised.Fits(h.result) {
			if h.rethrown {
				raised.KeepOrigin(here{})
			}
			Throwing, inFlight, target = true, raised, i
			return
		}
	}
	stopFor(raised)
}

// Recover is deferred in the body of a `try` that catches faults. It turns one into a throw.
func Recover() {
	if stop := recover(); stop != nil {
		raised := unwind.Catchable(here{}, stop)
		if raised == nil {
			stopFor(stop)
		}
		raise(raised)
	}
}

// Passes reports whether what is thrown is for a `try` further out.
func Passes(try int) bool { return target != try }

// Catch ends the throw at its `try`, whose result it fills in.
func Catch(out []value.Cell) Origin {
	h, caught := handlers[target], inFlight
	caught.Deliver(h.result, out)
	RT.Lifetimes.EndFrom(h.lifetimes)
	Throwing, inFlight, handlers = false, nil, handlers[:target]
	return caught.Origin()
}
