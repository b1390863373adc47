package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// condition is one undecided branch on the way to the code being checked.
type condition struct {
	// node has to pick the arm: of a `switch` with the cases, or of an `if` if those are nil.
	node  *core.Node
	cases *core.Cases
	arm   int
	outer *condition
}

// isMet reports whether the node, which is a constant, picks the arm.
func (way *condition) isMet() bool {
	if way.cases != nil {
		return way.cases.ArmOf(way.node.Cells[0]) == way.arm
	}
	return (way.node.Cells[0].Word != 0) == (way.arm == 0)
}

// enter checks a block's bindings in a new scope inside a view.
func (c *checker) enter(outside view, block *syntax.Block, yield *target) {
	if !c.growth.deeper(block.At) {
		c.out.ended = true
		return
	}
	here := c.view
	c.view = outside.child()
	c.view.scope.yield = yield
	c.bindings(block.Bindings)
	c.view = here
	c.growth.shallower()
}

// labelled gives a view of the present scope from which `yield.to` can name a target.
func (c *checker) labelled(t *target) view {
	v := c.view.child()
	v.scope.label = t
	return v
}

// blockExpr checks a block that runs at once.
func (c *checker) blockExpr(e *syntax.Block, w want) operand {
	t := c.newTarget(c.node(core.Block, nil, e.At), w)
	t.region.Arms[0] = c.into(func() {
		c.enter(c.labelled(t), e, t)
		c.runOffEnd(t, e)
	}).nodes
	return c.finishRegion(t)
}

// runOffEnd gives void to a target if control reaches the end of its block.
func (c *checker) runOffEnd(t *target, block *syntax.Block) {
	if c.out.ended {
		return
	}
	end := closingBrace(block)
	if c.out.lastFailed {
		c.leave(t, invalid, end)
		return
	}
	if t.declared != nil && !types.Converts(types.Void, t.declared) {
		c.errorHelp(end, "end it with `_ = yield(…)`", "this block can run off its end, but has to yield `%s`", t.declared)
		c.leave(t, invalid, end)
		return
	}
	c.leave(t, nothing(end), end)
}

func (c *checker) ifExpr(e *syntax.If, w want) operand {
	t := c.newTarget(c.node(core.If, nil, e.At), w)
	c.branches(t.region, e, t)
	return c.finishRegion(t)
}

// branches fills in the node for an `if`. All the branches of an `else if` chain leave the one target.
func (c *checker) branches(n *core.Node, e *syntax.If, t *target) {
	test := c.convert(c.value(&argument{expr: e.Condition}), types.Bool)
	var why *obstacle
	decides := test != nil && c.view.scope.fn.generic()
	if decides {
		why = c.try(test)
	}
	if why != nil && c.view.scope.fn.function.specialised {
		if agreed := c.agreedCondition(test); agreed != nil {
			test, why = agreed, nil
		}
	}
	if why != nil && c.leavesForRunTime(why) {
		n.Op, n.Arms = core.Block, n.Arms[:1]
		n.Arms[0] = c.into(func() { c.unreachable(e.At) }).nodes
		return
	}
	if decides && why == nil {
		c.unit.prunes++
		c.view.scope.fn.decided = true
		n.Op, n.Arms = core.Block, n.Arms[:1]
		if test.Cells[0].Word != 0 {
			n.Arms[0] = c.branch(e.Then, t, nil)
		} else {
			n.Arms[0] = c.branch(e.Else, t, nil)
		}
		return
	}
	if test == nil && c.view.scope.fn.generic() {
		// The condition might have ruled either branch out, so neither can be blamed.
		t.spoiled, t.reached = true, true
		return
	}
	if test == nil {
		test = core.Nothing
	}
	n.Args, c.view.scope.fn.undecided = []*core.Node{test}, true
	n.Arms[0] = c.branch(e.Then, t, &condition{node: test, arm: 0, outer: c.conditions})
	n.Arms[1] = c.branch(e.Else, t, &condition{node: test, arm: 1, outer: c.conditions})
}

