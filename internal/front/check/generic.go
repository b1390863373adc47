package check

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/clip"
	"doir/internal/rt/types"
)

// longestInstanceName cuts the name of a struct whose type arguments double at each level.
const longestInstanceName = 1000

func (c *checker) callFunction(f *function, call *callSite) operand {
	if c.view.scope.fn.function == nil && f == c.mainFunction() {
		c.tops.mainCalled = true
	}
	args, declared := c.bindArguments(f, call)
	modifiers := call.modifiers.Over(f.modifiers)
	switch {
	case args == nil && call.followsFault:
		return c.unreachable(call.at)
	case args == nil && modifiers.Has(syntax.Terminating):
		c.spread()
		return c.leaveWith(nil, nil, call)
	case args == nil:
		return c.spread()
	case f.builtin != nil:
		call.modifiers = modifiers &^ syntax.Intrinsic
		x := c.callAsBuiltin(f, args, call)
		if declared == types.Void && !x.bad() {
			return nothing(call.at)
		} else if declared == nil {
			return x
		}
		return c.assign(x, declared)
	case !f.generic:
		return c.callInstance(f.plain, args, call, modifiers)
	case (f.makesStatic || takesBlock(f, args)) && !f.modifiers.Has(syntax.Intrinsic):
		return c.expand(f, args, declared, call)
	}
	inst := c.specialise(f, args, declared, call)
	if inst == nil {
		return invalid
	}
	if f.makesType {
		return typeOperand(c.makeType(inst, call), call.at)
	}
	return c.callInstance(inst, args, call, modifiers)
}

func siteOf(call *callSite, f *function, parent *core.Site) *core.Site {
	return &core.Site{Call: source.Call{At: call.at, Callee: f.name}, Parent: parent}
}

// lendingSite is siteOf for a call that is expanded.
func lendingSite(call *callSite, f *function, parent *core.Site) *core.Site {
	site := siteOf(call, f, parent)
	site.Replaces = call.replaces && !f.inPrelude
	site.Lends = !site.Replaces
	return site
}

func takesBlock(f *function, args []operand) bool {
	takes := false
	eachArgument(f, args, func(_ param, x *operand) {
		_, isBlock := x.static.(*quoted)
		takes = takes || isBlock
	})
	return takes
}

// callAsBuiltin passes the arguments of an `intrinsic` definition on to its built-in.
func (c *checker) callAsBuiltin(f *function, args []operand, call *callSite) operand {
	call.args = nil
	eachArgument(f, args, func(p param, x *operand) {
		if !p.Implicit {
			call.args = append(call.args, given(x.placed(call.at)))
		}
	})
	return c.callBuiltin(f.builtin, call)
}

func (c *checker) callInstance(inst *instance, args []operand, call *callSite, modifiers syntax.Modifiers) operand {
	if c.unit.scouting && inst.awaitsResult() {
		return c.leaveWith(nil, nil, call)
	}
	t := c.resultOf(inst, call.at)
	if t == types.Invalid {
		return invalid
	}
	if inst.function.modifiers.Has(syntax.Terminating) {
		t = types.Never
	}
	n := c.node(core.Call, t, call.at, runtimeNodes(inst.function, args)...)
	n.Func, n.Lends = inst.code, modifiers.Has(syntax.Inline) && !modifiers.Has(syntax.Intrinsic) && !call.replaces
	if n.Lends && !inst.isLentTo {
		inst.isLentTo, c.instances.lentTo = true, append(c.instances.lentTo, inst.code)
	}
	return c.withModifiers(result(c.add(n), call.at), call, modifiers)
}

// specialise gives the instance for a set of compile-time arguments.
func (c *checker) specialise(f *function, args []operand, declared *types.Type, call *callSite) *instance {
	shape := c.keys.shape(f, args)
	k := c.keys.withValues(shape, f, args)
	if inst := c.instances.byKey[k]; inst != nil {
		return inst
	}
	caller := c.view.scope.fn
	if !c.mayInstantiate(f, shape, call.at) {
		return nil
	}
	inst := &instance{
		function: f, key: k, result: declared, depth: caller.depth + 1,
		trace: siteOf(call, f, caller.trace), forType: f.makesType || c.makesType(), followsError: c.followsError(),
		args: c.replaceRuntime(f, args, func(arg *core.Node) *core.Node {
			return c.node(core.Param, arg.Type, f.binding.Name.At)
		}),
	}
	if f.specialised {
		c.addSpecialisation(inst, shape)
	}
	c.createCode(inst)
	c.instances.byKey[k] = inst
	c.instances.putOff(inst)
	return inst
}

// replaceRuntime copies arguments, with a new node for each run-time one.
func (c *checker) replaceRuntime(f *function, args []operand, replace func(*core.Node) *core.Node) []operand {
	args = slices.Clone(args)
	for i := range args {
		if items, ok := args[i].static.(*pack); ok {
			args[i].static = &pack{items: slices.Clone(items.items)}
		}
	}
	eachArgument(f, args, func(p param, x *operand) {
		if isRuntime(f, p, *x) {
			x.node = replace(x.node)
			x.node.Name = p.Name.Symbol
		}
	})
	return args
}

// makeType runs a type function, once for each set of arguments.
func (c *checker) makeType(inst *instance, call *callSite) *types.Type {
	if inst.made == nil {
		n := c.node(core.Call, types.Meta, call.at)
		n.Func = inst.code
		made := c.typeOf(result(n, call.at))
		if state := c.structs.states[made]; state != nil && state.unit == inst.unit && state.maker == nil {
			c.nameStruct(made, state, inst)
		}
		inst.made = made
	}
	if inst.made == types.Invalid {
		c.spread()
	}
	return inst.made
}

// nameStruct names a struct after the call that made it, as in `List<i32>`.
func (c *checker) nameStruct(t *types.Type, state *structState, inst *instance) {
	f := inst.function
	state.maker, state.args, state.info.Maker = f, inst.args[f.implicit:], f.binding
	var names []string
	eachArgument(f, inst.args, func(p param, x *operand) {
		if !p.Implicit {
			names = append(names, c.argumentName(*x))
			arg := x.node
			if arg == nil {
				arg = core.NewConst(types.Identifier)
				arg.Name = c.symbols.Intern(names[len(names)-1])
			}
			state.info.Args = append(state.info.Args, arg)
		}
	})
	list := clip.Bytes(strings.Join(names, ", "), longestInstanceName)
	if len(names) == 0 {
		t.Rename(f.name)
		state.info.Maker = nil
		return
	}
	t.Rename(fmt.Sprintf("%s<%s>", f.name, list))
}
