package walk

import "math"

// tapeTest is a comparison as a command makes it.
type tapeTest struct {
	kind    commandKind
	x, y    term
	negated bool
}

// tapeComparisons says how each comparison is made of one of the three that a tape has.
var tapeComparisons = map[*primitive]struct {
	kind                       commandKind
	swapped, negated, unsigned bool
}{
	&opEqual:                {kind: doEqual},
	&opNotEqual:             {kind: doEqual, negated: true},
	&opNoBits:               {kind: doNoBits},
	&opAnyBits:              {kind: doNoBits, negated: true},
	&opLess:                 {kind: doLess},
	&opGreaterEqual:         {kind: doLess, negated: true},
	&opGreater:              {kind: doLess, swapped: true},
	&opLessEqual:            {kind: doLess, swapped: true, negated: true},
	&opLessUnsigned:         {kind: doLess, unsigned: true},
	&opGreaterEqualUnsigned: {kind: doLess, unsigned: true, negated: true},
	&opGreaterUnsigned:      {kind: doLess, unsigned: true, swapped: true},
	&opLessEqualUnsigned:    {kind: doLess, unsigned: true, swapped: true, negated: true},
}

func tapeTestOf(in *instr) (tapeTest, bool) {
	how, ok := tapeComparisons[in.prim]
	if !ok {
		return tapeTest{}, false
	}
	x, y, ok := termsOf(in.args...)
	if how.unsigned {
		x.bias, y.bias = x.bias+signBit, y.bias+signBit
	}
	if how.swapped {
		x, y = y, x
	}
	return tapeTest{how.kind, x, y, how.negated}, ok
}

// interval holds if x is at most the limit, without a sign.
type interval struct {
	x     term
	limit uint64
}

// asInterval gives the values for which a comparison with a constant fails, unless that is none or all of them.
func (t tapeTest) asInterval() (failing interval, ok bool) {
	constant := -t.y.bias
	switch {
	case t.kind == doLess && t.x.mask == 0:
		// The constant is not less than y.
		failing = interval{t.y, -t.x.bias - signBit}
		failing.x.bias += signBit
	case t.y.mask != 0:
		return failing, false
	case t.kind == doLess:
		failing = interval{t.x, math.MaxInt64 - constant}
		failing.x.bias += constant
	case t.kind == doEqual:
		t.x.bias += constant
		failing = interval{x: t.x}.complement()
	default:
		masked, ok := t.x.masked(constant)
		return interval{x: masked}.complement(), ok
	}
	return failing, failing.limit != math.MaxUint64
}

func (i interval) complement() interval {
	i.x.bias += i.limit + 1
	i.limit = ^i.limit - 1
	return i
}

func (l *linker) recordBranch(condition operand, yes, no successor) (successor, bool) {
	if !l.onTape {
		return successor{}, false
	}
	comparison, negated := testOf(condition)
	test, ok := tapeTestOf(comparison)
	if !ok {
		return successor{}, false
	}
	test.negated = test.negated != negated
	return l.recordTest(test, yes, no), true
}

// recordTest goes on to yes without a jump, since that is what follows a branch in the code.
func (l *linker) recordTest(test tapeTest, yes, no successor) successor {
	t := &l.m.tape
	if no.start == t.first {
		yes, no, test.negated = no, yes, !test.negated
	}
	target := l.reach(no)
	l.leadTo(yes)
	c, second := command{x: test.x, kind: test.kind, link: int32(t.first + 2 - target)}, command{x: test.y}
	if within, ok := test.asInterval(); ok {
		if !test.negated {
			within = within.complement()
		}
		c.kind, c.x, second.x = doWithin, within.x, term{bias: within.limit}
	} else if test.negated {
		c.form = 1
	}
	return l.taped(c, second)
}
