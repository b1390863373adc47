package walk

// loop is the head of a loop. Its closures are built before those of the body,
// so it is the one place where successors are looked up as the program runs.
type loop struct {
	fuel   *int64
	weight int64
	// yes and no follow the test. Without a test, yes is the body.
	yes, no step
	// pass spends the fuel, and makes the test. If the fuel runs out it goes to refuel, which comes back.
	pass, refuel step
	test         *instr
	negated      bool
	// head is where the tape does what pass does, if it does.
	head position
}

// spend reports whether the fuel has run out. It leaves the rest to a step, so that its callers call nothing.
func (lp *loop) spend() bool {
	left := *lp.fuel - lp.weight
	*lp.fuel = left
	return left < 0
}

func findLeadingBranches(code []*instr) {
	var head *label
	for _, in := range code {
		switch {
		case in.kind == variable:
		case in.kind == loopStart:
			head = in.label
		case in.kind == branch && head != nil:
			head.leading, in.label.leads, head = in, head, nil
		default:
			head = nil
		}
	}
}

// openLoop builds the head of a loop, at the loop's end.
func (l *linker) openLoop(end *instr) successor {
	start := end.label.start
	lp, at := &loop{fuel: &l.m.rt.Fuel, weight: weightOf(end.work - start.work)}, l.place(start)
	lp.refuel = func(fp frame) (step, frame) {
		at.mark(fp)
		at.m.rt.Refuel()
		*lp.fuel += lp.weight
		return lp.pass, fp
	}
	if l.onTape {
		return l.recordLoop(lp)
	}
	if leading := end.label.leading; leading != nil {
		if test, negated := testOf(leading.args[0]); test.prim.repeat != nil {
			lp.test, lp.negated = test, negated
			lp.pass = test.prim.repeat(l, test, lp)
			return successor{step: lp.pass, loop: lp}
		}
	}
	lp.pass = func(fp frame) (step, frame) {
		if lp.spend() {
			return lp.refuel, fp
		}
		return lp.yes, fp
	}
	return successor{step: lp.pass, loop: lp}
}

func (lp *loop) setBranches(yes, no step) step {
	if lp.negated {
		yes, no = no, yes
	}
	lp.yes, lp.no = yes, no
	return lp.pass
}

// close finishes a loop whose body starts with a step.
func (lp *loop) close(body successor) successor {
	if lp.test == nil {
		// The code around the loop has paid for its first pass.
		lp.yes = body.step
		return body.bare()
	}
	// The instructions are not needed any more.
	lp.test = nil
	return successor{step: lp.pass}
}

// counted fuses `to = x` with the head of a loop that follows it, if x adds to the counter that the head tests.
func (l *linker) counted(to slot, x operand, lp *loop) step {
	if lp.test == nil || lp.test.prim.count == nil || !x.isNested() || x.def.prim != &opAdd && x.def.prim != &opAddNarrow {
		return nil
	}
	for _, in := range [...]*instr{lp.test, x.def} {
		if !in.args[0].inSlot() || in.args[0].slot() != to || in.args[1].isNested() {
			return nil
		}
	}
	return lp.test.prim.count(l, lp.test, x.def, lp)
}
