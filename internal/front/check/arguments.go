package check

import (
	"fmt"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// argument is checked only once its parameter is known, since a bare name may be an identifier.
type argument struct {
	expr    syntax.Expr
	value   operand
	checked bool
	// free marks an argument in `< >`, which may be a constant.
	free bool
}

// given makes an argument of an operand that is already checked.
func given(x operand) argument {
	return argument{expr: &syntax.Bad{At: x.at}, value: x, checked: true}
}

// value gives an argument as a register, a type or a block.
func (c *checker) value(arg *argument) operand {
	if !arg.checked {
		arg.value, arg.checked = c.argumentValue(arg), true
	}
	return arg.value
}

func (c *checker) argumentValue(arg *argument) operand {
	switch e := arg.expr.(type) {
	case *syntax.Name:
		return c.name(e)
	case *syntax.Block:
		return c.quote(e)
	case *syntax.Literal:
		if !arg.free {
			return c.notARegister(e.At, "a constant", "value")
		}
	case *syntax.Aggregate:
		if len(e.Items) == 0 && !arg.free {
			return c.notARegister(e.At, "`{}`", "value : T")
		}
		return c.notARegister(e.At, "an aggregate", "value : T")
	case *syntax.If:
		return c.notARegister(e.At, "an `if`", "value")
	case *syntax.Call:
		if !arg.free && !c.namesType(&e.Callee) {
			return c.notARegister(e.At, "a call", "value")
		}
	}
	return c.expr(arg.expr, want{})
}

func (c *checker) notARegister(at source.Span, what, binding string) operand {
	return c.errorHelp(at, fmt.Sprintf("add a line before this one, `%s = %s`, and pass `value`", binding, c.spelling(at)),
		"an argument must be a register, not %s", what)
}

// peek gives what a name stands for, if that takes no checking. It reports nothing.
func (c *checker) peek(symbol syntax.Symbol) operand {
	if place := c.view.search(symbol, false); place.scope != nil {
		return place.entry().value
	}
	return c.predeclaredName(symbol)
}

// namesType reports whether a name is that of a type, even of one that is defined further down.
func (c *checker) namesType(name *syntax.Name) bool {
	place, inSight := c.view.search(name.Symbol, false), c.peek(name.Symbol)
	if place.scope == nil && !c.view.scope.fn.inPrelude() {
		place = c.top().whole().search(name.Symbol, false)
	}
	if place.top() != nil && (inSight.bad() || place.entry().value.bad() || place.top() != c.top()) {
		binding := place.binding()
		if _, _, isFunction := binding.Function(); !isFunction && c.definesFunctionOrType(binding) {
			return true
		}
	}
	return inSight.has(types.Meta)
}

// isType reports whether an argument is a type.
func (c *checker) isType(arg *argument) bool {
	switch e := arg.expr.(type) {
	case *syntax.Name:
		if !arg.checked {
			return c.namesType(e)
		}
	case *syntax.Block, *syntax.Literal:
		return false
	}
	return c.value(arg).has(types.Meta)
}

// identifierArgument gives an argument for an `identifier` parameter.
func (c *checker) identifierArgument(arg *argument) operand {
	if name, ok := arg.expr.(*syntax.Name); ok {
		return c.identifierFrom(name)
	}
	if !arg.checked {
		return c.errorf(arg.expr.Span(), "expected a bare name")
	}
	return c.assign(arg.value, types.Identifier)
}

// identifierFrom gives the bare name, unless it names a register of type `identifier`.
func (c *checker) identifierFrom(name *syntax.Name) operand {
	c.observed.identifier(name)
	if place := c.view.search(name.Symbol, false); place.top() != nil {
		if isWord(place.binding().Type, c.words.identifier) {
			if place.top() != c.top() {
				return c.readImported(place, name.At)
			}
			return c.topValue(place, name.At)
		}
	}
	if held, ok := c.peek(name.Symbol).static.(identifier); ok {
		return operand{static: held, at: name.At}
	}
	return operand{static: identifier(name.Symbol), at: name.At}
}

// pushArgument adds an argument to the call in progress. A pack spreads, if spread says so.
func (c *checker) pushArgument(e syntax.Expr, spread bool) {
	if name, ok := e.(*syntax.Name); ok && spread && c.view.scope.fn.generic() {
		if items, ok := c.peek(name.Symbol).static.(*pack); ok {
			for i := range items.items {
				item := given(c.packItem(items, i, name.At))
				c.arguments = append(c.arguments, item)
			}
			return
		}
	}
	c.arguments = append(c.arguments, argument{expr: e})
}

func (c *checker) packItem(items *pack, i int, at source.Span) operand {
	item := items.items[i]
	if items.home.closed && item.node != nil && c.try(item.node) != nil {
		return c.errorf(at, "this block outlives the run-time values of this pack")
	}
	return item.placed(at)
}

// checkRest looks at the arguments of a call that has gone wrong, for errors of their own.
// It leaves out bare names, which may have been meant as identifiers.
func (c *checker) checkRest(args []argument) operand {
	for i := range args {
		if _, bare := args[i].expr.(*syntax.Name); !bare {
			c.value(&args[i])
		}
	}
	return c.spread()
}

// checkAll is checkRest for a callee that is known to take no identifier.
func (c *checker) checkAll(args []argument) operand {
	for i := range args {
		c.value(&args[i])
	}
	return c.spread()
}

// arity reports a wrong count of arguments. Most is negative if there is no most.
func (c *checker) arity(call *callSite, least, most int, signature func() string) bool {
	n := len(call.args)
	if n >= least && (n <= most || most < 0) {
		return true
	}
	wanted := diag.Plural(least, "argument")
	if most < 0 {
		wanted = "at least " + wanted
	} else if most > least {
		wanted = fmt.Sprintf("%d or %s", least, diag.Plural(most, "argument"))
	}
	help := fmt.Sprintf("it is `%s : %s`", call.name, signature())
	if call.expr != nil {
		written := c.text(call.expr.Callee.Symbol)
		if receiver, dotted := strings.CutSuffix(written, "."+call.name); dotted {
			help = fmt.Sprintf("there is no `%s`, so this calls `%s` with `%s` as its first argument; %s", written, call.name, receiver, help)
		}
	}
	c.errorHelp(call.at, help, "`%s` takes %s, but is given %d", call.name, wanted, n)
	return false
}
