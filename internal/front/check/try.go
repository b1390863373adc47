package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// tryBlock checks `try(E) { … }`.
func (c *checker) tryBlock(call *callSite) operand {
	named := c.value(&call.args[0])
	caught, body := c.storable(c.typeOf(named), named.at, "thrown"), c.blockArgument(&call.args[1])
	if caught == types.Void || caught.IsOptional() {
		c.errorHelp(named.at, "`try` gives `void` when nothing is thrown", "`try` cannot catch `void`")
		caught = types.Invalid
	}
	if body == nil {
		return invalid
	}
	n, poison := c.node(core.Try, types.Void, call.at), c.unit.poison
	outer := c.catching
	c.catching = n
	n.Arms[0] = c.into(func() { c.run(body, want{}, call.at, true) }).nodes
	c.catching = outer
	if !c.complete(caught, named.at) {
		return c.spread()
	}
	if c.unit.poison != poison {
		c.evaluator.tainted[n] = true
	}
	n.Type, n.Args = types.Optional(caught), []*core.Node{core.TypeConst(caught)}
	return result(c.add(n), call.at)
}

// declareFault makes the predeclared struct like those that programs write.
func (c *checker) declareFault() {
	fields := types.Fault.Fields()
	state := &structState{
		info: &core.StructInfo{Initial: make([]*core.Node, len(fields))}, index: map[string]int{}, weight: len(fields),
	}
	for i, field := range fields {
		state.index[field.Name], state.members = i, append(state.members, &syntax.Binding{})
	}
	c.structs.states[types.Fault], c.program.Structs[types.Fault] = state, state.info
}
