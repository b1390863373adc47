package value

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/host"
	"doir/internal/rt/meter"
)

// Runtime is the state of one run that built-ins can reach.
type Runtime struct {
	meter.Meter
	// Comptime fences off effects.
	Comptime bool
	// Host is nil at compile time.
	Host *host.Host
	// Lifetimes holds the stack memory of the calls in progress.
	Lifetimes Lifetimes
	// TraceDepth is how many calls deep the next line of a trace is.
	TraceDepth int64
	// FuncName gives the name that a trace shows for a function value, which is not null.
	FuncName func(Cell) string

	globals map[*Global]*Object
	// comparing counts the collections that a comparison is inside.
	comparing int
	// text is the block that new strings are written to the end of.
	text []byte
	// keys is the same for the copies of strings that maps and sets hold.
	keys    []byte
	growing growingTexts
	found   lookup
}

// Restart sets the limits, and the count of steps to zero.
func (rt *Runtime) Restart(limits meter.Limits) {
	rt.RestartSteps(limits)
	rt.TraceDepth = 0
	if rt.Comptime {
		// At run time, what the top level allocated still counts when `main` starts.
		rt.RestartMemory()
	}
}

// Resume undoes a Restart, given the meter as it was before.
func (rt *Runtime) Resume(earlier *meter.Meter) {
	if rt.Comptime {
		rt.Meter = *earlier
	} else {
		rt.ResumeSteps(earlier)
	}
}

// SweepWith has the meter clear the runtime's own caches, and then call a back end's meter.Meter.DropGarbage.
func (rt *Runtime) SweepWith(dropGarbage func() uint64) {
	rt.DropGarbage = func() uint64 {
		rt.found = lookup{}
		return dropGarbage()
	}
}

// World gives the host to a built-in, and faults at compile time, where there is none.
func (rt *Runtime) World(builtin string) *host.Host {
	if rt.Comptime || rt.Host == nil {
		panic(fault.Effectf("calls `%s`", builtin))
	}
	return rt.Host
}

// Native is a built-in's implementation for the types of one call. Scalar or General is set.
type Native struct {
	// Scalar serves a call of at most three arguments, when they and the result are one cell each.
	// A result may also be void. Arguments that the call lacks are junk.
	Scalar func(rt *Runtime, a, b, c Cell) Cell
	// General gets the arguments' cells end to end, and fills in the result's. They don't overlap.
	General func(rt *Runtime, in, out []Cell)
}
