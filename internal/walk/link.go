package walk

import (
	"slices"

	"doir/internal/value"
	"doir/types"
)

// linker builds the closures of one function.
type linker struct {
	m        *Machine
	function *function
	// distance is where the frame of a call starts, and size covers that call's arguments too.
	distance, size slot
}

// successor is what runs next. If that is the start of a loop's next pass, it says which loop.
type successor struct {
	step step
	loop *loop
}

func (l *linker) link(code []*instr) step {
	findLeadingBranches(code)
	var next successor
	for _, in := range slices.Backward(code) {
		switch in.kind {
		case compute:
			next = successor{step: l.statement(in, next.step)}
		case get:
			next = successor{step: l.move(in.slot, in.args[0], next.step)}
		case set:
			next = successor{step: l.set(in, next)}
		case mark:
			in.label.to = next
		case jump:
			next = in.label.to
		case loopEnd:
			in.label.to = l.openLoop(in)
		case loopStart:
			next = in.label.to.loop.close(next.step)
		case branch:
			next = successor{step: l.fork(in, next.step)}
		case leave:
			next = successor{step: l.give(in.args[0])}
		}
	}
	return next.step
}

func (l *linker) place(in *instr) *place { return &place{l.m, in.node, l.function} }

func (l *linker) statement(in *instr, next step) step {
	plain := in.prim.assign(l, in, in.slot, next)
	if update := updateOf(in); update != nil {
		return update.prim.update(l, update, in.fused(), plain, next)
	}
	return plain
}

func (l *linker) set(in *instr, next successor) step {
	to, x := in.variable.slot+slots(int(in.cell)), in.args[0]
	if next.loop != nil {
		if counted := l.counted(to, x, next.loop); counted != nil {
			return counted
		}
	}
	return l.move(to, x, next.step)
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
	}
	from := runOf(x)
	return func(fp frame) (step, frame) {
		from.copyTo(fp, fp.cells(to, count))
		return next, fp
	}
}

// moveAll writes operands end to end where the next call's parameters are.
// The one at index skip, if any, is left out.
func (l *linker) moveAll(args []operand, skip int, next step) step {
	to := l.arguments(args)
	for i, arg := range slices.Backward(args) {
		if to -= slots(arg.typ.Cells()); i != skip {
			next = l.move(to, arg, next)
		}
	}
	return next
}

// arguments makes room for those of a call, and gives their end.
func (l *linker) arguments(args []operand) slot {
	end := l.distance + firstParameter
	for _, arg := range args {
		end += slots(arg.typ.Cells())
	}
	l.size = max(l.size, end)
	return end
}

func (l *linker) give(x operand) step {
	m, count := l.m, x.typ.Cells()
	switch {
	case x.isNested() && x.def.prim.give != nil:
		return x.def.prim.give(l, x.def)
	case count == 1:
		in := mover(x)
		return in.prim.give(l, in)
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

func (l *linker) fork(in *instr, yes step) step {
	no := in.label.to.step
	if head := in.label.leads; head != nil && head.to.loop.test != nil {
		return head.to.loop.setBranches(yes, no)
	}
	return l.branch(in.args[0], yes, no)
}

func (l *linker) branch(condition operand, yes, no step) step {
	if condition.constant != nil {
		if condition.isWord(0) {
			return no
		}
		return yes
	}
	// A second operand that cannot fault need not be evaluated.
	if in := condition.def; in.nested && isBit(in.typ) && len(in.args) == 2 && !mayFault(in.args[1]) {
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
