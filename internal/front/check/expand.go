package check

import (
	"slices"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// expansion is a call that is being expanded, which a call with the same blocks repeats.
type expansion struct {
	fn      *activation
	assumed *types.Type
}

// expand checks a call of a function that takes or gives a block, by checking its body in place.
func (c *checker) expand(f *function, args []operand, declared *types.Type, call *callSite) operand {
	k, caller, modifiers := c.keys.of(f, args), c.view.scope.fn, call.modifiers.Over(f.modifiers)
	if open := c.unit.expansions[k]; open != nil {
		x := c.recur(open, args, call)
		if f.modifiers.Has(syntax.Terminating) {
			// The first call already faults if it comes back, so this one can be a tail call.
			c.leave(open.fn.result, x, call.at)
			return operand{static: unreached{}, at: call.at}
		}
		return c.withModifiers(x, call, modifiers&syntax.Terminating)
	}
	if c.givesUpAfterError(f) || !c.growth.maySpecialise(f, caller.depth, call.at) {
		return invalid
	}
	t := c.newTarget(c.node(core.Block, nil, call.at), want{declared: declared})
	t.function, t.region.Frame = true, true
	fn := &activation{
		function: f, args: args, declared: declared, key: k, unit: c.unit, result: t, frame: t.region,
		site: lendingSite(call, f, caller.site), trace: lendingSite(call, f, caller.trace), depth: caller.depth + 1,
	}
	open := &expansion{fn: fn}
	t.region.Arms[0] = c.into(func() {
		// What gives a block is part of compile time, so it sees its arguments' values and unrolls.
		if !f.makesStatic && !c.unrolls(fn, caller, modifiers) {
			c.openExpansion(open, call)
		}
		here := c.view
		c.view = c.bodyView(fn)
		c.functionBody(fn)
		c.view = here
		delete(c.unit.expansions, k)
	}).nodes
	x := c.finishRegion(t)
	call.result = declared
	if x.node != nil && !c.checkAssumption(f, open.assumed, x.node.Type) {
		return invalid
	}
	if f.makesStatic {
		return c.assign(x, declared)
	}
	if f.makesType && x.node != nil {
		return typeOperand(c.typeOf(x), call.at)
	}
	return c.withModifiers(x, call, modifiers&^(syntax.Inline|syntax.NoInline))
}

// unrolls reports whether to expand a level of a recursive `inline` with its arguments in sight, so that its
// conditions are decided. That goes on while only decided branches lead to the next call, and the code stays small.
func (c *checker) unrolls(fn, caller *activation, modifiers syntax.Modifiers) bool {
	const deepest = 256
	f := fn.function
	if !modifiers.Has(syntax.Inline) || modifiers.Has(syntax.NoComptime) || fn.depth > deepest || !c.growth.isSmall() {
		return false
	}
	if caller.function == f && (caller.undecided || !caller.decided) {
		return false
	}
	return c.callsItself(f) && slices.ContainsFunc(runtimeNodes(f, fn.args), func(arg *core.Node) bool { return c.try(arg) == nil })
}

// openExpansion copies the run-time arguments. The body must not see their values, since it may be repeated with others.
func (c *checker) openExpansion(open *expansion, call *callSite) {
	fn := open.fn
	fn.args = c.replaceRuntime(fn.function, fn.args, func(arg *core.Node) *core.Node {
		fn.frame.Passed++
		return c.emit(core.Copy, arg.Type, call.at, arg)
	})
	if c.unit.expansions == nil {
		c.unit.expansions = map[*key]*expansion{}
	}
	c.unit.expansions[fn.key] = open
}

// recur checks a call that repeats one that is being expanded.
func (c *checker) recur(open *expansion, args []operand, call *callSite) operand {
	fn := open.fn
	t := fn.declared
	if t == nil {
		if open.assumed == nil {
			open.assumed = c.assumeResult(fn.function, fn.result, call.at)
		}
		t = open.assumed
	}
	if t == types.Invalid {
		return c.spread()
	}
	c.unit.recurs, fn.result.reached = true, fn.result.reached || c.dead == fn.result.dead
	n := c.node(core.Recur, t, call.at, runtimeNodes(fn.function, args)...)
	n.Target, n.Func = fn.frame, &core.Func{
		Name: fn.function.name, At: fn.function.binding.Name.At, Modifiers: fn.function.modifiers & syntax.NoComptime,
	}
	return result(c.add(n), call.at)
}
