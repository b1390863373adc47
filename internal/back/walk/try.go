package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/unwind"
	"doir/internal/rt/value"
)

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

// delivery is what the latest handler to catch something is about to take.
type delivery struct {
	result []value.Cell
	// origin is set if the value may be thrown again.
	origin *origin
}

// resultFor starts a delivery, and gives the cells of the handler's result.
func (d *delivery) resultFor(h *handler) []value.Cell {
	count := h.result.Cells()
	d.result, d.origin = slices.Grow(d.result[:0], count)[:count], nil
	return d.result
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
	take := func(_ *value.Runtime, _, out []value.Cell) { value.Copy(out, m.caught.result, true) }
	l.setWhole(r.result, l.native(n, value.Native{General: take}, core.Writes, n.Type))
	origin := func(*value.Runtime, value.Cell, value.Cell, value.Cell) value.Cell {
		return m.caught.origin.cell()
	}
	l.setWhole(catches.origin, l.native(n, value.Native{Scalar: origin}, core.Reads, originType))
}

func (l *linker) guard(in *instr, next step) step {
	m, catches, resume, lifetime := l.m, in.catch, in.label.to.step, l.word(in.args[0])
	return func(fp frame) (step, frame) {
		m.handlers = append(m.handlers, handler{catches, resume, slot(fp.address() - m.bottom().address()), m.depthLeft, int(lifetime(fp))})
		return next, fp
	}
}

// run goes on from a step until the end, or until a handler catches a fault. Then it gives that handler's step.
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
	caught := unwind.Catchable(locator{m}, m.counted(stop))
	for i := len(m.handlers) - 1; i >= 0 && caught != nil; i-- {
		h := &m.handlers[i]
		if !caught.Fits(h.result) {
			continue
		}
		caught.Deliver(h.result, m.caught.resultFor(h))
		if raised, ok := stop.(*fault.Fault); ok && h.rethrown {
			m.caught.origin = origin{at: m.at, cause: raised.Cause}.downTo(m.frameOf(h), m.frameAt(m.atFrame))
		}
		return m.resume(h)
	}
	panic(stop)
}

// counted makes the long message of a fault count as the run's memory, since a handler may keep it.
func (m *Machine) counted(stop any) any {
	const longMessage = 256
	raised, ok := stop.(*fault.Fault)
	if !ok || raised.Kind != fault.Mistake || len(raised.Message) < longMessage {
		return stop
	}
	kept := *raised
	m.rt.Ask(uint64(len(kept.Message)))
	kept.Message = m.rt.TrackText(kept.Message)
	return &kept
}

func (m *Machine) frameOf(h *handler) frame { return frame{m.bottom().at(h.frame)} }

// resume leaves all that began after a handler did, and gives the step that takes the delivery.
func (m *Machine) resume(h *handler) (step, frame) {
	m.depthLeft = h.depthLeft
	m.endLifetimes(h.lifetime)
	// Catching may be slow, and must not let a loop outlast its limit.
	const stepsPerCatch = 100
	m.rt.Fuel -= stepsPerCatch
	return h.resume, m.frameOf(h)
}
