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

	// RethrowsConvert says that the program may throw what it caught as another type.
	RethrowsConvert bool

	handlers []handler
	inFlight *thrown
	target   int
	// reused serves every throw, since only one is on its way at a time.
	reused thrown
)

// Enter starts a `try`, and gives its number.
func Enter(result *types.Type, rethrown bool) int {
	handlers = append(handlers, handler{result, rethrown, RT.Lifetimes.Len()})
	return len(handlers) - 1
}

// Leave ends a `try` that caught nothing, and any inside it.
func Leave(try int) { handlers = handlers[:try] }

// Throw starts a value on its way.
func Throw(t *types.Type, cells []value.Cell, origin Origin) {
	reused.Set(t, cells, origin)
	raise(&reused, here{})
}

func raise(raised *thrown, at here) {
	for i, h := range slices.Backward(handlers) {
		if raised.Fits(h.result) {
			if h.rethrown && raised.Origin() == nil {
				keepOrigin(raised, at, handlers[:i])
			}
			Throwing, inFlight, target = true, raised, i
			return
		}
	}
	stopFor(raised)
}

// unreported is the origin of a value that a handler is sure to keep.
var unreported Origin = new(failure)

// keepOrigin reads Go's stack, which is slow, only if the value might get past the outer handlers.
// Those are still there when it is thrown again, since that happens in the scope of its `try`.
func keepOrigin(raised *thrown, at here, outer []handler) {
	for _, h := range slices.Backward(outer) {
		if !h.rethrown && raised.Fits(h.result) && !RethrowsConvert {
			raised.SetOrigin(unreported)
			return
		}
	}
	raised.KeepOrigin(at)
}

// Recover is deferred in the body of a `try` that catches faults. It turns one into a throw.
func Recover() {
	if stop := recover(); stop != nil {
		at := here{innermost(placeFrames)}
		raised := unwind.Catchable(at, stop)
		if raised == nil {
			stopFor(stop)
		}
		raise(raised, at)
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
	origin := caught.Origin()
	caught.Release()
	return origin
}
