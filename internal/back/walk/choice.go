package walk

import "slices"

const (
	// fewestCases is the shortest chain that a table beats, and widestTable the most values that one covers.
	fewestCases = 3
	widestTable = 256
)

// choice is a branch on whether a slot holds a constant.
type choice struct {
	slot             slot
	word             uint64
	equal, different successor
	// rest is the choice on the same slot that different makes, if it does.
	rest *choice
	// last says that nothing reads the slot afterwards.
	last bool
}

// choiceOf gives what a branch compares, if that is a slot and a constant, and whether it jumps when they are equal.
func choiceOf(in *instr) (x operand, word uint64, jumpsIfEqual, ok bool) {
	if in.kind != branch || in.args[0].def == nil {
		return x, 0, false, false
	}
	test, negated := testOf(in.args[0])
	if test.prim != &opEqual && test.prim != &opNotEqual || !test.args[0].inSlot() || test.args[1].constant == nil {
		return x, 0, false, false
	}
	return test.args[0], test.args[1].constant.Word, negated == (test.prim == &opEqual), true
}

// choose links a branch. The first of a chain of choices goes straight to its case.
func (l *linker) choose(in *instr, before []*instr, yes, no successor) successor {
	if chosen, ok := chooseText(in, yes, no); ok {
		return chosen
	}
	plain, ok := l.recordBranch(in.args[0], yes, no)
	if !ok {
		plain = successor{step: l.branch(in.args[0], yes.step, no.step)}
	}
	x, word, jumpsIfEqual, ok := choiceOf(in)
	if !ok {
		return plain
	}
	if jumpsIfEqual {
		yes, no = no, yes
	}
	c := &choice{slot: x.slot(), word: word, equal: yes.bare(), different: no.bare()}
	c.last = x.def.kind == variable && x.def.lastUse == in.position
	if no.choice != nil && no.choice.slot == c.slot {
		c.rest = no.choice
	}
	if c.rest != nil && !c.follows(before) {
		if table, ok := c.table(); ok {
			return l.jumpBy(x, table)
		}
	}
	plain.choice = c
	return plain
}

// follows reports whether some code ends with the `else` of another choice on the same slot.
func (c *choice) follows(before []*instr) bool {
	for _, in := range slices.Backward(before) {
		if in.kind == mark {
			x, _, jumpsIfEqual, ok := choiceOf(in.label.firstJump)
			return ok && !jumpsIfEqual && x.slot() == c.slot
		} else if in.kind != variable {
			break
		}
	}
	return false
}

// table covers as much of the chain as is dense, unless that is too little.
func (c *choice) table() (denseTable, bool) {
	var cases []*choice
	lowest, highest := int64(c.word), int64(c.word)
	for at := c; at != nil && len(cases) < widestTable; at = at.rest {
		low, high := min(lowest, int64(at.word)), max(highest, int64(at.word))
		if uint64(high-low) >= widestTable {
			break
		}
		cases, lowest, highest = append(cases, at), low, high
	}
	if len(cases) < fewestCases {
		return denseTable{}, false
	}
	first, otherwise := uint64(lowest), cases[len(cases)-1].different
	targets := slices.Repeat([]successor{otherwise}, int(highest-lowest)+1)
	for _, at := range slices.Backward(cases) {
		targets[at.word-first] = at.equal
	}
	return denseTable{first, targets, otherwise}, true
}

// given gives where the choice goes if its slot holds a word.
func (c *choice) given(word uint64) successor {
	if word == c.word {
		return c.equal
	}
	return c.different
}
