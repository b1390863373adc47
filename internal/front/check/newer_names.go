package check

import (
	"slices"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// givesWay reports whether a call of `a.b`, which names x, means `b(a)` as it did before there was such a built-in.
// That takes a function `b` of the program's, and either a name `a` or an `identifier` for the first parameter.
func (c *checker) givesWay(x operand, name syntax.Symbol, v view) bool {
	if b, ok := x.static.(builtinFunc); !ok || !b.GivesWay || c.ownName(name, v).scope != nil {
		return false
	}
	parts := c.split(name)
	return c.takesReceiver(c.ownName(parts.rest, v), c.ownName(parts.receiver, v).scope != nil)
}

// takesReceiver reports whether `a.b(…)` could call the register `b`, given whether `a` is a name of the program's.
func (c *checker) takesReceiver(function found, isName bool) bool {
	if function.scope == nil {
		return false
	}
	signature, callable := c.callableAt(function, len(view{scope: function.scope}.top().bindings))
	if !callable {
		return false
	}
	if signature != nil {
		if params := explicitParams(signature); len(params) > 0 && c.kindOf(params[0].Type) == identifierParam {
			return true
		}
	}
	return isName
}

// fitsBuiltin reports whether the built-in of its name can implement an `intrinsic` definition.
// One that it cannot may be older than the built-in, and so is no error: it just has no implementation.
func (c *checker) fitsBuiltin(inst *instance) bool {
	f, log := inst.function, c.reporter.log
	c.reporter.log = &diag.Log{}
	defer func() { c.reporter.log = log }()
	return c.aside(f.env, func() {
		x := c.callAsBuiltin(f, slices.Clone(inst.args), &callSite{at: f.binding.Name.At, name: f.name})
		if inst.result != nil && x.node != nil {
			c.assign(x, inst.result)
		}
	})
}

// precedesDefinition reports whether a name is a predeclared one above the top-level binding that hides it.
// A newer built-in is not, if the binding may give a function or a type, since a program could use those there.
func (c *checker) precedesDefinition(symbol syntax.Symbol, later found) bool {
	x := c.predeclaredName(symbol)
	if b, ok := x.static.(builtinFunc); !ok || !b.GivesWay {
		return !x.bad()
	}
	switch value := later.binding().Value.(type) {
	case *syntax.Literal, *syntax.Aggregate:
		return true
	case *syntax.Call:
		// `truncate = truncate(x)` cannot mean itself, and arithmetic gives a number.
		b, ok := c.predeclaredName(value.Callee.Symbol).static.(builtinFunc)
		return ok && (value.Callee.Symbol == symbol || b.Where != core.AnyType && b.Where != core.Unions && c.ownName(value.Callee.Symbol, view{scope: later.scope}).scope == nil)
	}
	return false
}

// ownName finds a name of the program's: one in scope, or one that the top level defines further down.
func (c *checker) ownName(symbol syntax.Symbol, v view) found {
	if place := v.search(symbol, false); place.scope != nil {
		return place
	}
	return v.top().whole().search(symbol, false)
}

// callableAt reports whether a register can be called, and gives its signature if that is a definition's.
// It checks nothing ahead of its turn, but follows a number of other names for a function.
func (c *checker) callableAt(place found, aliases int) (*syntax.FuncType, bool) {
	if place.scope == nil {
		return nil, false
	}
	x := place.entry().value
	var binding *syntax.Binding
	switch s := x.static.(type) {
	case *function:
		return s.signature, true
	case builtinFunc:
		return nil, true
	case textOnly:
		binding = s.binding
	}
	if x.node != nil {
		t := x.node.Type
		return nil, t.Kind() == types.KindFunc || x.isPointer() && t.Elem().Kind() == types.KindFunc
	}
	if place.top() != nil {
		binding = place.binding()
	}
	if binding == nil {
		return nil, false
	}
	if signature, _, isFunction := binding.Function(); isFunction {
		return signature, true
	}
	if other, ok := binding.Value.(*syntax.Name); ok && aliases > 0 {
		return c.callableAt(c.ownName(other.Symbol, view{place.scope, place.index}), aliases-1)
	}
	_, declared := binding.Type.(*syntax.FuncType)
	return nil, declared
}
