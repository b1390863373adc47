// Package meter holds a run to its limits on steps and memory.
//
// Steps are paid from a small portion of fuel, so that the common case is a subtraction and a test;
// the limit and the context are looked at only when a portion runs out. Memory is announced with
// Reserve before it is allocated. Going past a limit panics with a *fault.Fault. The depth of calls
// is only stated here: a back end counts it, since it alone sees the calls.
package meter

import (
	"context"
	"fmt"

	"doir/internal/rt/fault"
)

// Limits bound one run, or one evaluation at compile time. Zero is no limit.
type Limits struct {
	Steps  uint64
	Depth  int
	Memory uint64
	// SharesProcess says that the heap holds more than this run, which then counts only what is given to Track.
	SharesProcess bool
	// Context, if set, stops the work when it ends.
	Context context.Context
}

// Meter counts what one run uses. Its zero value has no limits.
type Meter struct {
	// Fuel is the steps left before Refuel must be called.
	Fuel   int64
	Limits Limits
	// DropGarbage, if set, forgets what the program cannot reach but Go's collector would keep.
	// It gives the bytes that it went through.
	DropGarbage func() uint64

	granted uint64
	memory  memoryMeter
}

const (
	// fuelPortion is how many steps run between two looks at the limits.
	fuelPortion = 1 << 14
	// bytesPerStep makes bulk work count against the step limit.
	bytesPerStep = 16
)

// RestartSteps sets the limits, and the count of steps to zero.
func (m *Meter) RestartSteps(limits Limits) {
	m.Limits, m.Fuel, m.granted = limits.withinMachine(), 0, 0
}

// ResumeSteps goes back to the limits and the count of steps of an earlier copy of the meter.
func (m *Meter) ResumeSteps(earlier *Meter) {
	m.Limits, m.Fuel, m.granted = earlier.Limits, earlier.Fuel, earlier.granted
}

// Steps counts the steps taken since RestartSteps.
func (m *Meter) Steps() uint64 { return m.granted - uint64(m.Fuel) }

// Spend counts steps.
func (m *Meter) Spend(steps int64) {
	m.Fuel -= steps
	if m.Fuel < 0 {
		m.Refuel()
	}
}

// Refuel is called when Fuel is below zero. It faults at the step limit, and else gives more.
func (m *Meter) Refuel() {
	if ctx := m.Limits.Context; ctx != nil && ctx.Err() != nil {
		panic(fault.Abort{Err: ctx.Err()})
	}
	taken, portion := m.Steps(), uint64(fuelPortion)
	if limit := m.Limits.Steps; limit != 0 {
		if taken > limit {
			panic(&fault.Fault{Kind: fault.OutOfSteps, Message: fmt.Sprintf("the limit of %d steps is used up", limit)})
		}
		portion = min(portion, limit-taken)
	}
	m.granted, m.Fuel = taken+portion, int64(portion)
}

// Work counts the steps for reading or copying so many bytes.
func (m *Meter) Work(bytes int) { m.Spend(int64(bytes / bytesPerStep)) }
