package check

import (
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/core/recur"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// instance is a function with its compile-time arguments decided, which becomes one core function.
type instance struct {
	function *function
	key      *key
	// args has an operand for each parameter: a Param node where the value comes at run time.
	args []operand
	// result is nil while an `auto` result is not known.
	result *types.Type
	code   *core.Func
	// trace is the calls that asked for it, and depth counts them.
	trace *core.Site
	depth int
	// chainStart is the trace of the first in a chain of specialisations, each asked for by the one before.
	chainStart *core.Site

	// forType marks a specialisation of a type function, or one that such a function asked for.
	forType bool
	// followsError marks one that code with an error asked for, or that such an instance asked for in turn.
	followsError bool

	progress progress
	broken   bool
	unit     *unit
	returns  *target
	// assumed is the result that a recursive call took an `auto` function to have.
	assumed *types.Type
	// scouted is set once its body has been searched for a base case.
	scouted bool
	// isLentTo says that a call lends it a source location.
	isLentTo bool
	// made is the type that a type function gave.
	made *types.Type
}

// instanceTable is every instance, with the work list of those whose bodies may not be checked yet.
type instanceTable struct {
	byKey   map[*key]*instance
	byCode  map[*core.Func]*instance
	pending []*instance
	// lentTo is the functions that a call lends its source location.
	lentTo []*core.Func
}

func newInstanceTable() instanceTable {
	return instanceTable{byKey: map[*key]*instance{}, byCode: map[*core.Func]*instance{}}
}

func (t *instanceTable) putOff(inst *instance) { t.pending = append(t.pending, inst) }

// runtimeNodes lists the nodes among arguments that are not compile-time ones, with packs spread.
func runtimeNodes(f *function, args []operand) []*core.Node {
	var nodes []*core.Node
	eachArgument(f, args, func(p param, x *operand) {
		if isRuntime(f, p, *x) {
			nodes = append(nodes, x.node)
		}
	})
	return nodes
}

func isRuntime(f *function, p param, x operand) bool {
	return x.node != nil && !f.makesType && !p.Comptime && (p.kind == valueParam || p.kind == autoParam && x.asType() == nil)
}

// eachArgument visits each argument, and each item of a pack.
func eachArgument(f *function, args []operand, visit func(param, *operand)) {
	for i, p := range f.params {
		if items, ok := args[i].static.(*pack); ok {
			for j := range items.items {
				visit(p, &items.items[j])
			}
		} else {
			visit(p, &args[i])
		}
	}
}

func (c *checker) createCode(inst *instance) {
	f := inst.function
	code := &core.Func{Name: f.name, At: f.binding.Name.At, Modifiers: f.modifiers, Result: inst.result, Specialised: f.specialised}
	if f.builtin != nil {
		code.Modifiers &^= syntax.Intrinsic
	}
	for _, p := range runtimeNodes(f, inst.args) {
		code.Params = append(code.Params, p.Type)
	}
	code.Specialisation = c.specialisationWords(f, inst.args)
	inst.code = c.program.AddFunc(code)
	c.instances.byCode[code] = inst
	if c.hosted(f) && !c.aside(f.env, func() { c.bindHost(inst) }) {
		inst.broken = true
	}
}

// checkBody makes an instance's code, unless that is done or under way.
func (c *checker) checkBody(inst *instance) {
	f := inst.function
	if inst.progress != waiting {
		return
	}
	if !f.generic && f.progress == waiting {
		c.within(context{view: f.env, unit: &unit{}}, func() { c.plainInstance(f, f.binding.Name.At) })
	}
	defer c.growth.charge(c.growth.charge(c.growth.budgetOf(f)))
	inst.progress, inst.unit = working, &unit{forType: inst.forType, chainStart: inst.chainStart, followsError: inst.followsError}
	fn := &activation{function: f, args: inst.args, declared: inst.result, key: inst.key, unit: inst.unit, trace: inst.trace, depth: inst.depth}
	c.inProgress.enter(f.binding.Name)
	code := &builder{nodes: make([]*core.Node, 0, len(f.body.Bindings))}
	c.within(context{view: c.bodyView(fn), unit: inst.unit, out: code}, func() {
		inst.returns = c.newTarget(nil, want{declared: inst.result})
		inst.returns.function, fn.result = true, inst.returns
		c.functionBody(fn)
		c.settleResult(inst)
		if !f.makesType {
			for _, t := range c.unit.structs {
				c.finishStruct(t)
			}
		}
		inst.broken = inst.broken || c.unit.poison > 0
		if !inst.broken && !inst.code.Modifiers.Has(syntax.Intrinsic) {
			inst.code.Body = c.finishUnit(inst.code, runtimeNodes(f, inst.args), code.nodes)
		}
		if !c.unit.hasFunctions && len(c.unit.structs) == 0 {
			c.spareEntries = c.view.scope.entries[:0]
		}
	})
	c.inProgress.leave()
	inst.progress, inst.returns = done, nil
}

func (c *checker) settleResult(inst *instance) {
	f := inst.function
	inferred, held := c.settle(inst.returns)
	if inst.result != nil {
		return
	}
	if held != nil {
		c.errorHelp(f.signature.Result.Span(), "write `block` or `identifier` in place of `auto`", "`%s` returns %s", f.name, held.noun())
		inferred = types.Invalid
	}
	if !inst.returns.reached && inst.returns.fallback != nil && inst.returns.fallback != types.Bool {
		inferred = inst.returns.fallback
	}
	if !c.checkAssumption(f, inst.assumed, inferred) {
		inferred = types.Invalid
	}
	inst.result = inferred
	if inst.code != nil {
		inst.code.Result = inferred
	}
}

// outsideBody is all that a body sees beyond its parameters: the top level, and a local function's own name.
func (c *checker) outsideBody(fn *activation) view {
	f := fn.function
	switch {
	case f.inPrelude:
		return view{}
	case f.env.scope.top != nil:
		return f.top.whole()
	}
	own := view{scope: &scope{parent: f.top.whole(), fn: fn, highest: -1}}
	return own.with(f.binding.Name.Symbol, operand{static: f, at: f.binding.Name.At}, false)
}

// bodyView gives the scope of a body, with its parameters in it.
func (c *checker) bodyView(fn *activation) view {
	f := fn.function
	v := view{scope: &scope{parent: c.outsideBody(fn), fn: fn, highest: -1, entries: c.spareEntries}}
	v.scope.entries, c.spareEntries = slices.Grow(v.scope.entries, len(f.params)+len(f.body.Bindings)), nil
	for i, p := range f.params {
		symbol, automatic := v.target(&syntax.Binding{Name: p.Name})
		x := fn.args[i]
		if items, ok := x.static.(*pack); ok {
			x.static = &pack{items.items, v.scope}
		}
		x = c.named(x, symbol)
		c.observed.register(v, symbol, p.Name.At, x)
		v = v.with(symbol, x.placed(p.Name.At), automatic)
	}
	return v
}

// functionBody checks the body of the activation whose scope is current.
func (c *checker) functionBody(fn *activation) {
	f, end := fn.function, closingBrace(fn.function.body)
	switch {
	case f.specialised && !c.mayCheckSpecialisation(f.body.At), !c.growth.deeper(f.body.At):
		c.leave(fn.result, invalid, end)
		return
	case f.builtin != nil:
		c.leave(fn.result, c.callAsBuiltin(f, fn.args, &callSite{at: f.binding.Name.At, name: f.name}), end)
	default:
		c.traceEntry(fn)
		c.bindings(f.body.Bindings)
	}
	c.growth.shallower()
	switch declared := fn.result.declared; {
	case c.out.ended:
	case c.out.lastFailed || fn.result.spoiled:
		c.leave(fn.result, invalid, end)
	case f.modifiers.Has(syntax.Intrinsic) && declared != nil:
	case declared == types.Void || declared == nil && !f.makesStatic && !returnsValue(fn.result):
		c.leave(fn.result, nothing(end), end)
	default:
		what := "a value"
		if declared != nil {
			what = fmt.Sprintf("`%s`", declared)
		}
		c.errorHelp(end, "add `_ = return(…)` on each path", "`%s` can run off its end, but has to return %s", f.name, what)
		c.leave(fn.result, invalid, end)
	}
}

func returnsValue(t *target) bool {
	for _, exit := range t.pending {
		if !exit.value.has(types.Void) {
			return true
		}
	}
	return false
}

// finishUnit turns the current unit's code into a body. F is nil for the top level.
func (c *checker) finishUnit(f *core.Func, params, nodes []*core.Node) *core.Body {
	nodes, depths := c.fillMarks(f, nodes)
	if c.unit.recurs {
		recur.Resolve(c.program, nodes)
	}
	if f != nil && f.Specialised {
		nodes = c.settleHandovers(f, core.NewBody(params, nodes).Nodes)
	}
	body := flow.Settle(f, params, nodes)
	depths.levelTailCalls(body)
	return body
}
