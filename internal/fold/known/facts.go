package known

import (
	"cmp"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	// deepestInference bounds how far a condition is taken apart.
	deepestInference = 8
	// widestNarrowed is the most members of a union from which one is struck off, since that takes time for each.
	widestNarrowed = 32
)

// Value gives the constant that a register is known to equal, or else the register.
func (m *Model) Value(n *core.Node) *core.Node { return m.valueIn(m.State, n) }

func (m *Model) valueIn(s State, n *core.Node) *core.Node {
	note := m.noteOf(n)
	if note.slot == 0 {
		return n
	}
	switch constant := s.constants.get(int(note.slot) - 1); {
	case constant == nil:
		return n
	case note.isTest:
		return namedAfter(n, bit(n.Type, (constant == truths[1]) != note.negated))
	default:
		return constant
	}
}

func (m *Model) slotOf(n *core.Node) int {
	note := m.annotate(n)
	if note.slot == 0 {
		m.factSlots++
		note.slot = int32(m.factSlots)
	}
	return int(note.slot) - 1
}

// IsCondition reports whether a type has only the values false and true.
func IsCondition(t *types.Type) bool {
	return t == types.Bool || t.Kind() == types.KindInt && t.Bits() == 1
}

var truths, bools = bothBits(types.I1), bothBits(types.Bool)

func bothBits(t *types.Type) [2]*core.Node {
	return [...]*core.Node{core.NewConst(t, value.Truth(false)), core.NewConst(t, value.Truth(true))}
}

func bit(t *types.Type, truth bool) *core.Node {
	switch t {
	case types.I1:
		return truths[value.Truth(truth).Word]
	case types.Bool:
		return bools[value.Truth(truth).Word]
	}
	return core.NewConst(t, value.Truth(truth))
}

// equalMeansSame reports whether equal values of a type are the same. The two zeros of a float are not.
func equalMeansSame(t *types.Type) bool {
	return t.Kind() == types.KindInt || t == types.Bool || t == types.Rune || t == types.String
}

// Assume takes a bool or an i1 to be true or false from here on, with what follows from that.
func (m *Model) Assume(condition *core.Node, truth bool) {
	m.assumeValue(condition, bit(condition.Type, truth), deepestInference)
}

// AssumeArm takes the selector of a Switch to pick an arm from here on.
func (m *Model) AssumeArm(selector *core.Node, cases *core.Cases, arm int) {
	isUnion := cases.Type.Kind() == types.KindUnion
	switch {
	case arm < len(cases.Keys) && isUnion:
		m.AssumeMember(selector, cases.Member(arm), true)
	case arm < len(cases.Keys):
		m.assumeValue(selector, cases.Key(arm), deepestInference)
	case isUnion:
		isKey := func(member *types.Type) bool { return cases.ArmOf(core.TagKey(cases.Type, member)) != arm }
		m.Narrow(selector, types.Union(slices.DeleteFunc(slices.Clone(m.Members(selector).Members()), isKey)...))
	case len(cases.Keys) <= widestNarrowed:
		for key := range cases.Keys {
			test := work{op: core.Equal, args: []*core.Node{selector, cases.Key(key)}}
			m.settle(test, false)
			m.assumeOperand(test, false, deepestInference)
		}
	}
}

func (m *Model) assumeValue(n, constant *core.Node, depth int) {
	if depth == 0 || m.Value(n).IsConst() {
		return
	}
	if !IsCondition(n.Type) || n.Deferred() {
		m.constants = m.constants.with(m.slotOf(n), namedAfter(n, constant))
		return
	}
	truth := constant.Cells[0].Word != 0
	if test, negated, ok := comparisonOf(n); ok {
		note := m.annotate(n)
		note.slot, note.isTest, note.negated = int32(m.settle(test, truth != negated))+1, true, negated
		m.assumeOperand(test, truth != negated, depth)
		m.assumeSpan(test, truth != negated)
		return
	}
	m.constants = m.constants.with(m.slotOf(n), namedAfter(n, constant))
	switch n.Op {
	case core.Not:
		m.assumeValue(n.Args[0], bit(n.Type, !truth), depth-1)
	case core.And, core.Or:
		if truth == (n.Op == core.And) {
			m.assumeValue(n.Args[0], constant, depth-1)
			m.assumeValue(n.Args[1], constant, depth-1)
		}
	case core.Block, core.If, core.Loop, core.Switch:
		m.assumeImplied(n, constant.Cells[0].Word, depth)
	case core.UnionIs:
		m.AssumeMember(n.Args[0], n.Args[1].Cells[0].Type(), truth)
	case core.Convert:
		if x := n.Args[0]; x.Type.IsOptional() && (truth || isOnlyEmptyFalse(x.Type)) {
			m.AssumeMember(x, types.Void, !truth)
		}
	}
}

// namedAfter gives a truth value the name of the condition that has it, since `true` alone tells a reader nothing.
func namedAfter(condition, constant *core.Node) *core.Node {
	if !IsCondition(condition.Type) || condition.Name == 0 || condition.Temporary {
		return constant
	}
	named := core.NewConst(constant.Type, constant.Cells...)
	named.Name = condition.Name
	return named
}

func isOnlyEmptyFalse(optional *types.Type) bool {
	return !slices.ContainsFunc(optional.MembersUpTo(types.KindString), (*types.Type).IsNumber)
}

