package walk

import (
	"math"
	"slices"
)

// mostTapedSlots bounds the frames whose slots a command can name.
const mostTapedSlots = math.MaxUint16 * wordSize

func inWords(s slot) uint16 { return uint16(s / wordSize) }

var tapeOperations = map[*primitive]commandKind{
	&opAdd: doSum, &opAddNarrow: doSum, &opSubtract: doSum, &opSubtractNarrow: doSum,
	&opMultiply: doMultiply, &opMultiplyNarrow: doMultiply, &opAnd: doAnd, &opOr: doOr, &opXor: doXor,
	&opShiftLeft: doShiftLeft, &opShiftRight: doShiftRight, &opShiftRightBy: doShiftRight,
	&opShiftRightUnsigned: doShiftRightUnsigned, &opShiftRightUnsignedBy: doShiftRightUnsigned,
}

// taped adds some commands, and gives them the step by which closures come to them.
func (l *linker) taped(commands ...command) successor {
	m, start := l.m, l.m.tape.add(commands...)
	return successor{start: start, step: func(fp frame) (step, frame) { return m.play(start, fp) }}
}

// reach gives a command that goes on with a successor.
func (l *linker) reach(s successor) position {
	if t := &l.m.tape; s.start == 0 {
		return t.add(command{kind: doExit, link: t.keep(aside{slow: s.step})})
	}
	return s.start
}

// leadTo makes the tape begin with a command that goes on with a successor.
func (l *linker) leadTo(s successor) {
	if t, start := &l.m.tape, l.reach(s); start != t.first {
		t.add(command{kind: doJump, link: int32(t.first + 1 - start)})
	}
}

// before adds commands that go on with a successor.
func (l *linker) before(next successor, commands ...command) successor {
	l.leadTo(next)
	return l.taped(commands...)
}

// record links an instruction whose result goes to a slot.
// Like the others of its name, it reports false if the statement is not to be on the tape, or has no command.
func (l *linker) record(in *instr, to slot, next successor) (successor, bool) {
	if !l.onTape || to > mostTapedSlots {
		return successor{}, false
	} else if x, ok := in.asTerm(); ok {
		return l.recordTerm(to, x, next), true
	} else if kind, ok := tapeOperations[in.prim]; ok {
		return l.recordOperation(in, kind, to, next)
	} else if n, ok := tapeLoads[in.prim]; ok {
		return l.recordAccess(in, doLoad, n, to, next)
	} else if in.prim == &opLoadCell {
		return l.recordAccess(in, doLoadCell, words, to, next)
	} else if n, ok := tapeStores[in.prim]; ok {
		return l.recordAccess(in, doStore, n, to, next)
	} else if test, ok := tapeTestOf(in); ok {
		no := l.recordTerm(to, constantTerm(0), next)
		return l.recordTest(test, l.recordTerm(to, constantTerm(1), next), no), true
	} else if in.prim == &opCall {
		return l.recordCall(in, to, next), true
	}
	return successor{}, false
}

func (l *linker) recordTerm(to slot, x term, next successor) successor {
	c, t := command{x: x, kind: doMove, to: inWords(to)}, &l.m.tape
	if l.leadTo(next); t.at(t.first).kind == doMove {
		c.kind = doMoveTwo
	}
	return l.taped(c)
}

func (l *linker) recordOperation(in *instr, kind commandKind, to slot, next successor) (successor, bool) {
	c := command{kind: kind, form: uint8(widthOf(in.typ)), to: inWords(to)}
	x, factor, y, ok := in.asSum()
	if ok {
		c.kind, c.link = doSum, factor
	} else if x, y, ok = termsOf(in.args...); !ok {
		return successor{}, false
	} else if kind >= doShiftLeft {
		c.link = l.m.tape.keep(aside{slow: in.prim.assign(l, in, to, next.step)})
	}
	c.x = x
	return l.before(next, c, command{x: y}), true
}

// asSum gives an instruction as x times a factor, plus y.
func (in *instr) asSum() (x term, factor int32, y term, ok bool) {
	if x, factor, ok = in.asScaled(); ok {
		return x, factor, constantTerm(0), true
	} else if in.prim == &opSubtract || in.prim == &opSubtractNarrow {
		y, x, ok = termsOf(in.args...)
		return x, -1, y, ok
	} else if !in.adds() {
		return x, 0, y, false
	}
	for i, arg := range in.args {
		if arg.isNested() && arg.def.typ.Bits() >= in.typ.Bits() {
			if x, factor, ok = arg.def.asScaled(); ok {
				y, ok = termOf(in.args[1-i])
				return x, factor, y, ok
			}
		}
	}
	x, y, ok = termsOf(in.args...)
	return x, 1, y, ok
}

func (l *linker) recordMove(to slot, x operand, next successor) (successor, bool) {
	switch {
	case x.isNested():
		return l.record(x.def, to, next)
	case !l.onTape || to > mostTapedSlots || x.typ.Cells() != 1:
		return successor{}, false
	case x.inSlot() && x.slot() == to:
		return next.bare(), true
	}
	if t, ok := termOf(x); ok {
		return l.recordTerm(to, t, next), true
	}
	return l.before(next, command{kind: doMoveCell, to: inWords(to), link: l.m.tape.keep(aside{access: accessThrough(x)})}), true
}

func (l *linker) recordCall(in *instr, to slot, next successor) successor {
	site, f := l.site(in, to, next.step), l.m.function(in.node.Func)
	site.resume, f.calledFromTape = next.start, true
	slow := func(fp frame) (step, frame) { return site.enter(f, fp) }
	call := l.taped(command{kind: doCall, link: l.m.tape.keep(aside{slow: slow, site: site, callee: f})})
	at := l.distance + firstParameter + slots(l.passing(in.args).cells)
	for _, arg := range slices.Backward(in.args) {
		at -= slots(arg.typ.Cells())
		call = l.assign(at, arg, call)
	}
	return call.bare()
}

func (l *linker) recordGive(x operand) (successor, bool) {
	if !l.onTape {
		return successor{}, false
	} else if x.typ.Cells() == 0 {
		return l.taped(command{kind: doGiveNothing}), true
	} else if t, ok := termOf(x); ok {
		return l.taped(command{x: t, kind: doGive}), true
	}
	return successor{}, false
}

func (l *linker) recordDispatch(selector operand, table denseTable) (successor, bool) {
	x, ok := termOf(selector)
	if !l.onTape || !ok {
		return successor{}, false
	}
	targets := make([]position, len(table.targets))
	for i, target := range table.targets {
		targets[i] = l.reach(target)
	}
	x.bias += table.first
	return l.before(table.otherwise, command{x: x, kind: doDispatch, link: l.m.tape.keep(aside{targets: targets})}), true
}

// recordLoop gives the head of a loop, whose link is set by closeLoop.
func (l *linker) recordLoop(lp *loop) successor {
	head := l.before(successor{step: lp.refuel}, command{x: constantTerm(uint64(lp.weight)), kind: doSpend})
	lp.pass, lp.head = head.step, head.start
	head.loop = lp
	return head
}

func (l *linker) closeLoop(lp *loop, body successor) successor {
	if lp.head != 0 {
		start := l.reach(body)
		l.m.tape.at(lp.head).link = int32(lp.head - start)
	}
	return lp.close(body)
}
