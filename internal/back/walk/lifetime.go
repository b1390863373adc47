package walk

import (
	"doir/internal/core"
	"doir/internal/rt/types"
)

var (
	// opBeginLifetime gives the index of a new lifetime.
	opBeginLifetime = primitive{assign: linkBeginLifetime}
	// opEndLifetimes [index] ends a lifetime and all later ones.
	opEndLifetimes = primitive{assign: linkEndLifetimes, needsSlots: true}
)

func (l *lowerer) beginLifetime(n *core.Node) operand {
	lifetime := l.compute(n, &opBeginLifetime, core.Writes, types.I64).value()
	l.lifetimes = append(l.lifetimes, lifetime)
	return lifetime
}

// endLifetimes ends all that are open but the first few.
func (l *lowerer) endLifetimes(n *core.Node, kept int) {
	if kept < len(l.lifetimes) {
		l.compute(n, &opEndLifetimes, core.Frees, types.Void, l.lifetimes[kept])
	}
}

func linkBeginLifetime(l *linker, _ *instr, to slot, next step) step {
	lifetimes := &l.m.rt.Lifetimes
	return func(fp frame) (step, frame) {
		*fp.word(to) = uint64(lifetimes.Begin())
		return next, fp
	}
}

func linkEndLifetimes(l *linker, in *instr, _ slot, next step) step {
	m, index := l.m, in.args[0].slot()
	return func(fp frame) (step, frame) {
		m.endLifetimes(int(*fp.word(index)))
		return next, fp
	}
}

// endLifetimes ends a lifetime and all later ones, with their handlers.
func (m *Machine) endLifetimes(index int) {
	m.rt.Lifetimes.EndFrom(index)
	for n := len(m.handlers); n > 0 && m.handlers[n-1].lifetime >= index; n-- {
		m.handlers = m.handlers[:n-1]
	}
}
