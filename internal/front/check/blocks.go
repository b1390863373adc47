package check

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// quoted is a block that has not run, with the scope where it was written.
type quoted struct {
	block *syntax.Block
	env   view
	// extra is the outermost of the bindings that `block.bind` and `replace_parameterless_call` put around it.
	extra *extraBinding
}

// extraBinding binds a name to a value, or makes it a call that runs a block.
type extraBinding struct {
	name  syntax.Symbol
	value operand
	runs  *quoted
	// from is the scope that added it, which a run-time value does not outlive.
	from  *scope
	inner *extraBinding
}

// replacement is what a replaced call runs, and the block that a `yield` in it ends.
type replacement struct {
	runs *quoted
	ends *target
}

func (*quoted) noun() string      { return "a block" }
func (*replacement) noun() string { return "a replaced call" }

func (c *checker) quote(block *syntax.Block) operand {
	return operand{static: &quoted{block: block, env: c.view}, at: block.At}
}

// blockArgument gives an argument that has to be a block, or nil after an error.
func (c *checker) blockArgument(arg *argument) *quoted {
	q, _ := c.assign(c.value(arg), types.Block).static.(*quoted)
	return q
}

// run checks one run of a quoted block, as a region of its own.
func (c *checker) run(q *quoted, w want, at source.Span, discard bool) operand {
	t := c.newTarget(c.node(core.Block, nil, at), w)
	t.discards = discard
	t.region.Arms[0] = c.into(func() {
		c.splice(q, t, at)
		c.runOffEnd(t, q.block)
	}).nodes
	return c.finishRegion(t)
}

// splice checks a quoted block into the current list, with `yield` leaving t.
func (c *checker) splice(q *quoted, t *target, at source.Span) {
	if !c.growth.grow(at) {
		c.out.ended, t.reached, t.spoiled = true, true, true
		return
	}
	outside := q.env
	for extra := q.extra; extra != nil; extra = extra.inner {
		x := extra.value
		if extra.runs != nil {
			x.static = &replacement{extra.runs, t}
		} else if !extra.from.closed {
			c.traceBound(q.env.scope.fn, extra.name, x, q.block.At)
		}
		outside = outside.child().with(extra.name, x, false)
		outside.scope.closed = extra.from.closed
	}
	c.enter(outside, q.block, t)
}

func (c *checker) unquote(call *callSite, w want) operand {
	q := c.blockArgument(&call.args[0])
	if q == nil {
		return invalid
	}
	x := c.run(q, want{declared: w.declared, hint: w.hint}, call.at, false)
	return c.withModifiers(x, call, call.modifiers)
}

// extend checks `block.bind` or `replace_parameterless_call`.
func (c *checker) extend(call *callSite, replace bool) operand {
	q := c.blockArgument(&call.args[0])
	name, named := c.identifierArgument(&call.args[1]).static.(identifier)
	extra := &extraBinding{name: syntax.Symbol(name), from: c.view.scope}
	if replace {
		extra.runs = c.blockArgument(&call.args[2])
	} else if x := c.value(&call.args[2]); x.node != nil && !x.node.IsConst() {
		// The register is the block's own, so its name is the one that folded text should show.
		x.node.Name = extra.name
		extra.value = x
	} else {
		extra.value = c.named(x, extra.name)
	}
	if q == nil || !named || extra.runs == nil && extra.value.bad() {
		return c.spread()
	}
	c.observed.extra(extra, &call.args[1])
	extra.inner = q.extra
	return operand{static: &quoted{q.block, q.env, extra}, at: call.at}
}

// runReplacement checks a call that `replace_parameterless_call` replaced.
func (c *checker) runReplacement(r *replacement, at source.Span) operand {
	if r.ends.closed {
		return c.errorf(at, "this block outlives the block in which this call is replaced")
	}
	c.splice(r.runs, r.ends, at)
	if c.out.ended {
		return operand{static: unreached{}, at: at}
	}
	return nothing(at)
}

// typeOfValue checks `typeof`.
func (c *checker) typeOfValue(call *callSite) operand {
	x := c.value(&call.args[0])
	switch s := x.static.(type) {
	case *quoted:
		return typeOperand(c.yieldType(s, call.at), call.at)
	case identifier:
		return typeOperand(types.Identifier, call.at)
	case *untyped:
		return typeOperand(s.value.Default(), call.at)
	case *pack:
		return c.errorHelp(x.at, "take one item with `pack.get`", "a pack has no one type")
	}
	if n := c.runtimeValue(x); n != nil {
		return typeOperand(n.Type, call.at)
	}
	return invalid
}

// yieldType checks a block without running it, to see what it yields.
func (c *checker) yieldType(q *quoted, at source.Span) *types.Type {
	var yielded operand
	probing := c.probing
	c.probing = true
	c.discarded(func() { yielded = c.run(q, want{}, at, false) })
	c.probing = probing
	switch yielded.static.(type) {
	case unreached:
		return types.Void
	case *quoted:
		return types.Block
	case identifier:
		return types.Identifier
	}
	if n := c.runtimeValue(yielded); n != nil {
		return n.Type
	}
	c.spread()
	return types.Invalid
}
