package check

import (
	"slices"

	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// wrapped is a built-in at one of its types.
type wrapped struct {
	builtin tree.Builtin
	t       *tree.Type
}

// builtinValue checks a built-in that is used as a value. The wanted type picks among its overloads.
func (c *checker) builtinValue(name *syntax.Ident, builtin tree.Builtin, want *tree.Type) tree.Expr {
	c.use(name.At, builtin, nil)
	wanted := partsOfKind(want, tree.KindFunc)
	for _, t := range append(slices.Clip(wanted), c.onlyType(builtin)) {
		if t == tree.Invalid {
			continue
		}
		if f := c.wrappers[wrapped{builtin, t}]; f != nil {
			return &tree.FuncRef{Typed: typed(name.At, t), Func: f}
		}
		f := &tree.Func{Decl: tree.Decl{Name: builtin.String()}, Kind: tree.Wrapper, At: name.At, Result: t.Result, Type: t}
		if x, fits := c.attempt(func() tree.Expr { return c.wrap(f, builtin) }); fits {
			c.lifted, c.wrappers[wrapped{builtin, t}] = append(c.lifted, f), f
			return x
		}
	}
	switch {
	case want == tree.Invalid:
	case len(wanted) > 0:
		c.errorf(name.At, "`%s` cannot be used as `%s`", name.Text, want).help("it is %s", listed(Signatures(builtin), "or"))
	default:
		c.errorf(name.At, "`%s` has several types, and nothing here picks one", name.Text).
			help("call it, or put it in a variable with a `fn[…]` type")
	}
	return bad(name.At)
}

// onlyType gives the type of a built-in that has just one, and Invalid for any other.
func (c *checker) onlyType(builtin tree.Builtin) *tree.Type {
	overloads := c.overloadsOf(builtin)
	if len(overloads) != 1 {
		return tree.Invalid
	}
	var params []*tree.Type
	for _, param := range overloads[0].params {
		params = append(params, c.instantiate(param, typeArguments{}))
	}
	return c.types.Func(params, c.instantiate(overloads[0].result, typeArguments{}))
}

// wrap gives f parameters, and a body that passes them to a built-in.
func (c *checker) wrap(f *tree.Func, builtin tree.Builtin) tree.Expr {
	node := syntax.Node{At: f.At}
	call := &syntax.Call{Node: node}
	for i, t := range f.Type.Parts {
		param := &tree.Var{Decl: tree.Decl{Name: sprintf("x%d", i)}, Type: t, Used: true}
		// The argument stands for an expression that has been checked already.
		arg := &syntax.Broken{Node: node}
		c.outcomes[attempted{e: arg}] = outcome{x: &tree.VarRef{Typed: typed(f.At, t), Var: param}}
		f.Params, call.Args = append(f.Params, param), append(call.Args, arg)
	}
	x, placed := c.callBuiltin(call, builtin, f.Result), tree.Placed{At: f.At}
	x, _ = c.convert(x, f.Result)
	var s tree.Stmt = &tree.Return{Placed: placed, Value: x}
	if f.Result == tree.Void {
		s = &tree.ExprStmt{Placed: placed, X: x}
	}
	f.Body = &tree.Block{At: f.At, Stmts: []tree.Stmt{s}, Leaves: leaves(s)}
	return &tree.FuncRef{Typed: typed(f.At, f.Type), Func: f}
}
