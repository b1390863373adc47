package value

import (
	"context"
	"fmt"
)

// Limits bound one run, or one evaluation at compile time. Zero is no limit.
type Limits struct {
	Steps  uint64
	Depth  int
	Memory uint64
	// Context, if set, stops the work when it ends.
	Context context.Context
}

// Runtime is the state of one run that built-ins can reach.
type Runtime struct {
	// Fuel is the steps left before Refuel must be called.
	Fuel   int64
	Limits Limits
	// Comptime fences off effects.
	Comptime bool
	// Host is nil at compile time.
	Host *Host

	// DropGarbage, if set, forgets what only the stack's dead slots refer to. It gives the bytes that it went through.
	DropGarbage func() uint64

	granted uint64
	memory  memoryMeter
	globals map[*Global]*Object
	// comparing counts the collections that a comparison is inside.
	comparing int
	// text is the block that new strings are written to the end of.
	text  []byte
	found lookup
}

const (
	// fuelPortion is how many steps run between two looks at the limits.
	fuelPortion = 1 << 14
	// bytesPerStep makes bulk work count against the step limit.
	bytesPerStep = 16
)

// Restart sets the limits, and the count of steps to zero.
func (rt *Runtime) Restart(limits Limits) {
	rt.Limits, rt.Fuel, rt.granted = limits, 0, 0
	if rt.Comptime {
		// At run time, what the top level allocated still counts when `main` starts.
		rt.memory = memoryMeter{nextLook: min(firstLook, limits.Memory)}
	}
}

// Meter is the limits and the count of steps, put aside while another evaluation runs.
type Meter struct {
	limits  Limits
	fuel    int64
	granted uint64
	memory  memoryMeter
}

// Suspend gives what Resume needs to undo a Restart.
func (rt *Runtime) Suspend() Meter { return Meter{rt.Limits, rt.Fuel, rt.granted, rt.memory} }

// Resume goes on counting where Suspend left off.
func (rt *Runtime) Resume(m Meter) {
	if rt.Limits, rt.Fuel, rt.granted = m.limits, m.fuel, m.granted; rt.Comptime {
		rt.memory = m.memory
	}
}

// Steps counts the steps taken since Restart.
func (rt *Runtime) Steps() uint64 { return rt.granted - uint64(rt.Fuel) }

// Spend counts steps.
func (rt *Runtime) Spend(steps int64) {
	if rt.Fuel -= steps; rt.Fuel < 0 {
		rt.Refuel()
	}
}

// Refuel is called when Fuel is below zero. It faults at the step limit, and else gives more.
func (rt *Runtime) Refuel() {
	if ctx := rt.Limits.Context; ctx != nil && ctx.Err() != nil {
		panic(Abort{ctx.Err()})
	}
	taken, portion := rt.Steps(), uint64(fuelPortion)
	if limit := rt.Limits.Steps; limit != 0 {
		if taken > limit {
			panic(&Fault{Kind: OutOfSteps, Message: fmt.Sprintf("the limit of %d steps is used up", limit)})
		}
		portion = min(portion, limit-taken)
	}
	rt.granted, rt.Fuel = taken+portion, int64(portion)
}

// Work counts the steps for reading or copying so many bytes.
func (rt *Runtime) Work(bytes int) { rt.Spend(int64(bytes / bytesPerStep)) }

// Native is a built-in's implementation for the types of one call. Scalar or General is set.
type Native struct {
	// Scalar serves a call of at most three arguments, when they and the result are one cell each.
	// A result may also be void. Arguments that the call lacks are junk.
	Scalar func(rt *Runtime, a, b, c Cell) Cell
	// General gets the arguments' cells end to end, and fills in the result's. They don't overlap.
	General func(rt *Runtime, in, out []Cell)
	// Shortcut names what Scalar does, if the walker can do the common case without a call.
	Shortcut Shortcut
}

// Shortcut is an operation that is too small and too common for the cost of a call.
type Shortcut uint8

// The shortcuts.
const (
	NoShortcut Shortcut = iota
	// RuneAt is `string.at` with an index that fits a word.
	RuneAt
	// AppendWord and PopWord are `list.append` and `list.pop` where Lists.HoldsWords.
	AppendWord
	PopWord
)
