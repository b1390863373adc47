// Package walk evaluates the typed core, at compile time and at run time.
//
// A function is compiled at its first call, in four linear passes:
//
//	lower  flattens the core into a list of instructions with labels, and picks a primitive for each
//	nest   drops what is unused, and nests what is used once into its user
//	lay    gives every other value a slot in the frame
//	link   builds the closures, last first, so that each holds its successor
//
// An expression is a tree of typed closures. A statement is a step, which returns the next one,
// so blocks, exits and loops cost nothing, and a call uses none of Go's stack.
package walk

//go:generate go run ./gen

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/host"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Code is where a machine gets its functions.
type Code interface {
	Func(index int) *core.Func
	// Body may use the machine that asks.
	Body(f *core.Func) (*core.Body, error)
}

// Machine runs one program. It is re-entrant, but not safe for concurrent use.
type Machine struct {
	rt value.Runtime
	activation
	// Files, if set, lets a caught fault say where it happened.
	Files     *source.Set
	code      Code
	functions map[*core.Func]*function
	// placeTexts spares a loop that catches faults from spelling their place each time.
	placeTexts map[*core.Node]string
	// byValue finds a function from the word that stands for it.
	byValue []*function
	steps   uint64

	// Each spare is taken while it is in use, so that a nested evaluation makes its own.
	spareApplication *application
	spareStack       []value.Cell
	spareCompiler    *compiler
}

// New makes a machine. A nil host means compile time, where effects are faults.
func New(code Code, world *host.Host) *Machine {
	m := &Machine{rt: value.Runtime{Comptime: world == nil, Host: world}, code: code}
	m.rt.SweepWith(m.dropGarbage)
	return m
}

// Call calls a function with its arguments' cells end to end.
func (m *Machine) Call(f *core.Func, args []value.Cell, limits meter.Limits) ([]value.Cell, error) {
	return m.evaluate(m.function(f), args, limits)
}

// Run runs a body that has no parameters, and keeps nothing of it.
func (m *Machine) Run(body *core.Body, result *types.Type, limits meter.Limits) ([]value.Cell, error) {
	return m.evaluate(&function{body: body, result: result}, nil, limits)
}

// Apply evaluates one node, not a region, whose arguments are constants. It ignores the node's own `nocomptime`.
func (m *Machine) Apply(n *core.Node, limits meter.Limits) ([]value.Cell, error) {
	a := m.spareApplication
	m.spareApplication = nil
	if a == nil {
		a = newApplication()
	}
	a.node, a.function = *n, function{body: &a.body, result: n.Type}
	a.node.ID = 1
	a.node.Modifiers &^= syntax.NoComptime
	result, err := m.evaluate(&a.function, nil, limits)
	m.spareApplication = a
	return result, err
}

// application is a function that returns the result of one node.
type application struct {
	function function
	body     core.Body
	node     core.Node
}

func newApplication() *application {
	a := new(application)
	a.node.Op = core.Native
	a.body = *core.NewBody(nil, []*core.Node{&a.node, new(core.Builder).Leave(nil, &a.node)})
	return a
}

// With lets Go code use the machine's memory between evaluations. A fault in it comes back as a *Failure.
func (m *Machine) With(limits meter.Limits, use func(*value.Runtime) error) (err error) {
	m.rt.Restart(limits)
	defer func() {
		if stop := recover(); stop != nil {
			err = m.errorFor(stop)
			if err == nil {
				panic(stop)
			}
		}
	}()
	return use(&m.rt)
}

// Steps counts the steps of the last Call, Run or Apply to end.
func (m *Machine) Steps() uint64 { return m.steps }

func (m *Machine) evaluate(f *function, args []value.Cell, limits meter.Limits) (result []value.Cell, err error) {
	outer, outerMeter, lifetimes := m.activation, m.rt.Meter, m.rt.Lifetimes.Len()
	m.rt.Restart(limits)
	first := m.activate(limits)
	defer func() {
		stop := recover()
		if stop != nil {
			err = m.errorFor(stop)
		}
		m.endLifetimes(lifetimes)
		m.steps, m.activation, m.spareStack = m.rt.Steps(), outer, first
		m.rt.Resume(&outerMeter)
		if stop != nil && err == nil {
			panic(stop)
		}
	}()
	m.prepare(f)
	size := f.result.Cells()
	for next, fp := f.entry, m.firstFrame(f, size, args); next != nil; {
		next, fp = m.run(next, fp)
	}
	return slices.Clone(m.stack[:size]), nil
}

// trampoline is kept apart so that its loop holds nothing but its own two values.
// Unrolling it makes the benchmarks about a tenth faster.
//
//go:noinline
func trampoline(next step, fp frame) {
	for next != nil {
		if next, fp = next(fp); next == nil {
			return
		}
		if next, fp = next(fp); next == nil {
			return
		}
		if next, fp = next(fp); next == nil {
			return
		}
		next, fp = next(fp)
	}
}
