package walk

import (
	"cmp"
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// A `return.call` gives its frame to the callee. The header stays, so the callee returns to the caller's caller.
// Whatever may fault or sweep the stack comes before the arguments move, while the frame is still the caller's.

var opReturnCall, opReturnCallValue primitive

func init() { opReturnCall.assign, opReturnCallValue.assign = linkReturnCall, linkReturnCallValue }

// handover is a `return.call` in the code.
type handover struct {
	place
	// moves put the arguments in the parameters' slots.
	moves []transfer
	// deadEnds has what a terminating callee returns to, for each site that has led here.
	deadEnds map[*callSite]*callSite
}

// fits spends a call's fuel, and reports whether nothing else is to be done before f takes over a frame.
func (m *Machine) fits(f *function, fp frame) bool {
	m.rt.Fuel -= f.weight
	return m.rt.Fuel|int64(int(m.stackEnd-fp.address()-uintptr(f.size))) >= 0
}

// enter is the slow path of a call that has spent its fuel.
func (h *handover) enter(f *function, fp frame) (step, frame) {
	m := h.m
	h.mark(fp)
	if f.entry == nil {
		m.prepare(f)
		m.rt.Fuel -= f.weight
	}
	m.rt.Spend(0)
	fp = m.makeRoom(fp, f.size)
	moveCells(fp, h.moves)
	if f.source.Modifiers.Has(syntax.Terminating) {
		site, caller := fp.caller()
		caller.push(h.deadEnd(cmp.Or(site.standsFor, site)))
	}
	return f.entry, fp
}

// deadEnd gives a site like another, but which faults at this call if it is returned to.
func (h *handover) deadEnd(site *callSite) *callSite {
	if h.deadEnds[site] == nil {
		if h.deadEnds == nil {
			h.deadEnds = map[*callSite]*callSite{}
		}
		end, blamed := *site, &place{h.m, h.node, h.within, anywhere}
		end.standsFor, end.resume = site, 0
		end.next = func(caller frame) (step, frame) { panic(blamed.fault(caller.push(site), fault.CameBack())) }
		h.deadEnds[site] = &end
	}
	return h.deadEnds[site]
}

func linkReturnCall(l *linker, in *instr, _ slot, _ step) step {
	f, args := l.m.function(in.node.Func), l.passing(in.args)
	h := &handover{place: *l.place(in), moves: l.overwriting(args)}
	if in.node.Type == types.Never {
		return l.pass(args, func(fp frame) (step, frame) {
			h.m.fits(f, fp)
			return h.enter(f, fp)
		})
	}
	return l.pass(args, h.direct(f))
}

// direct gives the step for a known callee. See passingCells for why it is not expanded.
//
//go:noinline
func (h *handover) direct(f *function) step {
	m, moves := h.m, h.moves
	slow := func(fp frame) (step, frame) { return h.enter(f, fp) }
	return func(fp frame) (step, frame) {
		if !m.fits(f, fp) {
			return slow, fp
		}
		moveCells(fp, moves)
		return f.entry, fp
	}
}

func linkReturnCallValue(l *linker, in *instr, _ slot, _ step) step {
	m, last := l.m, len(in.args)-1
	which, fenced := l.word(in.args[last]), m.rt.Comptime && !in.node.Modifiers.Has(syntax.Comptime)
	args := l.passing(in.args[:last])
	h := &handover{place: *l.place(in), moves: l.overwriting(args)}
	return l.pass(args, func(fp frame) (step, frame) {
		word := which(fp)
		if word >= uint64(len(m.byValue)) || m.byValue[word] == nil {
			h.mark(fp)
			m.lookUp(int(word))
		}
		f := m.byValue[word]
		if m.fits(f, fp) && !f.isUnusual {
			moveCells(fp, h.moves)
			return f.entry, fp
		}
		if fenced && f.source.Modifiers.Has(syntax.NoComptime) {
			panic(h.fault(fp, deferred(f.source.Name)))
		}
		return h.enter(f, fp)
	})
}

// overwriting gives the transfers that put some arguments in the frame's own parameters, after the steps of pass.
//
// An argument goes straight there if nothing that is still to be read is in its way. Any other goes by way of the
// next call's parameters. Those lie higher, so moving them down from the lowest on overwrites none too soon.
func (l *linker) overwriting(p passing) []transfer {
	var staged, direct, down []transfer
	readers := map[slot]int{}
	waiting := slices.DeleteFunc(slices.Clone(p.few), func(t transfer) bool { return t.to-l.distance == t.from && t.addend == 0 })
	for _, t := range waiting {
		if t.from != t.to-l.distance {
			readers[t.from]++
		}
	}
	for i, arg := range p.rest {
		for cell := range arg.typ.Cells() {
			from := p.places[i] + slots(cell)
			down = append(down, transfer{to: from - l.distance, from: from})
		}
	}
	for _, t := range waiting {
		if to := t.to - l.distance; readers[to] == 0 && to <= l.distance {
			direct = append(direct, transfer{to, t.from, t.addend})
		} else {
			staged, down = append(staged, t), append(down, transfer{to: to, from: t.to})
		}
		if t.from != t.to-l.distance {
			readers[t.from]--
		}
	}
	slices.SortFunc(down, func(a, b transfer) int { return cmp.Compare(a.to, b.to) })
	return slices.Concat(staged, direct, down)
}
