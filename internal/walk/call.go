package walk

import (
	"fmt"
	"slices"

	"doir/internal/syntax"
	"doir/internal/value"
)

// callSite is a call in the code. The frame of a call in progress points to it.
type callSite struct {
	// distance is from the caller's frame to the callee's, and result is a slot of the caller.
	distance, result slot
	next             step
	place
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
		panic(&value.Fault{Kind: value.OutOfDepth, Message: fmt.Sprintf("calls are nested more than %d deep", m.rt.Limits.Depth)})
	}
	if f.entry == nil {
		m.prepare(f)
		m.rt.Fuel -= f.weight
	}
	m.rt.Spend(0)
	return f.entry, m.makeRoom(fp, site.distance+f.size).push(site)
}

func (l *linker) site(in *instr, to slot, next step) *callSite {
	return &callSite{l.distance, to, next, place{l.m, in.node, l.function}}
}

// linkCall makes the call itself write one argument, if there is one that is simple enough.
func linkCall(l *linker, in *instr, to slot, next step) step {
	m, f, site := l.m, l.m.function(in.node.Func), l.site(in, to, next)
	slow := func(fp frame) (step, frame) { return site.enter(f, fp) }
	simple := slices.IndexFunc(in.args, isSlotPlusConstant)
	if simple < 0 {
		simple = slices.IndexFunc(in.args, func(x operand) bool { return x.inSlot() && x.typ.Cells() == 1 })
	}
	param := l.arguments(in.args[:max(simple, 0)])
	var call step
	switch {
	case simple < 0:
		call = func(fp frame) (step, frame) {
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	case in.args[simple].isNested():
		sum := in.args[simple].def
		from, addend := sum.args[0].slot(), sum.args[1].constant.Word
		call = func(fp frame) (step, frame) {
			*fp.word(param) = *fp.word(from) + addend
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	default:
		from := in.args[simple].slot()
		call = func(fp frame) (step, frame) {
			*fp.cell(param) = *fp.cell(from)
			if callee := fp.push(site); m.admits(f, callee) {
				return f.entry, callee
			}
			return slow, fp
		}
	}
	return l.moveAll(in.args, simple, call)
}

func isSlotPlusConstant(x operand) bool {
	return x.isNested() && x.def.prim == &opAdd && x.def.args[0].inSlot() && x.def.args[1].constant != nil
}

func linkCallValue(l *linker, in *instr, to slot, next step) step {
	m, site, last := l.m, l.site(in, to, next), len(in.args)-1
	which, fenced := l.word(in.args[last]), m.rt.Comptime && !in.node.Modifiers.Has(syntax.Comptime)
	return l.moveAll(in.args[:last], -1, func(fp frame) (step, frame) {
		word := which(fp)
		if word >= uint64(len(m.byValue)) || m.byValue[word] == nil {
			site.mark(fp)
			m.lookUp(int(word))
		}
		f := m.byValue[word]
		if fenced && f.source.Modifiers.Has(syntax.NoComptime) {
			panic(site.fault(fp, deferred(f.source.Name)))
		}
		if callee := fp.push(site); m.admits(f, callee) {
			return f.entry, callee
		}
		return site.enter(f, fp)
	})
}

// lookUp adds a function value to byValue.
func (m *Machine) lookUp(word int) {
	if word == 0 {
		panic(value.Mistakef("call of a null function"))
	}
	f := m.function(m.code.Func(word - 1))
	if missing := word + 1 - len(m.byValue); missing > 0 {
		m.byValue = append(m.byValue, make([]*function, missing)...)
	}
	m.byValue[word] = f
}
