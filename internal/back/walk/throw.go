package walk

import (
	"slices"
	"unsafe"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/unwind"
	"doir/internal/rt/value"
)

// A `throw` is a step whose successor is the handler, so no call tests a result. Only one that nothing catches panics.

// opThrow [origin, x] throws x.
var opThrow = primitive{assign: linkThrow}

// origin is where a caught value was first raised. It is the little that a report needs, since most never get one.
type origin struct {
	at *place
	// sites are the calls that led there from the frame that caught it, innermost first. The rest are still on the stack.
	sites []*callSite
	// cause is the error of a host's function, if that is what was raised.
	cause error
}

// originType stands for a cell whose Ref is an *origin. Any type that is one reference would do.
var originType = types.Meta

func (l *lowerer) throw(n *core.Node) operand {
	origin := l.constant(originType, value.Cell{})
	if from := n.Args[1]; from.Op == core.Try {
		catches := l.notes[from.ID].region.catch
		catches.rethrown, origin = true, l.get(catches.origin)
	}
	l.compute(n, &opThrow, core.Faults|core.Reads, types.Void, origin, l.operand(n.Args[0]))
	l.unreachable = true
	return nothing
}

func linkThrow(l *linker, in *instr, _ slot, _ step) step {
	at, first, args := l.place(in), l.distance+firstParameter, l.passing(in.args)
	return l.pass(args, func(fp frame) (step, frame) {
		moveCells(fp, args.few)
		passed := fp.cells(first, args.cells)
		return at.throw(fp, passed[1:], (*origin)(passed[0].Ref))
	})
}

// throw goes on at the innermost handler for a value. Its origin is nil unless it is thrown again.
func (at *place) throw(fp frame, cells []value.Cell, from *origin) (step, frame) {
	m, t := at.m, at.node.Args[0].Type
	if t.Kind() == types.KindUnion {
		t, cells = value.Held(t, cells)
	}
	for i := len(m.handlers) - 1; i >= 0; i-- {
		h := &m.handlers[i]
		tag := h.result.Tag(t)
		if tag <= 0 {
			continue
		}
		result := m.caught.resultFor(h)
		result[0] = value.Int(int64(tag))
		value.Copy(result[1:1+len(cells)], cells, true)
		if h.rethrown && from != nil {
			m.caught.origin = from.downTo(m.frameOf(h), fp)
		} else if h.rethrown {
			m.caught.origin = origin{at: at}.downTo(m.frameOf(h), fp)
		}
		return m.resume(h)
	}
	at.mark(fp)
	panic(unwind.Throw(t, cells, from.located(fp)))
}

// downTo gives the origin with the calls that are left on the way from a frame to that of a handler.
// Origins may share their sites, since each would add the same.
func (o origin) downTo(handler, fp frame) *origin {
	for fp.address() > handler.address() {
		if o.sites == nil {
			const usualCalls = 4
			o.sites = make([]*callSite, 0, usualCalls)
		}
		var site *callSite
		site, fp = fp.caller()
		o.sites = append(o.sites, site)
	}
	return &o
}

// located spells out an origin, if there is one, from the frame that caught it.
func (o *origin) located(fp frame) *located {
	if o == nil {
		return nil
	}
	calls := slices.Collect(source.Merged(func(yield func(source.Call) bool) { o.at.calls(o.sites, fp, yield) }))
	return &located{Fault: fault.Fault{Cause: o.cause}, At: o.at.node.At, Calls: calls}
}

func (o *origin) cell() value.Cell { return value.Cell{Ref: unsafe.Pointer(o)} }
