package walk

import (
	"slices"

	"doir/internal/rt/arith"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// linker builds the closures of one function.
type linker struct {
	m        *Machine
	function *function
	// distance is where the frame of a call starts, and size covers that call's arguments too.
	distance, size slot
	// onTape is that of the statement being linked.
	onTape bool
}

// successor is what runs next. The other fields say what the step does, where its predecessor may do that too.
type successor struct {
	step step
	// start is where the tape does what step does, if it does.
	start position
	// loop is the one whose next pass the step starts.
	loop    *loop
	choice  *choice
	texts   *textChoice
	moves   *wordMoves
	product *product
}

func (l *linker) link(code []*instr) successor {
	findLeadingBranches(code)
	var next successor
	for i, in := range slices.Backward(code) {
		switch l.onTape = in.onTape; in.kind {
		case compute:
			if taped, ok := l.record(in, in.slot, next); ok {
				next = taped
			} else if m, ok := in.asMove(in.slot); ok && next.moves != nil {
				next = next.moves.before(m)
			} else if ok {
				next = successor{step: l.statement(in, next.step), moves: &wordMoves{[]maskedMove{m}, next.step}}
			} else if in.isProduct() {
				next = l.multiply(in, next)
			} else {
				next = successor{step: l.statement(in, next.step)}
			}
		case get:
			next = l.assign(in.slot, in.args[0], next)
		case set:
			next = l.set(in, next)
		case mark:
			in.label.to = next
		case jump:
			next = in.label.to
		case loopEnd:
			in.label.to = l.openLoop(in)
		case loopStart:
			next = l.closeLoop(in.label.to.loop, next)
		case branch:
			next = l.fork(in, code[:i], next)
		case dispatch:
			next = l.dispatch(in)
		case guard:
			next = successor{step: l.guard(in, next.step)}
		case leave:
			next = l.leave(in)
		}
	}
	return next
}

// bare gives the successor without what a predecessor could share a step with.
func (s successor) bare() successor { return successor{step: s.step, start: s.start} }

func (l *linker) place(in *instr) *place { return &place{l.m, in.node, l.function, in.runsAt()} }

func (l *linker) statement(in *instr, next step) step {
	plain := in.prim.assign(l, in, in.slot, next)
	if update := updateOf(in); update != nil {
		return update.prim.update(l, update, in.fused(), plain, next)
	}
	return plain
}

func (l *linker) set(in *instr, next successor) successor {
	to, x := in.variable.slot+slots(int(in.cell)), in.args[0]
	if next.loop != nil {
		if counted := l.counted(to, x, next.loop); counted != nil {
			return successor{step: counted}
		}
	}
	if c := next.choice; c != nil && c.slot == to && x.constant != nil {
		// The branch that follows is decided.
		if next = c.given(x.constant.Word); c.last {
			return next
		}
	}
	return l.assign(to, x, next)
}

// assign is move, but shares a step with the moves that follow where it can.
func (l *linker) assign(to slot, x operand, next successor) successor {
	if taped, ok := l.recordMove(to, x, next); ok {
		return taped
	}
	m, ok := maskedMoveOf(to, x)
	switch {
	case !ok:
		return successor{step: l.move(to, x, next.step)}
	case next.moves != nil:
		return next.moves.before(m)
	}
	return successor{step: l.move(to, x, next.step), moves: &wordMoves{[]maskedMove{m}, next.step}}
}

// mover gives the instruction that has a value of one cell as its result.
func mover(x operand) *instr {
	if x.typ.HoldsReferences() {
		return &instr{prim: &opMoveCell, args: []operand{x}}
	}
	return &instr{prim: &opMoveWord, args: []operand{x}}
}

func (l *linker) move(to slot, x operand, next step) step {
	count := x.typ.Cells()
	switch {
	case count == 0 || x.inSlot() && x.slot() == to:
		return next
	case x.isNested():
		return x.def.prim.assign(l, x.def, to, next)
	case count == 1:
		in := mover(x)
		return in.prim.assign(l, in, to, next)
	case x.isPair():
		return movePair(to, x.slot(), next)
	}
	from := runOf(x)
	return func(fp frame) (step, frame) {
		from.copyTo(fp, fp.cells(to, count))
		return next, fp
	}
}

func (l *linker) leave(in *instr) successor {
	if len(in.args) == 2 {
		return successor{step: l.giveTagged(in.args[0].constant.Word, in.args[1])}
	} else if taped, ok := l.recordGive(in.args[0]); ok {
		return taped
	}
	return successor{step: l.give(in.args[0])}
}

func (l *linker) give(x operand) step {
	m, count := l.m, x.typ.Cells()
	switch {
	case x.isNested() && x.def.prim.give != nil:
		return x.def.prim.give(l, x.def)
	case count == 1:
		in := mover(x)
		return in.prim.give(l, in)
	case x.isPair():
		return l.givePair(x.slot())
	case count == 0:
		return func(fp frame) (step, frame) {
			site, caller := m.pop(fp)
			return site.next, caller
		}
	}
	from := runOf(x)
	return func(fp frame) (step, frame) {
		site, caller := m.pop(fp)
		from.copyTo(fp, caller.cells(site.result, count))
		return site.next, caller
	}
}

func (l *linker) fork(in *instr, before []*instr, yes successor) successor {
	no := in.label.to
	if head := in.label.leads; head != nil && head.to.loop.test != nil {
		return successor{step: head.to.loop.setBranches(yes.step, no.step)}
	}
	return l.choose(in, before, yes, no)
}

func (l *linker) branch(condition operand, yes, no step) step {
	if condition.constant != nil {
		if condition.isWord(0) {
			return no
		}
		return yes
	}
	// A second operand that cannot fault need not be evaluated.
	if in := condition.def; in.nested && arith.IsBit(in.typ) && len(in.args) == 2 && !mayFault(in.args[1]) {
		switch in.prim {
		case &opAnd:
			return l.branch(in.args[0], l.branch(in.args[1], yes, no), no)
		case &opOr:
			return l.branch(in.args[0], yes, l.branch(in.args[1], yes, no))
		}
	}
	test, negated := testOf(condition)
	if negated {
		yes, no = no, yes
	}
	return test.prim.branch(l, test, yes, no)
}

// testOf gives the comparison that decides a condition.
func testOf(condition operand) (test *instr, negated bool) {
	isTest := func(x operand) bool { return x.isNested() && x.def.prim.branch != nil }
	if !isTest(condition) {
		zero := operand{constant: new(value.Cell), typ: types.U64}
		return &instr{prim: &opNotEqual, args: []operand{condition, zero}}, false
	}
	test = condition.def
	for test.prim == &opEqual && test.args[1].isWord(0) && isTest(test.args[0]) {
		test, negated = test.args[0].def, !negated
	}
	return test, negated
}
