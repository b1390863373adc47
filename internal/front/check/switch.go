package check

import (
	"slices"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// selection is what the arguments of a `switch` say about its blocks.
type selection struct {
	// selector is nil after an error.
	selector *core.Node
	cases    *core.Cases
	// keyed has the block of each of the cases' keys. A block whose key the selector's type cannot hold has no arm.
	keyed []int
}

// switchOn checks `switch(k) {…}{…}`, with or without keys or member types.
func (c *checker) switchOn(call *callSite, w want) operand {
	firstBlock := len(call.args)
	for firstBlock > 1 && c.isBlock(&call.args[firstBlock-1]) {
		firstBlock--
	}
	head, blocks := call.args[:firstBlock], call.args[firstBlock:]
	if len(blocks) == 0 {
		c.errorHelp(call.at, "write them after it, as in `switch(k) { … }{ … }`", "`%s` needs at least one block", call.name)
		return c.checkAll(head)
	}
	s := c.selectionOf(call, head, len(blocks))
	t := c.newTarget(c.node(core.Switch, nil, call.at), w)
	if !c.view.scope.fn.generic() || !c.specialiseSwitch(t, s, blocks) {
		c.switchArms(t, s, blocks)
	}
	return c.withModifiers(c.finishRegion(t), call, call.modifiers)
}

func (c *checker) isBlock(arg *argument) bool {
	if _, written := arg.expr.(*syntax.Block); written {
		return true
	}
	_, held := c.value(arg).static.(*quoted)
	return held
}

// specialiseSwitch checks only the block that a known selector picks. It reports false if run time has to pick.
func (c *checker) specialiseSwitch(t *target, s selection, blocks []argument) bool {
	n := t.region
	if s.selector == nil {
		// The selector might have ruled any block out, so none can be blamed.
		n.Op, t.spoiled, t.reached = core.Block, true, true
		return true
	}
	why := c.try(s.selector)
	if why != nil && !c.leavesForRunTime(why) {
		return false
	}
	n.Op = core.Block
	if why != nil {
		n.Arms[0] = c.into(func() { c.unreachable(n.At) }).nodes
		return true
	}
	c.unit.prunes++
	c.view.scope.fn.decided = true
	picked := len(blocks) - 1
	if arm := s.cases.ArmOf(s.selector.Cells[0]); arm < len(s.keyed) {
		picked = s.keyed[arm]
	}
	n.Arms[0] = c.switchBranch(&blocks[picked], t, nil)
	return true
}

// switchArms checks every block, and keeps those that can run.
func (c *checker) switchArms(t *target, s selection, blocks []argument) {
	n := t.region
	if s.selector == nil {
		s = selection{selector: core.NewConst(types.I64, value.Int(0)), cases: core.NewCases(types.I64)}
		c.evaluator.tainted[n] = true
	}
	n.Args, c.view.scope.fn.undecided = []*core.Node{s.selector}, true
	n.SetCases(s.cases)
	for i := range blocks {
		arm, runs := slices.BinarySearch(s.keyed, i)
		if !runs && i < len(blocks)-1 {
			arm = noArm
		}
		code := c.switchBranch(&blocks[i], t, &condition{node: s.selector, cases: s.cases, arm: arm, outer: c.conditions})
		if arm != noArm {
			n.Arms[arm] = code
		}
	}
}

// noArm is that of a block that no value picks.
const noArm = -1

func (c *checker) switchBranch(block *argument, t *target, taken *condition) []*core.Node {
	if written, ok := block.expr.(*syntax.Block); ok {
		return c.branch(written, t, taken)
	}
	held := c.blockArgument(block)
	return c.arm(t, taken, func() {
		c.splice(held, t, block.expr.Span())
		c.runOffEnd(t, held.block)
	})
}

// selectionOf checks the arguments that come before the blocks.
func (c *checker) selectionOf(call *callSite, head []argument, blocks int) selection {
	valid := true
	for i := range head {
		valid = !c.value(&head[i]).bad() && valid
	}
	if !valid {
		c.spread()
		return selection{}
	}
	x := c.value(&head[0])
	switch {
	case len(head) == 1:
		return c.numberedSelection(x, blocks)
	case len(head) == 2 && !c.value(&head[1]).has(types.Meta):
		return c.keyedSelection(call, x, c.value(&head[1]), blocks)
	}
	return c.memberSelection(call, x, head[1:], blocks)
}

func firstNumbers(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

func (c *checker) numberedSelection(x operand, blocks int) selection {
	selector := c.integer(x)
	if selector == nil {
		return selection{}
	}
	cases := core.NumberedCases(selector.Type, blocks-1)
	return selection{selector, cases, firstNumbers(len(cases.Keys))}
}

func (c *checker) keyedSelection(call *callSite, x, keys operand, blocks int) selection {
	keys = c.loaded(keys)
	if keys.node == nil || !isListOfKeys(keys.node.Type) {
		c.errorf(keys.at, "the keys of a `switch` are a list of integers, runes or strings, not %s", keys.describe())
		return selection{}
	}
	list, elem := keys.node, keys.node.Type.Elem()
	var s selection
	if elem.Kind() == types.KindInt {
		s.selector = c.integer(x)
	} else {
		s.selector = c.convert(x, elem)
	}
	if !c.require(keys, "the keys of a `switch`") || s.selector == nil ||
		!c.hasBlockForEach(call, value.Len(list.Type, list.Cells[0]), "key", blocks) {
		return selection{}
	}
	written := core.NewCases(elem)
	s.cases = core.NewCases(s.selector.Type)
	for item := range value.Items(list.Type, list.Cells[0]) {
		key, fits := item[0], true
		if !written.Add(key) {
			c.errorf(keys.at, "the key %s stands more than once in this `switch`", spellKey(elem, key))
			return selection{}
		}
		if elem != s.selector.Type {
			key, fits = value.Exactly(elem, s.selector.Type, key)
		}
		if fits {
			s.cases.Add(key)
			s.keyed = append(s.keyed, len(written.Keys)-1)
		}
	}
	return s
}

func isListOfKeys(t *types.Type) bool {
	return t.Kind() == types.KindList && (t.Elem().Kind() == types.KindInt || t.Elem() == types.Rune || t.Elem() == types.String)
}

func spellKey(t *types.Type, key value.Cell) string {
	switch t {
	case types.String:
		return value.Quote(key.Text())
	case types.Rune:
		return value.QuoteRune(rune(key.Word))
	}
	return string(value.AppendNumber(nil, t, key))
}

func (c *checker) memberSelection(call *callSite, x operand, members []argument, blocks int) selection {
	if x = c.loaded(x); x.node == nil || x.node.Type.Kind() != types.KindUnion {
		c.errorf(x.at, "a `switch` with types needs a union, not %s", x.describe())
		return selection{}
	}
	union := x.node.Type
	cases := core.NewCases(union)
	for i := range members {
		named := c.value(&members[i])
		switch member := c.typeOf(named); {
		case member == types.Invalid:
			return selection{}
		case union.Tag(member) < 0:
			c.errorf(named.at, "`%s` is not a member of `%s`", member, union)
			return selection{}
		case !cases.Add(core.TagKey(union, member)):
			c.errorf(named.at, "the type `%s` stands more than once in this `switch`", member)
			return selection{}
		}
	}
	if !c.hasBlockForEach(call, len(members), "type", blocks) {
		return selection{}
	}
	return selection{x.node, cases, firstNumbers(len(members))}
}

func (c *checker) hasBlockForEach(call *callSite, keys int, noun string, blocks int) bool {
	if blocks != keys+1 {
		c.errorHelp(call.at, "it takes a block for each "+noun+", and a last one for the rest",
			"a `switch` with %s needs %s, but has %d", diag.Plural(keys, noun), diag.Plural(keys+1, "block"), blocks)
	}
	return blocks == keys+1
}
