package check

import (
	"fmt"
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// bindArguments gives an operand for each of a function's parameters, and its declared result.
// The operands are nil after an error.
func (c *checker) bindArguments(f *function, call *callSite) ([]operand, *types.Type) {
	if !f.generic {
		return c.bindPlain(f, call)
	}
	if here := c.view.scope.fn; here.function == f && len(call.args) == 0 && len(f.params) > 0 && onlyCompileTime(f) {
		return here.args, here.declared
	}
	m := matcher{c: c, f: f, call: call, implicit: make([]*types.Type, f.implicit)}
	if !m.takeExplicitTypes() || !m.distribute() || !m.deduce() {
		return nil, nil
	}
	return m.convertAll()
}

func onlyCompileTime(f *function) bool {
	return !slices.ContainsFunc(f.params, func(p param) bool { return p.Pack || p.kind == valueParam || p.kind == autoParam })
}

func (c *checker) bindPlain(f *function, call *callSite) ([]operand, *types.Type) {
	inst := c.plainInstance(f, call.at)
	if !c.arity(call, len(f.params), len(f.params), func() string { return c.signatureText(f) }) || inst == nil {
		c.checkAll(call.args)
		return nil, nil
	}
	args := make([]operand, len(f.params))
	for i := range args {
		args[i] = result(c.convert(c.value(&call.args[i]), inst.code.Params[i]), call.args[i].expr.Span())
	}
	if slices.ContainsFunc(args, operand.bad) {
		return nil, nil
	}
	return args, inst.result
}

func (c *checker) signatureText(f *function) string {
	if file := c.program.Files.File(f.signature.At.Start); file != nil {
		return file.Slice(f.signature.At)
	}
	return "…"
}

// matcher fits the arguments of one call to a generic function's parameters.
type matcher struct {
	c        *checker
	f        *function
	call     *callSite
	implicit []*types.Type
	// given has the arguments of each parameter that is not implicit: one, or any number for a pack.
	given [][]operand
}

func (m *matcher) explicit() []param { return m.f.params[m.f.implicit:] }

func (m *matcher) hasPack() bool { return len(m.f.params) > 0 && m.f.params[len(m.f.params)-1].Pack }

// takeExplicitTypes fills implicit types from the leading type arguments that no plain `type` parameter needs.
func (m *matcher) takeExplicitTypes() bool {
	params, args := m.explicit(), m.call.args
	spare := len(args) - len(params)
	if m.hasPack() {
		spare++
	}
	spare = min(spare, m.f.implicit)
	if spare <= 0 {
		return true
	}
	leading := 0
	for leading < len(args) && m.c.isType(&args[leading]) {
		leading++
	}
	for i := 0; i < len(params) && params[i].kind == typeParam && !params[i].Pack; i++ {
		leading--
	}
	for i := range max(min(spare, leading), 0) {
		m.implicit[i] = m.c.typeOf(m.c.value(&args[i]))
		if m.implicit[i] == types.Invalid {
			return false
		}
		m.call.args = m.call.args[1:]
	}
	return true
}

// distribute checks each argument as its parameter asks.
func (m *matcher) distribute() bool {
	c, params := m.c, m.explicit()
	least, most := len(params), len(params)
	if m.hasPack() {
		least, most = least-1, -1
	}
	if !c.arity(m.call, least, most, func() string { return c.signatureText(m.f) }) {
		if slices.ContainsFunc(params, func(p param) bool { return p.kind == identifierParam }) {
			c.checkRest(m.call.args)
		} else {
			c.checkAll(m.call.args)
		}
		return false
	}
	m.given = make([][]operand, len(params))
	valid := true
	for i := range m.call.args {
		at := min(i, len(params)-1)
		x := m.argument(params[at].kind, &m.call.args[i])
		m.given[at], valid = append(m.given[at], x), valid && !x.bad()
	}
	return valid
}

func (m *matcher) argument(kind paramKind, arg *argument) operand {
	c := m.c
	switch kind {
	case identifierParam:
		return c.identifierArgument(arg)
	case blockParam:
		return c.assign(c.value(arg), types.Block)
	case typeParam:
		return typeOperand(c.typeOf(c.value(arg)), arg.expr.Span())
	case autoParam:
		x := c.typed(c.value(arg))
		if x.has(types.Meta) {
			c.try(x.node)
		}
		return x
	}
	x := c.value(arg)
	if _, isUntyped := x.static.(*untyped); isUntyped {
		return x
	}
	return c.typed(x)
}

// deduce decides the implicit types: from the typed arguments first, and then from the untyped.
func (m *matcher) deduce() bool {
	for _, fromUntyped := range [...]bool{false, true} {
		for i, p := range m.explicit() {
			for _, x := range m.given[i] {
				if u, isUntyped := x.static.(*untyped); p.kind != valueParam || isUntyped != fromUntyped {
					continue
				} else if isUntyped {
					m.matchUntyped(p.Type, u)
				} else if x.node != nil {
					m.matchArgument(p.Type, x.node.Type)
				}
			}
		}
	}
	i := slices.Index(m.implicit, nil)
	if i >= 0 {
		name := m.c.text(m.f.params[i].Name.Symbol)
		m.c.errorHelp(m.call.at, fmt.Sprintf("it is `%s : %s`; pass `%s` first, or an argument whose type decides it", m.f.name, m.c.signatureText(m.f), name),
			"cannot deduce the implicit type `%s` of `%s`", name, m.f.name)
	}
	return i < 0
}

// convertAll works out each parameter's type in turn, and converts its arguments.
func (m *matcher) convertAll() ([]operand, *types.Type) {
	c, f, caller := m.c, m.f, m.c.view.scope.fn
	signature := f.env.child()
	inCall := *f.env.scope.fn
	inCall.trace, inCall.depth = siteOf(m.call, f, caller.trace), caller.depth+1
	signature.scope.fn = &inCall
	args, valid := make([]operand, len(f.params)), true
	for i, p := range f.params {
		if p.Implicit {
			args[i] = typeOperand(m.implicit[i], m.call.at)
		} else if items := m.given[i-f.implicit]; !m.convert(&f.params[i], items, signature) {
			valid = false
			continue
		} else if p.Pack {
			args[i] = operand{static: &pack{items: items, home: c.view.scope}, at: m.call.at}
		} else {
			args[i] = items[0]
		}
		if !p.Pack && !isRuntime(f, p, args[i]) {
			signature = signature.with(p.Name.Symbol, args[i], false)
		}
	}
	var declared *types.Type
	if !valid || !c.aside(signature, func() { declared = c.resultType(f) }) {
		return nil, nil
	}
	return args, declared
}

// typeOfParam gives a value parameter's type in this call, or nil after an error.
func (m *matcher) typeOfParam(p *param, signature view) *types.Type {
	t := p.fixed
	if t != nil {
		return t
	}
	if !m.c.aside(signature, func() { t = m.c.paramType(*p) }) {
		return nil
	}
	if m.f.specialised && m.isFixed(p.Type) {
		p.fixed = t
	}
	return t
}

// isFixed reports whether a type is written with neither a parameter's name nor a call, whose name might hold one.
func (m *matcher) isFixed(written syntax.Expr) bool {
	fixed := true
	syntax.Inspect(written, func(e syntax.Expr) {
		_, isCall := e.(*syntax.Call)
		fixed = fixed && !isCall && !slices.ContainsFunc(m.f.params, func(p param) bool { return isWord(e, p.Name.Symbol) })
	})
	return fixed
}

func (m *matcher) convert(p *param, items []operand, signature view) bool {
	c := m.c
	if p.kind == valueParam {
		t := m.typeOfParam(p, signature)
		if t == nil {
			return false
		}
		for i, x := range items {
			items[i] = result(c.convert(x, t), x.at)
		}
	}
	return !slices.ContainsFunc(items, func(x operand) bool { return x.bad() || !m.settle(*p, x) })
}

// settle makes an argument a constant if its parameter needs one, and reports whether the call can go on.
func (m *matcher) settle(p param, x operand) bool {
	c := m.c
	switch {
	case x.node == nil || x.node.IsConst():
		return true
	case m.f.makesType:
		return c.require(x, fmt.Sprintf("an argument of the type function `%s`", m.f.name))
	case !p.Comptime:
		return true
	}
	why := c.evaluator.evaluate(x.node, true)
	switch {
	case why == nil:
		return true
	case why.reported:
		c.spread()
	case c.leavesForRunTime(why):
		m.call.followsFault = true
	default:
		c.report(why.atArgument(x.at, fmt.Sprintf("the `comptime` argument `%s` of `%s`", c.text(p.Name.Symbol), m.f.name)))
	}
	return false
}

// variable gives the place of the implicit type that an expression names, or nil.
func (m *matcher) variable(e syntax.Expr) **types.Type {
	for i, p := range m.f.params[:m.f.implicit] {
		if isWord(e, p.Name.Symbol) {
			return &m.implicit[i]
		}
	}
	return nil
}
