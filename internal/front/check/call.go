package check

import (
	"fmt"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// callSite is a call with its receiver, if it is dotted, among its arguments, and its packs spread.
type callSite struct {
	at        source.Span
	name      string
	modifiers syntax.Modifiers
	args      []argument
	// expr is nil for `F<args>`.
	expr *syntax.Call
	// followsFault says that working out an argument is sure to fault, so the call is never made.
	followsFault bool
	// replaces marks the call that a `return.call` makes, and result is what the function that it expands returns.
	replaces bool
	result   *types.Type
}

func (c *checker) call(e *syntax.Call, w want) operand {
	callee, receiver, name := c.callee(e)
	if r, replaced := callee.static.(*replacement); replaced {
		return c.runReplacement(r, e.At)
	}
	if callee.static == static(unreached{}) && c.probing {
		return result(c.emit(core.Return, types.Never, e.At, core.Nothing), e.At)
	}
	if callee.has(types.Meta) && receiver == nil {
		return c.funcTypeFromCall(callee, e)
	}
	b, isBuiltin := callee.static.(builtinFunc)
	spread := !isBuiltin || !forms[b.Form].wholePacks
	base := len(c.arguments)
	if receiver != nil {
		c.pushArgument(receiver, spread)
	}
	for _, arg := range e.Args {
		c.pushArgument(arg, spread)
	}
	call := c.newCallSite()
	*call = callSite{at: e.At, name: c.text(name), modifiers: e.Modifiers, args: c.arguments[base:], expr: e}
	if e.Modifiers != 0 {
		call.modifiers = c.checkModifiers(e.Modifiers, e.At, true)
	}
	x := c.dispatch(callee, call, w)
	if x.bad() {
		c.blameCalleeOrType(call, callee)
	}
	c.arguments, c.spareCalls = c.arguments[:base], append(c.spareCalls, call)
	return x
}

func (c *checker) newCallSite() *callSite {
	last := len(c.spareCalls) - 1
	if last < 0 {
		return &callSite{}
	}
	call := c.spareCalls[last]
	c.spareCalls = c.spareCalls[:last]
	return call
}

// callee finds what a call calls: `a.b.c` if there is one, and else `b.c`, with `a` as its receiver.
func (c *checker) callee(e *syntax.Call) (callee operand, receiver *syntax.Name, name syntax.Symbol) {
	name, at := e.Callee.Symbol, e.Callee.At
	if x, ok := c.lookup(name, at, len(e.Args) == 0); ok && !c.givesWay(x, name, c.view) {
		return x, nil, name
	}
	if receiver, rest := c.receiverOf(&e.Callee); receiver != nil {
		if x, ok := c.lookup(rest.Symbol, rest.At, false); ok {
			return x, receiver, rest.Symbol
		}
	}
	if c.probing && len(e.Args) == 0 {
		// The name may yet be replaced, as `break` is.
		return operand{static: unreached{}}, nil, name
	}
	return c.undefinedCallee(&e.Callee), nil, name
}

func isFunction(x operand) bool {
	switch x.static.(type) {
	case *function, builtinFunc:
		return true
	}
	return false
}

// funcTypeFromCall reads `i32(i32)` as the function type that it is.
func (c *checker) funcTypeFromCall(result operand, e *syntax.Call) operand {
	for _, arg := range e.Args {
		if c.kindOf(arg) == valueParam && !c.isType(&argument{expr: arg, free: true}) {
			return c.errorHelp(e.Callee.At, fmt.Sprintf("to convert a number, write `cast(value, %s)`", c.text(e.Callee.Symbol)),
				"`%s` is a type, not a function", c.text(e.Callee.Symbol))
		}
	}
	return typeOperand(c.funcType(c.typeOf(result), result.at, e.Args), e.At)
}

// checkModifiers refuses modifiers that contradict each other, and gives those that stand.
func (c *checker) checkModifiers(modifiers syntax.Modifiers, at source.Span, onCall bool) syntax.Modifiers {
	for _, pair := range [...]syntax.Modifiers{syntax.Inline | syntax.NoInline, syntax.Comptime | syntax.NoComptime} {
		if modifiers&pair == pair {
			c.errorHelp(at, "keep one of them", "`%s` contradict each other", strings.Replace(pair.String(), " ", "` and `", 1))
			modifiers &^= pair
		}
	}
	if onCall && modifiers.Has(syntax.Intrinsic) {
		c.errorf(at, "`intrinsic` goes on a definition, not on a call")
		modifiers &^= syntax.Intrinsic
	}
	return modifiers
}

func (c *checker) dispatch(callee operand, call *callSite, w want) operand {
	switch s := callee.static.(type) {
	case builtinFunc:
		if s.Form != core.NoForm {
			return c.form(s.Builtin, call, w)
		}
		return c.callBuiltin(s.Builtin, call)
	case collection:
		return c.collectionType(s, call)
	case *function:
		return c.callFunction(s, call)
	}
	if callee.bad() {
		return c.checkRest(call.args)
	}
	if callee.isPointer() && callee.node.Type.Elem().Kind() == types.KindFunc {
		callee = c.loaded(callee)
	}
	if callee.node != nil && callee.node.Type.Kind() == types.KindFunc {
		return c.callValue(callee.node, call)
	}
	return c.notCallable(callee, call)
}

func (c *checker) notCallable(callee operand, call *callSite) operand {
	d := diag.Diagnostic{At: callee.at, Message: fmt.Sprintf("`%s` is not a function: it is %s", call.name, callee.describe())}
	if _, isBlock := callee.static.(*quoted); isBlock {
		d.Help = fmt.Sprintf("run a block with `%s.unquote()`", call.name)
	} else if isFunction(c.predeclaredName(c.symbols.Intern(call.name))) {
		d.Help = fmt.Sprintf("the register `%s` hides the built-in of that name; rename it", call.name)
	}
	c.report(d)
	return c.checkRest(call.args)
}

func (c *checker) callValue(callee *core.Node, call *callSite) operand {
	params := callee.Type.Params()
	if !c.arity(call, len(params), len(params), callee.Type.String) {
		return c.checkAll(call.args)
	}
	args, valid := []*core.Node{callee}, c.complete(callee.Type.Result(), call.at)
	for i, param := range params {
		arg := c.convert(c.value(&call.args[i]), param)
		args, valid = append(args, arg), valid && arg != nil
	}
	if !valid {
		return invalid
	}
	return c.withModifiers(result(c.emit(core.CallValue, callee.Type.Result(), call.at, args...), call.at), call, call.modifiers)
}

// withModifiers applies the modifiers in force to the node that a call has just made.
func (c *checker) withModifiers(x operand, call *callSite, modifiers syntax.Modifiers) operand {
	n := x.node
	if modifiers == 0 || n == nil && x.static == nil {
		return x
	}
	if n == nil && len(c.out.nodes) > 0 {
		n = c.out.nodes[len(c.out.nodes)-1]
	}
	if n == nil || n.IsConst() {
		return x
	}
	n.Modifiers = modifiers &^ (syntax.Comptime | syntax.Terminating | syntax.Intrinsic)
	// A `comptime` function's own calls run when it does, with whatever arguments they then have.
	if modifiers.Has(syntax.Comptime) && !c.view.scope.fn.comptime() {
		// Only here may an allocation be a value that is known.
		n.Modifiers |= syntax.Comptime
		if !c.require(operand{node: n, at: call.at}, "the `comptime` call of `"+call.name+"`") {
			return invalid
		}
	}
	if modifiers.Has(syntax.Terminating) && n.Type != types.Never {
		c.build.At, c.build.Via = call.at, c.view.scope.fn.site
		return result(c.add(builtin.CameBack(&c.build)), call.at)
	}
	return x
}
