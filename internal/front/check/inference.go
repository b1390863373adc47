package check

import (
	"doir/internal/base/source"
	"doir/internal/rt/types"
)

// resultOf gives an instance's result, checking its body first if that has to say.
func (c *checker) resultOf(inst *instance, at source.Span) *types.Type {
	if inst.result == nil && inst.progress == working {
		if inst.assumed == nil {
			inst.assumed = c.assumeResult(inst.function, c.baseCases(inst), at)
		}
		inst.code.Result = inst.assumed
		if inst.assumed == types.Invalid {
			c.spread()
		}
		return inst.assumed
	}
	if inst.result == nil {
		c.checkBody(inst)
	}
	if inst.result == types.Invalid {
		c.spread()
	}
	return inst.result
}

// baseCases gives the returns from which a recursive call can learn its result.
// If there are none above the call, it checks the body aside, with each such call ending its path.
func (c *checker) baseCases(inst *instance) *target {
	if inst.scouted || inst.returns.spoiled || len(inst.returns.pending) > 0 {
		return inst.returns
	}
	inst.scouted = true
	scout := &unit{scouting: true}
	fn := &activation{function: inst.function, args: inst.args, key: inst.key, unit: scout, trace: inst.trace, depth: inst.depth}
	c.within(context{view: c.bodyView(fn), unit: scout, out: &builder{}}, func() {
		fn.result = c.newTarget(nil, want{})
		fn.result.function = true
		c.functionBody(fn)
	})
	return fn.result
}

// awaitsResult reports whether a call of the instance has no result to go on yet.
func (inst *instance) awaitsResult() bool {
	return inst.result == nil && inst.progress == working && inst.assumed == nil && inst.scouted
}

// assumeResult takes the result of a recursive `auto` function from what it has returned so far.
func (c *checker) assumeResult(f *function, returns *target, at source.Span) *types.Type {
	if returns.spoiled {
		return types.Invalid
	}
	var members []*types.Type
	for _, exit := range returns.pending {
		if u, ok := exit.value.static.(*untyped); ok {
			members = append(members, u.value.Default())
		} else if exit.value.has(types.Bool) {
			members = append(members, types.I1)
		} else if exit.value.node != nil {
			members = append(members, exit.value.node.Type)
		}
	}
	if len(members) == 0 {
		returns.spoiled = true
		c.errorHelp(at, "write its result type in place of `auto`, or return from the base case first",
			"the result of `%s` is needed, in a cycle, to work out that same result", f.name)
		return types.Invalid
	}
	return types.Union(members...)
}

// checkAssumption reports an `auto` result that is not what its recursive calls took it to be.
func (c *checker) checkAssumption(f *function, assumed, actual *types.Type) bool {
	if assumed == nil || assumed == actual || assumed == types.Invalid || actual == types.Invalid {
		return true
	}
	c.errorHelp(f.signature.Result.Span(), "write its result type in place of `auto`",
		"`%s` calls itself expecting `%s`, but returns `%s`", f.name, assumed, actual)
	return false
}