// comparisonOf gives a test in the one form that all its spellings share.
func comparisonOf(n *core.Node) (test work, negated, ok bool) {
	if n.Op == core.Convert {
		x := n.Args[0]
		if !(n.Type == types.Bool && x.Type.Kind() == types.KindInt || x.Type == types.Bool && IsCondition(n.Type)) {
			return test, false, false
		}
		return work{op: core.Equal, args: []*core.Node{x, bit(x.Type, false)}}, true, true
	}
	if n.Op < core.Less || n.Op > core.NotEqual || core.EffectsOf(n) != 0 {
		return test, false, false
	}
	test = work{op: core.Less, args: n.Args}
	if n.Op == core.Greater || n.Op == core.LessEqual {
		test.args = []*core.Node{n.Args[1], n.Args[0]}
	}
	switch n.Op {
	case core.Equal, core.NotEqual:
		test.op = core.Equal
		return test, n.Op == core.NotEqual, true
	case core.LessEqual, core.GreaterEqual:
		// Both `a < b` and `a >= b` are false for NaN.
		return test, true, equalMeansSame(n.Args[0].Type)
	}
	return test, false, true
}

// assumeOperand takes a register to be the constant that the outcome of a comparison shows it to be, if any.
func (m *Model) assumeOperand(test work, truth bool, depth int) {
	a, b := test.args[0], test.args[1]
	if a.IsConst() {
		a, b = b, a
	}
	switch {
	case test.op != core.Equal || !b.IsConst() || !equalMeansSame(a.Type):
	case truth:
		m.assumeValue(a, b, depth-1)
	case IsCondition(a.Type):
		m.assumeValue(a, bit(a.Type, b.Cells[0].Word == 0), depth-1)
	}
}

// settle notes the outcome of a comparison, and gives its slot.
func (m *Model) settle(test work, truth bool) int {
	slot := m.ask(test).factSlot(m)
	m.constants = m.constants.with(slot, bit(types.I1, truth))
	return slot
}

// Outcome gives the result of a test, if the facts decide it.
func (m *Model) Outcome(n *core.Node) (truth, decided bool) {
	switch {
	case testsUnion(n):
		return unionOutcome(n, m.Members(n.Args[0]))
	case !IsCondition(n.Type):
		return false, false
	}
	test, negated, ok := comparisonOf(n)
	if !ok {
		return false, false
	}
	if outcome := m.settled(test); outcome != nil {
		return (outcome == truths[1]) != negated, true
	}
	if a, b := test.args[0], test.args[1]; m.isLess(b, a) || test.op == core.Equal && m.isLess(a, b) {
		return negated, true
	}
	truth, decided = m.spanOutcome(test)
	return truth != negated, decided
}

// settled gives the one of the truths that a test was settled as, or nil.
func (m *Model) settled(test work) *core.Node {
	if m.constants == nil {
		return nil
	}
	if asked := m.asked(test); asked != nil && asked.fact != 0 {
		return m.constants.get(asked.fact - 1)
	}
	return nil
}

func (m *Model) isLess(a, b *core.Node) bool {
	return m.settled(work{op: core.Less, args: []*core.Node{a, b}}) == truths[1]
}

// Content gives the value that a union was just made of, or nil.
func Content(union *core.Node) *core.Node {
	if union.Op == core.Convert && union.Type.Tag(union.Args[0].Type) >= 0 {
		return union.Args[0]
	}
	return nil
}

// Members gives the one member that a union holds, or the union of those that it may.
func (m *Model) Members(union *core.Node) *types.Type {
	possible := m.membersAnywhere(union)
	if slot := m.noteOf(union).slot; slot != 0 && possible.Kind() == types.KindUnion {
		return cmp.Or(m.members.get(int(slot)-1), possible)
	}
	return possible
}

// membersAnywhere is Members without what the branches so far have shown.
func (m *Model) membersAnywhere(union *core.Node) *types.Type {
	if union.IsConst() {
		member, _ := value.Held(union.Type, union.Cells)
		return member
	}
	if content := Content(union); content != nil {
		return content.Type
	}
	return cmp.Or(m.noteOf(union).members, union.Type)
}

func testsUnion(n *core.Node) bool {
	return n.Op == core.UnionIs || n.Op == core.Convert && n.Args[0].Type.IsOptional() && IsCondition(n.Type)
}

// unionOutcome gives the result of a test of a union, if its possible members decide it.
func unionOutcome(test *core.Node, possible *types.Type) (truth, decided bool) {
	if test.Op == core.UnionIs {
		return holds(possible, test.Args[1].Cells[0].Type())
	}
	empty, decided := holds(possible, types.Void)
	return !empty, decided && (empty || isOnlyEmptyFalse(test.Args[0].Type))
}

func holds(possible, member *types.Type) (truth, decided bool) {
	if possible.Kind() != types.KindUnion {
		return possible == member, true
	}
	return false, possible.Tag(member) < 0
}

// AssumeMember takes a union to hold a member from here on, or not to.
func (m *Model) AssumeMember(union *core.Node, member *types.Type, truth bool) {
	if _, decided := holds(m.Members(union), member); decided {
		return
	}
	if truth {
		m.Narrow(union, member)
	} else if others := m.Members(union).Members(); len(others) <= widestNarrowed {
		m.Narrow(union, types.Union(slices.DeleteFunc(slices.Clone(others), func(t *types.Type) bool { return t == member })...))
	}
}

// Narrow takes a union to hold only some of its members from here on: one, or a union of them.
func (m *Model) Narrow(union *core.Node, possible *types.Type) {
	if possible != union.Type {
		m.members = m.members.with(m.slotOf(union), possible)
	}
}
