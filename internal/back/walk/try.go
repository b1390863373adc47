package walk

import (
	"slices"
	"unsafe"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/unwind"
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

// originType stands for a cell whose Ref is a *located. Any type that is one reference would do.
var originType = types.Meta

// handler is a `try` in progress. It ends with the lifetime that it began.
type handler struct {
	*catch
	resume    step
	frame     slot
	depthLeft int64
	lifetime  int
}

func (l *lowerer) try(n *core.Node, r *region) {
	r.catch = &catch{result: n.Type, origin: l.variable(originType)}
	m, catches, caught := l.m, r.catch, new(label)
	enter := l.emit(guard, types.Void, l.beginLifetime(n))
	enter.detail = &detail{catch: catches}
	caught.reach(enter)
	l.list(n.Body())
	if !l.unreachable {
		l.endLifetimes(n, r.outerLifetimes)
		l.setWhole(tagOf(r.result), l.word(0))
		l.setWhole(catches.origin, l.constant(originType, value.Cell{}))
		l.jump(&r.end)
	}
	l.lifetimes = l.lifetimes[:r.outerLifetimes]
	l.place(caught)
	take := func(_ *value.Runtime, _, out []value.Cell) { m.caught.Deliver(catches.result, out) }
	l.setWhole(r.result, l.native(n, value.Native{General: take}, core.Writes, n.Type))
	origin := func(*value.Runtime, value.Cell, value.Cell, value.Cell) value.Cell {
		return value.Cell{Ref: unsafe.Pointer(m.caught.Origin())}
	}
	l.setWhole(catches.origin, l.native(n, value.Native{Scalar: origin}, core.Writes, originType))
}

func (l *lowerer) throw(n *core.Node) operand {
	t, origin := n.Args[0].Type, l.constant(originType, value.Cell{})
	if from := n.Args[1]; from.Op == core.Try {
		catches := l.notes[from.ID].region.catch
		catches.rethrown, origin = true, l.get(catches.origin)
	}
	raise := func(_ *value.Runtime, in, _ []value.Cell) {
		panic(unwind.Throw(t, in[1:], (*located)(in[0].Ref)))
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
			resume, at = m.handle(stop)
		}
	}()
	trampoline(next, fp)
	return nil, frame{}
}

// handle finds the innermost handler for a panic, and panics again if there is none.
func (m *Machine) handle(stop any) (step, frame) {
	caught := unwind.Catchable(locator{m}, stop)
	for _, h := range slices.Backward(m.handlers) {
		if caught == nil || !caught.Fits(h.result) {
			continue
		}
		if h.rethrown {
			caught.KeepOrigin(locator{m})
		}
		m.caught, m.depthLeft = caught, h.depthLeft
		m.endLifetimes(h.lifetime)
		// Unwinding is slow, and must not let a loop outlast its limit.
		const stepsPerThrow = 100
		m.rt.Fuel -= stepsPerThrow
		return h.resume, m.frameAt(m.bottom().address() + uintptr(h.frame))
	}
	panic(stop)
}
