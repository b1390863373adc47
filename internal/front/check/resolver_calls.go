package check

import (
	"cmp"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
)

func (r *resolver) call(e *syntax.Call) {
	rule, args := r.callee(e)
	r.arguments(rule, args)
}

func (r *resolver) instance(e *syntax.Instance) {
	rule := argumentRule{inDoubt: true}
	if name, ok := e.Func.(*syntax.Name); ok {
		rule = r.ruleOf(name.Symbol, r.name(name), len(e.Args))
	} else {
		r.expr(e.Func)
	}
	r.arguments(rule, e.Args)
}

// callee resolves what a call calls, and gives its rule, and its arguments with any receiver among them.
func (r *resolver) callee(e *syntax.Call) (argumentRule, []syntax.Expr) {
	name, args := e.Callee, e.Args
	var place found
	defined := false
	if !r.c.givesWay(r.c.predeclaredName(name.Symbol), name.Symbol, r.view) {
		place, defined = r.use(name)
	}
	if !defined {
		if receiver, rest := r.c.receiverOf(&e.Callee); receiver != nil {
			name, args = rest, append([]syntax.Expr{receiver}, args...)
			place, defined = r.use(name)
		}
	}
	switch {
	case defined && place.scope == nil && isForm(r.c.predeclaredName(name.Symbol), core.FormReturnCall):
		return r.passedOn(args)
	case defined:
		return r.ruleOf(name.Symbol, place, len(args)), args
	case len(args) == 0 && r.loops > 0 && r.c.leavesLoop(name.Symbol):
		r.listener.used(name, source.Span{})
	default:
		r.listener.undefinedCallee(&e.Callee)
	}
	return argumentRule{inDoubt: true}, args
}

// passedOn resolves the function that a `return.call` names, and gives its rule and its arguments.
func (r *resolver) passedOn(args []syntax.Expr) (argumentRule, []syntax.Expr) {
	if len(args) > 0 {
		if name, ok := args[0].(*syntax.Name); ok {
			return r.ruleOf(name.Symbol, r.name(name), len(args)-1), args[1:]
		}
	}
	return argumentRule{inDoubt: true}, args
}

// ruleOf says how a callee treats a number of arguments. A form's rule is in the table, and a function's in its signature.
func (r *resolver) ruleOf(callee syntax.Symbol, place found, count int) argumentRule {
	if place.scope != nil {
		return r.ruleOfRegister(place)
	}
	switch s := r.c.predeclaredName(callee).static.(type) {
	case builtinFunc:
		rule := forms[s.Form].argumentRule
		if f := r.view.scope.fn.function; s.Form == core.FormReturn && f != nil && f.makesStatic {
			rule.inDoubt = true
		}
		return rule
	case *function:
		// The prelude's functions are all loops.
		params := explicitParams(s.signature)
		return argumentRule{params: params, blocks: loopBodies, inDoubt: count != len(params)}
	}
	return argumentRule{}
}

func (r *resolver) ruleOfRegister(place found) argumentRule {
	b := r.bindingAt(place)
	if b == nil {
		return argumentRule{inDoubt: true}
	}
	signature, _, isFunction := b.Function()
	if !isFunction {
		return argumentRule{inDoubt: true}
	}
	certain := place.top() != nil && !signature.Modifiers.Has(syntax.Intrinsic) && !r.c.takesIdentifier(signature)
	return argumentRule{params: explicitParams(signature), inDoubt: !certain}
}

func explicitParams(signature *syntax.FuncType) []syntax.Param {
	params := signature.Params
	for len(params) > 0 && params[0].Implicit {
		params = params[1:]
	}
	return params
}

func (r *resolver) passingOf(rule argumentRule, i int) passing {
	switch {
	case i < len(rule.passed):
		return rule.passed[i]
	case i < len(rule.params) && r.c.kindOf(rule.params[i].Type) == identifierParam:
		return asIdentifier
	}
	return asValue
}

// arguments resolves a call's arguments. The blocks come last, since the identifiers are bound around them.
func (r *resolver) arguments(rule argumentRule, args []syntax.Expr) {
	if !r.goesInto(!rule.inDoubt) {
		return
	}
	lent := make([]syntax.Name, 0, 1)
	for i, arg := range args {
		_, isBlock := arg.(*syntax.Block)
		name, isName := arg.(*syntax.Name)
		switch how := r.passingOf(rule, i); {
		case isBlock:
		case isName && how == asIdentifier:
			if rule.blocks == loopBodies && !r.goesInto(!r.mayHoldAnyName(name)) {
				return
			}
			var around source.Span
			if rule.blocks != replacements {
				around = spanOfBlocks(args)
			}
			spelled := r.identifier(name, around)
			if spelled && around != (source.Span{}) {
				lent = append(lent, *name)
			}
		case !r.goesInto(how == asValue):
		case isName && how == asLabel:
			r.label(name)
		default:
			r.expr(arg)
		}
	}
	if !r.goesInto(rule.blocks == branches || rule.blocks == loopBodies) {
		return
	}
	loops := r.loops
	if rule.blocks == loopBodies {
		r.loops++
	}
	for _, arg := range args {
		if block, ok := arg.(*syntax.Block); ok {
			r.block(block, lent)
		}
	}
	r.loops = loops
}

// spanOfBlocks reaches from the first block among some arguments to the last. It is zero if there is none.
func spanOfBlocks(args []syntax.Expr) (span source.Span) {
	for _, arg := range args {
		if block, ok := arg.(*syntax.Block); ok {
			span = cmp.Or(span, block.At).To(block.At)
		}
	}
	return span
}

// identifier resolves a name that is given as an identifier. It reports whether the name spells one, and does not hold one.
func (r *resolver) identifier(name *syntax.Name, around source.Span) bool {
	if r.holdsIdentifier(name.Symbol) {
		r.use(*name)
		return false
	}
	r.listener.spelled(*name, around)
	return true
}

// holdsIdentifier reports whether a name is that of a register declared as an `identifier`.
func (r *resolver) holdsIdentifier(symbol syntax.Symbol) bool {
	place, _ := r.find(symbol)
	b := r.bindingAt(place)
	return b != nil && r.c.kindOf(b.Type) == identifierParam
}

// mayHoldAnyName reports whether a name may stand for an identifier that the function's caller chooses.
func (r *resolver) mayHoldAnyName(name *syntax.Name) bool {
	f := r.view.scope.fn.function
	_, defined := r.find(name.Symbol)
	return defined && f != nil && r.c.takesIdentifier(f.signature)
}

func (r *resolver) label(name *syntax.Name) {
	for _, label := range slices.Backward(r.labels) {
		if label.Symbol == name.Symbol {
			r.listener.used(*name, label.At)
			return
		}
	}
	r.use(*name)
}
