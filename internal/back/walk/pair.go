package walk

import "doir/internal/rt/value"

// pair is a value of two cells. Most unions are one: a tag, and what is held.
// A dynamically typed program moves little else, so pairs have steps of their own.
type pair struct{ first, second value.Cell }

func (fp frame) pair(s slot) *pair { return (*pair)(fp.at(s)) }

// copyFrom goes word by word. A wider read of words that were only just written would stall the processor.
func (p *pair) copyFrom(from *pair) {
	a, b, c, d := from.first.Word, from.first.Ref, from.second.Word, from.second.Ref
	p.first.Word, p.first.Ref, p.second.Word, p.second.Ref = a, b, c, d
}

func (x operand) isPair() bool { return x.typ.Cells() == 2 && x.inSlot() }

//go:noinline
func movePair(to, from slot, next step) step {
	return func(fp frame) (step, frame) {
		fp.pair(to).copyFrom(fp.pair(from))
		return next, fp
	}
}

//go:noinline
func (l *linker) givePair(from slot) step {
	m := l.m
	return func(fp frame) (step, frame) {
		site, caller := m.pop(fp)
		caller.pair(site.result).copyFrom(fp.pair(from))
		return site.next, caller
	}
}

// giveTagged returns a constant word and one more cell, without putting them together first.
func (l *linker) giveTagged(tag uint64, held operand) step {
	m := l.m
	if t, ok := transferOf(0, held); ok {
		return func(fp frame) (step, frame) {
			site, caller := m.pop(fp)
			result, from := caller.pair(site.result), fp.cell(t.from)
			result.first.Word, result.second = tag, value.Cell{Word: from.Word + t.addend, Ref: from.Ref}
			return site.next, caller
		}
	}
	if held.typ.HoldsReferences() {
		cell := l.cell(held)
		return func(fp frame) (step, frame) {
			second := cell(fp)
			site, caller := m.pop(fp)
			result := caller.pair(site.result)
			result.first.Word, result.second = tag, second
			return site.next, caller
		}
	}
	word := l.word(held)
	return func(fp frame) (step, frame) {
		second := word(fp)
		site, caller := m.pop(fp)
		result := caller.pair(site.result)
		result.first.Word, result.second.Word = tag, second
		return site.next, caller
	}
}
