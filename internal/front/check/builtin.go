package check

import (
	"errors"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// builtinCall is one call of a built-in that has a signature.
type builtinCall struct {
	c *checker
	*core.Builtin
	signature *core.Signature
	args      []argument
	deduced   core.Deduced
}

func (b *builtinCall) param(i int) *core.Parameter {
	return &b.signature.Params[min(i, len(b.signature.Params)-1)]
}

func (c *checker) callBuiltin(definition *core.Builtin, call *callSite) operand {
	b := builtinCall{c: c, Builtin: definition, signature: definition.Parsed()}
	most := len(b.signature.Params)
	if most > 0 && b.param(most).Pack {
		most = -1
	} else if len(call.args) > most && !b.takeExplicitTypes(call) {
		return invalid
	}
	if !c.arity(call, b.signature.Required, most, func() string { return b.Signature }) {
		return c.checkAll(call.args)
	}
	b.args = call.args
	valid := true
	for i := range b.args {
		valid = !c.value(&b.args[i]).bad() && valid
	}
	if !valid {
		return b.failed(call)
	}
	if b.Exact != nil && b.deduced[0] == nil && !call.modifiers.Has(syntax.NoComptime) {
		if x, ok := b.exactly(call.at); ok {
			return x
		}
	}
	n := b.node(call.at)
	if n == nil {
		return b.failed(call)
	}
	x := c.withModifiers(result(c.add(n), call.at), call, call.modifiers)
	if c.tracer != nil && len(b.args) > 0 {
		c.traceStore(n, b.args[0].value.at)
	}
	return x
}

// failed lets a terminating call end its block even when its arguments are wrong.
func (b *builtinCall) failed(call *callSite) operand {
	if b.signature.Result.Type == types.Never {
		return b.c.leaveWith(nil, nil, call)
	}
	return b.c.spread()
}

// takeExplicitTypes lets leading types decide the variables, as in `add(i32, a, b)`.
func (b *builtinCall) takeExplicitTypes(call *callSite) bool {
	for _, variable := range b.signature.Implicit() {
		if len(call.args) <= len(b.signature.Params) || !b.c.isType(&call.args[0]) {
			break
		}
		b.deduced[variable] = b.c.typeOf(b.c.value(&call.args[0]))
		if b.deduced[variable] == types.Invalid {
			return false
		}
		call.args = call.args[1:]
	}
	return true
}

// exactly works a call out on untyped numbers, if its arguments are such and it would not fault.
func (b *builtinCall) exactly(at source.Span) (operand, bool) {
	var exact []constant.Value
	for i := range b.args {
		u, ok := b.args[i].value.static.(*untyped)
		if !ok || !u.value.IsNumber() {
			return invalid, false
		}
		exact = append(exact, u.value)
	}
	answer, err := b.Exact(exact)
	switch {
	case errors.Is(err, constant.ErrFault):
		return invalid, false
	case err != nil:
		return b.c.errorf(at, "%v", err), true
	}
	return operand{static: &untyped{value: answer, call: at}, at: at}, true
}

// node makes the call's node, or gives nil after an error.
func (b *builtinCall) node(at source.Span) *core.Node {
	c := b.c
	if !b.deduce() {
		return nil
	}
	var few [4]*core.Node
	args := few[:0]
	for i := range b.args {
		args = append(args, b.convert(i))
	}
	if slices.Contains(args, nil) {
		return nil
	}
	n := c.node(b.Op, b.signature.Result.Fill(&b.deduced), at, args...)
	n.Builtin = b.Builtin
	if n.Op == core.StackAlloc {
		n.Target = c.stackOwner()
	}
	if n.Op == core.StackAlloc || n.Op == core.HeapAlloc {
		if c.storable(b.deduced[0], b.args[0].value.at, "pointed to") == types.Invalid {
			return nil
		}
	}
	if b.Check != nil {
		poison := c.unit.poison
		b.Check(n, &builtinChecker{c, n, b.args})
		if c.unit.poison != poison {
			return nil
		}
	}
	if !c.complete(n.Type, at) {
		return nil
	}
	return n
}

// stackOwner gives the expanded call whose stack memory a `stack.alloc` here is, or nil for the unit's own.
func (c *checker) stackOwner() *core.Node {
	if fn := c.view.scope.fn; fn.unit == c.unit && fn.frame != nil && !fn.result.closed {
		return fn.frame
	}
	return nil
}

func (b *builtinCall) convert(i int) *core.Node {
	c, x, pattern := b.c, b.args[i].value, b.param(i).Pattern
	switch pattern.Shape {
	case core.TypeArgument:
		return x.node
	case core.AnyInteger:
		return c.integer(x)
	case core.Shown:
		if x.isPointer() && !x.node.Type.IsBytes() && x.node.Type.Elem().Kind() != types.KindPointer && c.complete(x.node.Type.Elem(), x.at) {
			x = c.loaded(x)
		}
		return c.runtimeValue(x)
	case core.AnyValue:
		return c.runtimeValue(x)
	}
	return c.convert(x, pattern.Fill(&b.deduced))
}

// integer gives an argument that may be of any integer type.
func (c *checker) integer(x operand) *core.Node {
	if u, ok := x.static.(*untyped); ok {
		if n := c.widestUse(u); n != nil && n.Type.Kind() == types.KindInt {
			return n
		}
		return c.convert(x, types.I64)
	}
	if x.isPointer() && x.node.Type.Elem().Kind() == types.KindInt {
		x = c.loaded(x)
	}
	switch {
	case x.bad():
		return nil
	case x.has(types.Bool):
		return c.convert(x, types.I1)
	case x.node == nil || x.node.Type.Kind() != types.KindInt:
		return c.errorf(x.at, "expected an integer, found %s", x.describe()).node
	}
	return x.node
}

// builtinChecker is what a built-in's own Check sees of the checker.
type builtinChecker struct {
	c    *checker
	call *core.Node
	args []argument
}

func (b *builtinChecker) Known(arg int) bool {
	why := b.c.try(b.call.Args[arg])
	if why != nil && why.reported {
		b.c.spread()
	}
	return why == nil
}

func (b *builtinChecker) Span(arg int) source.Span { return b.args[arg].value.at }

func (b *builtinChecker) Error(at source.Span, message, help string) {
	b.c.report(diag.Diagnostic{At: at, Message: message, Help: help, Notes: b.callNote(at)})
}
