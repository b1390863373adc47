package walk

import "doir/internal/rt/value"

// textChoice is a branch on whether a slot holds a short constant string, with the chain of such that follows if not.
type textChoice struct {
	slot      slot
	cases     value.TextSwitch[step]
	otherwise step
}

// chooseText links such a branch to go straight to its case, and reports false for any other.
func chooseText(in *instr, yes, no successor) (successor, bool) {
	if in.args[0].def == nil {
		return successor{}, false
	}
	test, negated := testOf(in.args[0])
	if test.prim != &opEqualTexts && test.prim != &opUnequalTexts {
		return successor{}, false
	}
	x, y := test.args[0], test.args[1]
	if x.constant != nil {
		x, y = y, x
	}
	if !x.inSlot() || y.constant == nil || !value.IsSwitchable(*y.constant) {
		return successor{}, false
	}
	if negated == (test.prim == &opEqualTexts) {
		yes, no = no, yes
	}
	c := &textChoice{slot: x.slot(), otherwise: no.step}
	if no.texts != nil && no.texts.slot == c.slot {
		*c = *no.texts
	}
	c.cases.Prepend(*y.constant, yes.step)
	return successor{texts: c, step: func(fp frame) (step, frame) {
		if text := *fp.cell(c.slot); c.cases.MayHave(text) {
			return c.cases.Choose(text, c.otherwise), fp
		}
		return c.otherwise, fp
	}}, true
}
