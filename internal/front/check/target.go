package check

import (
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// target is what a `yield` or a `return` leaves: a region, or a function.
type target struct {
	// region is nil for a function that is not expanded.
	region *core.Node
	name   syntax.Symbol
	// declared is its type, if that is known before its exits are. Otherwise they wait in pending.
	declared, hint *types.Type
	pending        []pendingExit
	// fallback is the type of an exit that never runs, for a function that has no other.
	fallback *types.Type
	// replacedBy lists a function's `return.call`s, while its result is not known.
	replacedBy []replacingCall
	// catching is the innermost `try` around it.
	catching *core.Node
	// traced is the activation whose result it is, if a trace follows its returns.
	traced *activation

	unit *unit
	// dead and poison are the checker's counts where it starts.
	dead, poison int
	// discards marks a pass of a loop, whose value nothing can see. function marks a function's result.
	discards, function, wantsIdentifier bool
	reached, spoiled, closed            bool
}

type pendingExit struct {
	node  *core.Node
	value operand
	// context is where the exit is written, for the conversion that it gets later.
	context context
}

func (c *checker) newTarget(region *core.Node, w want) *target {
	t := &target{region: region, name: w.name, declared: w.declared, hint: w.hint, unit: c.unit, dead: c.dead, poison: c.unit.poison}
	t.catching = c.catching
	switch w.declared {
	case types.Invalid:
		t.declared, t.spoiled = nil, true
	case types.Block, types.Identifier:
		t.declared, t.wantsIdentifier = nil, w.declared == types.Identifier
	}
	return t
}

func closingBrace(block *syntax.Block) source.Span {
	if block.At.End-block.At.Start < 1 {
		return block.At
	}
	return source.Span{Start: block.At.End - 1, End: block.At.End}
}

// leave emits the exit from a target with a value.
func (c *checker) leave(t *target, x operand, at source.Span) {
	exit := c.exitFrom(t.region, at)
	live := c.dead == t.dead
	t.reached = t.reached || live
	switch _, isPack := x.static.(*pack); {
	case t.discards:
	case isPack:
		c.errorf(x.at, "a pack is not one value")
		t.spoiled = true
	case x.bad():
		t.spoiled = t.spoiled || live
	case t.function && t.declared == types.Void && !x.has(types.Void):
		c.report(diag.Diagnostic{Severity: diag.Warning, At: x.at, Message: "this function returns `void`, so the value is dropped"})
	case t.function && x.has(types.Void) && x.at == at && t.declared != nil && !types.Converts(types.Void, t.declared):
		c.errorf(at, "this function has to return `%s`", t.declared)
	case t.declared != nil:
		if n := c.convert(x, t.declared); n != nil {
			exit.Args[0] = n
		}
	case live:
		t.pending = append(t.pending, pendingExit{exit, x, c.context})
	case x.node != nil:
		t.fallback = x.node.Type
	}
	if t.traced != nil {
		if t.declared != nil {
			x = result(exit.Args[0], at)
		}
		c.traceReturn(t.traced, x, at)
	}
	c.add(exit)
}

// exitFrom makes the exit from a region, or the return if that is nil, with no value yet.
func (c *checker) exitFrom(region *core.Node, at source.Span) *core.Node {
	if region == nil {
		return c.node(core.Return, types.Never, at, core.Nothing)
	}
	exit := c.node(core.Exit, types.Never, at, core.Nothing)
	exit.Target = region
	return exit
}

// finishRegion settles a region's type, and adds it to the current list.
func (c *checker) finishRegion(t *target) operand {
	region := t.region
	var value static
	region.Type, value = c.settle(t)
	spoiled := region.Type == types.Invalid
	if !t.reached {
		region.Type = types.Never
	} else if spoiled {
		region.Type = types.Void
	}
	if c.unit.poison != t.poison || t.spoiled {
		c.evaluator.tainted[region] = true
	}
	c.add(region)
	switch {
	case spoiled && t.reached:
		return c.spread()
	case value != nil:
		return operand{static: value, at: region.At}
	}
	return result(region, region.At)
}

// settle closes a target, and converts each waiting exit's value to the type that they give together.
// If they give a block or the like, the type is void, and that static comes with it.
func (c *checker) settle(t *target) (*types.Type, static) {
	t.closed = true
	switch {
	case t.declared != nil:
		return t.declared, nil
	case t.spoiled:
		return types.Invalid, nil
	case len(t.pending) == 0:
		c.checkReplacing(t, types.Void)
		return types.Void, nil
	case slices.ContainsFunc(t.pending, func(exit pendingExit) bool { return isCompileTimeOnly(exit.value) }):
		return c.settleStatic(t)
	}
	joined := c.join(t)
	c.checkReplacing(t, joined)
	for _, exit := range t.pending {
		c.convertExit(exit, joined)
	}
	return joined, nil
}

func isCompileTimeOnly(x operand) bool {
	switch s := x.static.(type) {
	case nil, *untyped:
		return false
	case *function:
		return s.generic
	}
	return true
}

func (c *checker) settleStatic(t *target) (*types.Type, static) {
	exits := t.pending
	differs := func(exit pendingExit) bool { return exit.value.static != exits[0].value.static }
	if slices.ContainsFunc(exits, differs) {
		exits = slices.DeleteFunc(exits, func(exit pendingExit) bool { return c.ruledOut(exit.context.conditions) })
	}
	if len(exits) == 0 {
		return types.Void, nil
	}
	if i := slices.IndexFunc(exits, differs); i >= 0 {
		chosen := exits[slices.IndexFunc(exits, func(exit pendingExit) bool { return isCompileTimeOnly(exit.value) })].value
		c.errorHelp(exits[i].value.at, "choose between the calls that use it instead",
			"%s exists only at compile time, so it cannot be chosen at run time", chosen.describe())
		return types.Invalid, nil
	}
	return types.Void, exits[0].value.static
}

// join gives the union of what a target's exits give. An untyped constant takes a type from the others if it fits.
func (c *checker) join(t *target) *types.Type {
	var members []*types.Type
	include := func(member *types.Type) {
		if !slices.Contains(members, member) {
			members = append(members, member)
		}
	}
	for i := range t.pending {
		exit := &t.pending[i]
		if _, isUntyped := exit.value.static.(*untyped); !isUntyped {
			exit.value = c.typed(exit.value)
			if exit.value.bad() {
				return types.Invalid
			}
			include(exit.value.node.Type)
		}
	}
	candidates := slices.Clone(members)
	if len(candidates) == 0 && t.hint != nil {
		candidates = append(candidates, t.hint)
	}
	for i := range t.pending {
		exit := &t.pending[i]
		if u, isUntyped := exit.value.static.(*untyped); isUntyped {
			member := c.typeAmong(u, candidates)
			c.within(exit.context, func() { exit.value = result(c.convert(exit.value, member), exit.value.at) })
			include(member)
		}
	}
	if i := slices.Index(members, types.Bool); i >= 0 && (len(members) > 1 || t.function) {
		members[i] = types.I1
	}
	return types.Union(members...)
}

// typeAmong picks the type that an untyped constant takes beside typed values.
func (c *checker) typeAmong(u *untyped, candidates []*types.Type) *types.Type {
	natural := u.value.Default()
	// A number is no truth value, although it converts to one.
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(t *types.Type) bool { return t == types.Bool && natural != t })
	if slices.Contains(candidates, natural) && c.fits(u, natural) {
		return natural
	}
	flat := []*types.Type{types.Union(candidates...)}
	if flat[0].Kind() == types.KindUnion {
		flat = flat[0].Members()
	}
	for _, sameKind := range [...]bool{true, false} {
		for _, member := range flat {
			if (member.Kind() == natural.Kind()) == sameKind && c.fits(u, member) {
				return member
			}
		}
	}
	return natural
}

// convertExit gives a waiting exit its value. A conversion that takes code wraps the exit in a block of its own.
func (c *checker) convertExit(exit pendingExit, to *types.Type) {
	inner := exit.context
	inner.out = &builder{}
	c.within(inner, func() {
		x := exit.value
		if x.has(types.Bool) && to != types.Bool {
			x = result(c.convert(x, types.I1), x.at)
		}
		if x.node != nil && to.Kind() == types.KindUnion && x.node.Type.Kind() != types.KindUnion {
			x = result(c.convert(x, types.Covering(x.node.Type, to)), x.at)
		}
		if n := c.convert(x, to); n != nil {
			exit.node.Args[0] = n
		}
	})
	if conversions := inner.out.nodes; len(conversions) > 0 {
		c.build.At, c.build.Via = exit.node.At, exit.node.Via
		block := c.build.New(core.Block, types.Never)
		block.Arms[0] = append(conversions, c.build.Clone(exit.node))
		*exit.node = *block
	}
}
