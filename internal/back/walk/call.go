package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
)

// callSite is a call in the code. The frame of a call in progress points to it.
type callSite struct {
	// distance is from the caller's frame to the callee's, and result is a slot of the caller.
	distance, result slot
	next             step
	// resume is where the tape does what next does, if it does.
	resume position
	place
	// standsFor is set in the copy of a site that a terminating `return.call` leaves in its frame.
	standsFor *callSite
}

var opCall, opCallValue primitive

// A call may compile its callee, which refers to these: as initialisers they would be a cycle.
func init() { opCall.assign, opCallValue.assign = linkCall, linkCallValue }

// admits spends a call's fuel and depth, and reports whether nothing else is to be done before it.
func (m *Machine) admits(f *function, callee frame) bool {
	m.rt.Fuel -= f.weight
	m.depthLeft--
	return m.rt.Fuel|m.depthLeft|int64(int(m.stackEnd-callee.address()-uintptr(f.size))) >= 0
}

// pop ends a call.
func (m *Machine) pop(fp frame) (*callSite, frame) {
	m.depthLeft++
	return fp.caller()
}

// enter is the slow path of a call that was not admitted.
func (site *callSite) enter(f *function, fp frame) (step, frame) {
	m := site.m
	site.mark(fp)
	if m.depthLeft < 0 {
		panic(fault.TooDeep(m.rt.Limits.Depth))
	}
	if f.entry == nil {
		m.prepare(f)
		m.rt.Fuel -= f.weight
	}
	m.rt.Spend(0)
	return f.entry, m.makeRoom(fp, site.distance+f.size).push(site)
}

func (l *linker) site(in *instr, to slot, next step) *callSite {
	return &callSite{distance: l.distance, result: to, next: next, place: *l.place(in)}
}

func linkCall(l *linker, in *instr, to slot, next step) step {
	site, f, args := l.site(in, to, next), l.m.function(in.node.Func), l.passing(in.args)
	refers := func(arg operand) bool { return arg.typ.HoldsReferences() }
	if len(args.few) == 0 || len(args.few) > mostTransfers || slices.ContainsFunc(in.args, refers) {
		return l.pass(args, site.passingCells(f, args.few))
	}
	return l.pass(args, site.passingWords(f, args.few))
}

// passingWords gives the step that makes some transfers and then the call. It calls nothing, so it needs no Go frame.
func (site *callSite) passingWords(f *function, few []transfer) step {
	m, a, b, c := site.m, few[0], few[len(few)/2], few[len(few)-1]
	slow := func(fp frame) (step, frame) { return site.enter(f, fp) }
	switch len(few) {
	case 1:
		return func(fp frame) (step, frame) {
			a.moveWord(fp)
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	case 2:
		return func(fp frame) (step, frame) {
			a.moveWord(fp)
			b.moveWord(fp)
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	default:
		return func(fp frame) (step, frame) {
			a.moveWord(fp)
			b.moveWord(fp)
			c.moveWord(fp)
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	}
}

// passingCells is passingWords for any arguments. Go expands no calls in the closure of a function that it has expanded.
//
//go:noinline
func (site *callSite) passingCells(f *function, few []transfer) step {
	m := site.m
	slow := func(fp frame) (step, frame) { return site.enter(f, fp) }
	if len(few) == 1 {
		only := few[0]
		return func(fp frame) (step, frame) {
			only.moveCell(fp)
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	}
	if len(few) == 2 {
		a, b := few[0], few[1]
		return func(fp frame) (step, frame) {
			a.moveCell(fp)
			b.moveCell(fp)
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	}
	return func(fp frame) (step, frame) {
		moveCells(fp, few)
		if callee := fp.push(site); m.admits(f, callee) {
			return f.entry, callee
		}
		return slow, fp
	}
}

func linkCallValue(l *linker, in *instr, to slot, next step) step {
	m, site, last := l.m, l.site(in, to, next), len(in.args)-1
	which, fenced := l.word(in.args[last]), m.rt.Comptime && !in.node.Modifiers.Has(syntax.Comptime)
	args := l.passing(in.args[:last])
	few := args.few
	deadEnd := l.site(in, to, func(fp frame) (step, frame) { panic(site.fault(fp, fault.CameBack())) })
	careful := func(fp frame) (step, frame) {
		moveCells(fp, few)
		word := which(fp)
		if word >= uint64(len(m.byValue)) || m.byValue[word] == nil {
			site.mark(fp)
			m.lookUp(int(word))
		}
		f := m.byValue[word]
		if f.isUnusual {
			if fenced && f.source.Modifiers.Has(syntax.NoComptime) {
				panic(site.fault(fp, deferred(f.source.Name)))
			}
			if f.source.Modifiers.Has(syntax.Terminating) {
				m.admits(f, fp)
				return deadEnd.enter(f, fp)
			}
		}
		if callee := fp.push(site); m.admits(f, callee) {
			return f.entry, callee
		}
		return site.enter(f, fp)
	}
	if callee := in.args[last]; callee.inSlot() {
		return l.pass(args, site.throughSlot(callee.slot(), few, careful))
	}
	return l.pass(args, careful)
}

// throughSlot gives the step that calls an ordinary function that has been looked up, and leaves any other to careful.
// See passingCells for why it is not expanded.
//
//go:noinline
func (site *callSite) throughSlot(which slot, few []transfer, careful step) step {
	m := site.m
	slow := func(fp frame) (step, frame) { return site.enter(m.byValue[*fp.word(which)], fp) }
	return func(fp frame) (step, frame) {
		word := *fp.word(which)
		if word >= uint64(len(m.byValue)) {
			return careful, fp
		}
		f := m.byValue[word]
		if f == nil || f.isUnusual {
			return careful, fp
		}
		moveCells(fp, few)
		if callee := fp.push(site); m.admits(f, callee) {
			return f.entry, callee
		}
		return slow, fp
	}
}

// lookUp adds a function value to byValue.
func (m *Machine) lookUp(word int) {
	if word == 0 {
		panic(fault.NullFunction())
	}
	f := m.function(m.code.Func(core.FuncIndex(word)))
	if missing := word + 1 - len(m.byValue); missing > 0 {
		m.byValue = append(m.byValue, make([]*function, missing)...)
	}
	m.byValue[word] = f
}
