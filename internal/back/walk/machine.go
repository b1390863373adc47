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
// In a large program, link makes most statements commands on a tape instead: see tape.go.
package walk

//go:generate go run ./gen

import (
	"context"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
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
	Files *source.Set
	// TapesAll is for tests: see TapingAll.
	TapesAll  bool
	code      Code
	functions map[*core.Func]*function
	// placeTexts spares a loop that catches faults from spelling their place each time.
	placeTexts map[*core.Node]string
	// byValue finds a function from the word that stands for it.
	byValue []*function
	// lastCalled spares a host that calls one function often from looking it up.
	lastCalled *function
	steps      uint64
	tape       tape
	// compiled counts the instructions of the functions so far.
	compiled int
	// evaluations counts those in progress.
	evaluations int

	// Each spare is taken while it is in use, so that a nested evaluation makes its own.
	spareApplication *application
	spareStack       []value.Cell
	spareCompiler    *compiler
}

// New makes a machine. A nil host means compile time, where effects are faults.
func New(code Code, world *host.Host) *Machine {
	m := &Machine{rt: value.Runtime{Comptime: world == nil, Host: world}, code: code, TapesAll: flow.Debug.Tape}
	m.rt.SweepWith(m.dropGarbage)
	m.rt.FuncName = func(c value.Cell) string { return code.Func(core.FuncIndex(int(c.Word))).Name }
	return m
}

// Call calls a function with its arguments' cells end to end.
func (m *Machine) Call(f *core.Func, args []value.Cell, limits meter.Limits) ([]value.Cell, error) {
	return m.evaluate(m.function(f), args, limits)
}

// CallFromHost is Call, but inside another call it goes on with that one's steps and depth.
// It clears the arguments, so that they keep nothing alive, and reuses their room for the result.
func (m *Machine) CallFromHost(f *core.Func, args []value.Cell, limits meter.Limits) ([]value.Cell, error) {
	if m.lastCalled == nil || m.lastCalled.source != f {
		m.lastCalled = m.function(f)
	}
	if m.evaluations > 0 {
		return m.callBack(limits.Context, m.lastCalled, args)
	}
	m.rt.Restart(limits)
	return m.execute(args[:0], m.lastCalled, args, depthOf(limits))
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

// With lets Go code use the machine's memory between evaluations, or while one waits. A fault in it comes back as a *Failure.
func (m *Machine) With(limits meter.Limits, use func(*value.Runtime) error) (err error) {
	outer := m.rt.Meter
	m.rt.Restart(limits)
	defer m.rt.Resume(&outer)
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

// Runtime is for work that cannot fault, and so needs no With.
func (m *Machine) Runtime() *value.Runtime { return &m.rt }

// Steps counts the steps of the last Call, Run or Apply to end.
func (m *Machine) Steps() uint64 { return m.steps }

// mostCallbacks bounds the calls from a host that are inside one another, since each takes some of Go's stack.
const mostCallbacks = 1000

// evaluate runs a function under limits of its own, and suspends any evaluation in progress.
func (m *Machine) evaluate(f *function, args []value.Cell, limits meter.Limits) ([]value.Cell, error) {
	outer, outerMeter := m.activation, m.rt.Meter
	defer func() {
		if m.activation = outer; m.evaluations > 0 {
			m.rt.Resume(&outerMeter)
		}
	}()
	m.rt.Restart(limits)
	return m.execute(nil, f, args, depthOf(limits))
}

// callBack runs a function as a part of the evaluation in progress, but with another context.
func (m *Machine) callBack(ctx context.Context, f *function, args []value.Cell) ([]value.Cell, error) {
	if m.depthLeft <= 0 {
		return nil, m.errorFor(fault.TooDeep(m.rt.Limits.Depth))
	} else if m.evaluations > mostCallbacks {
		return nil, m.errorFor(fault.TooManyCallbacks(mostCallbacks))
	}
	outer, outerContext := m.activation, m.rt.Limits.Context
	defer func() { m.activation, m.rt.Limits.Context = outer, outerContext }()
	m.rt.Limits.Context = ctx
	return m.execute(args[:0], f, args, m.depthLeft-1)
}

// execute runs a function in a new activation. Unless to is nil, it is the room of the arguments, and gets the result.
func (m *Machine) execute(to []value.Cell, f *function, args []value.Cell, depth int64) (result []value.Cell, err error) {
	lifetimes, before := m.rt.Lifetimes.Len(), m.rt.Steps()
	first := m.activate(depth)
	m.evaluations++
	defer func() {
		m.evaluations--
		stop := recover()
		if stop != nil {
			err = m.errorFor(stop)
		}
		m.endLifetimes(lifetimes)
		m.steps, m.activation, m.spareStack = m.rt.Steps()-before, activation{}, first
		if stop != nil && err == nil {
			panic(stop)
		}
	}()
	m.prepare(f)
	size := f.result.Cells()
	fp := m.firstFrame(f, size, args)
	if to != nil {
		clear(args)
	}
	for next := f.entry; next != nil; {
		next, fp = m.run(next, fp)
	}
	if to == nil {
		to = make([]value.Cell, 0, size)
	}
	return append(to, m.stack[:size]...), nil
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
