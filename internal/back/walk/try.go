package walk

import (
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// A throw is a Go panic, as a fault is, so that no call tests a result. The machine recovers it, and goes on at a handler.

// catch is a `try` in the code.
type catch struct {
	// result is the union of what it catches, and void.
	result *types.Type
	// rethrown says that a `throw` may need to know where the caught value came from.
	rethrown bool
	// origin holds that while the function is lowered.
	origin operand
}

// handler is a `try` in progress. It ends with the lifetime that it began.
type handler struct {
	*catch
	resume    step
	frame     slot
	depthLeft int64
	lifetime  int
}

// unwinding is a thrown value on its way out. Without an origin, it comes from where the machine stands.
type unwinding struct {
	value.Thrown
	origin *Failure
	// cause is the error of a host's function, if that is what is thrown.
	cause error
}

func (l *lowerer) try(n *core.Node, r *region) {
	r.catch = &catch{result: n.Type, origin: l.variable(value.OpaqueType)}
	m, catches, caught := l.m, r.catch, new(label)
	enter := l.emit(guard, types.Void, l.beginLifetime(n))
	enter.detail = &detail{catch: catches}
	caught.reach(enter)
	l.list(n.Body())
	if !l.unreachable {
		l.endLifetimes(n, r.outerLifetimes)
		l.setWhole(tagOf(r.result), l.word(0))
		l.setWhole(catches.origin, l.constant(value.OpaqueType, value.Cell{}))
		l.jump(&r.end)
	}
	l.lifetimes = l.lifetimes[:r.outerLifetimes]
	l.place(caught)
	take := func(_ *value.Runtime, _, out []value.Cell) {
		out[0] = value.Int(int64(catches.result.Tag(m.caught.Type)))
		copy(out[1:], m.caught.Cells)
	}
	l.setWhole(r.result, l.native(n, value.Native{General: take}, core.Writes, n.Type))
	origin := func(*value.Runtime, value.Cell, value.Cell, value.Cell) value.Cell {
		return value.Opaque(m.caught.origin)
	}
	l.setWhole(catches.origin, l.native(n, value.Native{Scalar: origin}, core.Writes, value.OpaqueType))
}

func (l *lowerer) throw(n *core.Node) operand {
	t, origin := n.Args[0].Type, l.constant(value.OpaqueType, value.Cell{})
	if from := n.Args[1]; from.Op == core.Try {
		catches := l.notes[from.ID].region.catch
		catches.rethrown, origin = true, l.get(catches.origin)
	}
	raise := func(_ *value.Runtime, in, _ []value.Cell) {
		thrown := value.Thrown{Type: t, Cells: in[1:]}
		if t.Kind() == types.KindUnion {
			thrown.Type, thrown.Cells = value.Held(t, thrown.Cells)
		}
		thrown.Cells = slices.Clone(thrown.Cells)
		panic(&unwinding{Thrown: thrown, origin: value.FromOpaque[Failure](in[0])})
	}
	l.native(n, value.Native{General: raise}, core.Faults|core.Reads, types.Void, origin, l.operand(n.Args[0]))
	l.unreachable = true
	return nothing
}

func (l *linker) guard(in *instr, next step) step {
	m, catches, resume, lifetime := l.m, in.catch, in.label.to.step, l.word(in.args[0])
	return func(fp frame) (step, frame) {
		m.handlers = append(m.handlers, handler{catches, resume, slot(fp.address() - m.bottom().address()), m.depthLeft, int(lifetime(fp))})
		return next, fp
	}
}

// run goes on from a step until the end, or until a handler catches something. Then it gives that handler's step.
func (m *Machine) run(next step, fp frame) (resume step, at frame) {
	defer func() {
		if len(m.handlers) == 0 {
			return
		}
		if stop := recover(); stop != nil {
			resume, at = m.unwind(stop)
		}
	}()
	trampoline(next, fp)
	return nil, frame{}
}

// unwind finds the innermost handler for a panic, and panics again if there is none.
func (m *Machine) unwind(stop any) (step, frame) {
	thrown := m.catchable(stop)
	for _, h := range slices.Backward(m.handlers) {
		if thrown == nil || h.result.Tag(thrown.Type) <= 0 {
			continue
		}
		if h.rethrown && thrown.origin == nil {
			thrown.origin = m.failure(&fault.Fault{Cause: thrown.cause})
		}
		m.caught, m.depthLeft = thrown, h.depthLeft
		m.endLifetimes(h.lifetime)
		// Unwinding is slow, and must not let a loop outlast its limit.
		const stepsPerThrow = 100
		m.rt.Fuel -= stepsPerThrow
		return h.resume, m.frameAt(m.bottom().address() + uintptr(h.frame))
	}
	panic(stop)
}

// catchable gives the value that a panic throws, or nil for a limit and the like.
func (m *Machine) catchable(stop any) *unwinding {
	switch stop := stop.(type) {
	case *unwinding:
		return stop
	case *fault.Fault:
		if stop.Kind == fault.Mistake {
			return &unwinding{Thrown: value.Thrown{Type: types.Fault, Cells: value.FaultCells(stop, m.placeText())}, cause: stop.Cause}
		}
	}
	return nil
}

// placeText says where the machine stands, as a report would.
func (m *Machine) placeText() string {
	if m.Files == nil || m.at == nil {
		return ""
	}
	place := m.Files.LeadingAfter(m.at.node.At, m.calls)
	return fmt.Sprintf("%s:%d:%d", place.File, place.Line, place.Column)
}

// uncaught is the failure for a thrown value that nothing caught.
func (m *Machine) uncaught(thrown *unwinding) *Failure {
	raised := fault.Fault{Message: m.rt.Uncaught(thrown.Thrown)}
	if thrown.origin != nil {
		raised.Cause = thrown.origin.Cause
		return &Failure{raised, thrown.origin.At, thrown.origin.Calls}
	}
	return m.failure(&raised)
}
