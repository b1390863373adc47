package check

import (
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// typeExpr checks an expression that has to be a type. After an error it gives types.Invalid.
func (c *checker) typeExpr(e syntax.Expr) *types.Type {
	switch e := e.(type) {
	case *syntax.Name:
		return c.typeOf(c.name(e))
	case *syntax.Paren:
		return c.typeExpr(e.Inner)
	case *syntax.Pointer:
		elem := c.storable(c.typeExpr(e.Elem), e.Elem.Span(), "pointed to")
		if elem == types.Invalid {
			return elem
		}
		return types.Pointer(elem)
	case *syntax.Union:
		members := make([]*types.Type, len(e.Members))
		for i, member := range e.Members {
			members[i] = c.storable(c.typeExpr(member), member.Span(), "a union's member")
		}
		return types.Union(members...)
	case *syntax.Instance:
		return c.instantiate(e)
	case *syntax.FuncType:
		return c.funcTypeExpr(e)
	}
	return c.typeOf(c.expr(e, want{}))
}

// typeOf gives the type that an operand stands for, evaluating it if need be.
func (c *checker) typeOf(x operand) *types.Type {
	switch f, isFunction := x.static.(*function); {
	case x.bad():
		c.spread()
		return types.Invalid
	case x.has(types.Meta):
		if c.require(x, "a type") {
			return x.asType()
		}
	case isFunction && f.makesType:
		c.errorHelp(x.at, "give its arguments in angle brackets: `"+f.name+"<…>`", "`%s` is a type function, not a type", f.name)
	case x.node != nil:
		c.errorf(x.at, "expected a type, found a value of type `%s`", x.node.Type)
	default:
		c.errorf(x.at, "expected a type, found %s", x.describe())
	}
	c.blameHiddenType(x.at, x.at)
	return types.Invalid
}

// storable refuses the types that memory cannot hold. The role completes "`T` cannot be …".
func (c *checker) storable(t *types.Type, at source.Span, role string) *types.Type {
	switch t {
	case types.Bool:
		c.errorHelp(at, "use `i1`; only registers and parameters are `bool`", "`bool` cannot be %s", role)
	case types.Block, types.Identifier:
		c.errorf(at, "`%s` exists only at compile time, so it cannot be %s", t, role)
	default:
		return t
	}
	return types.Invalid
}

// instantiate checks `F<args>`.
func (c *checker) instantiate(e *syntax.Instance) *types.Type {
	callee := c.expr(e.Func, want{})
	if callee.bad() {
		return types.Invalid
	}
	if callee.has(types.Meta) {
		c.errorf(e.At, "%s takes no type arguments", callee.describe())
		return types.Invalid
	}
	call := callSite{at: e.At, name: c.spelling(e.Func.Span()), args: make([]argument, len(e.Args))}
	for i, arg := range e.Args {
		call.args[i] = argument{expr: arg, free: true}
	}
	t := c.typeOf(c.dispatch(callee, &call, want{}))
	if t == types.Invalid {
		c.blameHiddenType(e.Func.Span(), e.At)
	}
	return t
}

func (c *checker) funcTypeExpr(e *syntax.FuncType) *types.Type {
	params := make([]syntax.Expr, len(e.Params))
	for i, param := range e.Params {
		if param.Implicit || param.Comptime || param.Pack {
			return c.notAValueType(param.Type.Span())
		}
		params[i] = param.Type
	}
	return c.funcType(c.typeExpr(e.Result), e.Result.Span(), params)
}

func (c *checker) funcType(result *types.Type, resultAt source.Span, paramExprs []syntax.Expr) *types.Type {
	result = c.storable(result, resultAt, "a result")
	valid := result != types.Invalid
	params := make([]*types.Type, len(paramExprs))
	for i, e := range paramExprs {
		if c.kindOf(e) != valueParam {
			return c.notAValueType(e.Span())
		}
		params[i] = c.typeExpr(e)
		valid = valid && params[i] != types.Invalid
	}
	if !valid {
		return types.Invalid
	}
	return types.Func(result, params...)
}

func (c *checker) notAValueType(at source.Span) *types.Type {
	c.errorHelp(at, "a generic function is defined with a body, and cannot be held in a register",
		"a function value cannot have a compile-time parameter")
	return types.Invalid
}