func (c *checker) branch(e syntax.Expr, t *target, taken *condition) []*core.Node {
	return c.arm(t, taken, func() {
		switch e := e.(type) {
		case *syntax.If:
			inner := c.node(core.If, types.Never, e.At)
			c.branches(inner, e, t)
			c.add(inner)
		case *syntax.Block:
			c.enter(c.labelled(t), e, t)
			if !c.out.ended && !c.out.lastFailed {
				c.errorHelp(closingBrace(e), "add `_ = yield()` at its end",
					"a branch must end in `yield`, `return` or another terminating call")
			}
		default:
			c.unit.poison++
		}
	})
}

// arm gives the code that check makes under a condition, which is nil if the way there is decided.
func (c *checker) arm(t *target, taken *condition, check func()) []*core.Node {
	outer := c.conditions
	if taken != nil {
		c.conditions = taken
	}
	code := c.into(func() {
		check()
		if !c.out.ended {
			c.leave(t, invalid, t.region.At)
		}
	})
	c.conditions = outer
	return code.nodes
}

// loop checks `loop() { … }`.
func (c *checker) loop(call *callSite, w want) operand {
	t := c.newTarget(c.node(core.Loop, nil, call.at), w)
	here := c.view
	c.view = c.labelled(t)
	body := c.blockArgument(&call.args[0])
	c.view = here
	if body == nil {
		return invalid
	}
	t.region.Arms[0] = c.into(func() { c.run(body, want{}, call.at, true) }).nodes
	return c.finishRegion(t)
}

// leaveWith checks the value of a `yield`, a `yield.to` or a `return`, and leaves.
func (c *checker) leaveWith(t *target, args []argument, call *callSite) operand {
	x := nothing(call.at)
	if len(args) > 0 && t != nil && t.wantsIdentifier {
		x = c.identifierArgument(&args[0])
	} else if len(args) > 0 {
		x = c.value(&args[0])
	}
	switch {
	case t == nil:
		c.emit(core.Return, types.Never, call.at, core.Nothing)
	case t.closed || t.unit != c.unit:
		c.errorHelp(call.at, "run the block before the code that wrote it has ended",
			"this block outlives what its `%s` leaves", call.name)
		c.emit(core.Return, types.Never, call.at, core.Nothing)
	default:
		c.leave(t, x, call.at)
	}
	return operand{static: unreached{}, at: call.at}
}

func (c *checker) yield(call *callSite) operand {
	t := c.view.scope.yield
	if t == nil {
		c.errorHelp(call.at, "a function gives its result with `return`", "`yield` is not inside a block or a branch")
	}
	return c.leaveWith(t, call.args, call)
}

func (c *checker) yieldTo(call *callSite) operand {
	name, ok := c.identifierArgument(&call.args[0]).static.(identifier)
	if !ok {
		return c.leaveWith(nil, nil, call)
	}
	for v := c.view; v.scope != nil; v = v.scope.parent {
		if t := v.scope.label; t != nil && t.name == syntax.Symbol(name) {
			return c.leaveWith(t, call.args[1:], call)
		}
	}
	c.errorHelp(call.args[0].expr.Span(), "`yield.to(r)` goes inside the `r = block { … }`, `r = if …` or `r = loop() { … }` that it leaves",
		"`%s` is not the result of an enclosing `block`, `if` or `loop`", c.text(syntax.Symbol(name)))
	return c.leaveWith(nil, nil, call)
}

func (c *checker) returnFrom(call *callSite) operand {
	t := c.view.scope.fn.result
	if t == nil {
		c.errorHelp(call.at, "`terminate(status)` ends the program", "`return` is not inside a function")
	}
	return c.leaveWith(t, call.args, call)
}

// compileError reports `compile.error`, unless a condition known at compile time rules the call out.
func (c *checker) compileError(call *callSite) operand {
	message := result(c.convert(c.value(&call.args[0]), types.String), call.args[0].expr.Span())
	if message.bad() || !c.require(message, "the message of `compile.error`") {
		return c.leaveWith(nil, nil, call)
	}
	if c.dead == 0 && !c.ruledOut(c.conditions) {
		c.errorf(call.at, "%s", message.node.Cells[0].Text())
	}
	return c.emitPanic(message.node, call.at)
}

// ruledOut reports whether any of the conditions is known to go the other way.
func (c *checker) ruledOut(way *condition) bool {
	for ; way != nil; way = way.outer {
		if way.node != core.Nothing && c.try(way.node) == nil && !way.isMet() {
			return true
		}
	}
	return false
}
