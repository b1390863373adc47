package check

import (
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

func isDiscard(e syntax.Expr) bool {
	name, isName := e.(*syntax.Ident)
	return isName && name.Text == "_"
}

// target checks the left side of an assignment. A variable has its declared type.
func (c *checker) target(e syntax.Expr) tree.Expr {
	if name, isName := e.(*syntax.Ident); isName {
		return c.targetName(name)
	}
	x := c.expr(e, nil)
	switch x := x.(type) {
	case *tree.Bad, *tree.FieldRef:
		return x
	case *tree.Index:
		t := x.X.Type()
		if t.Kind == tree.KindList || t.Kind == tree.KindMap {
			return x
		}
		c.errorf(e.Span(), "`%s` cannot be changed in place", t).help("build a new one with slices and `Concat`")
	case *tree.TupleElem:
		c.errorf(e.Span(), "a tuple cannot be changed in place").help("assign a whole new tuple")
	case *tree.SharedField:
		c.errorf(e.Span(), "a field of a union can only be read").hint(narrowingHint(x.X))
	default:
		c.errorf(e.Span(), "this cannot be assigned to").help("only a variable, a field, or an element of a list or map can")
	}
	return bad(e.Span(), x)
}

func (c *checker) targetName(name *syntax.Ident) tree.Expr {
	switch symbol := c.lookup(name.Text).(type) {
	case *tree.Var:
		switch x := c.variable(name); {
		case name.Text == "self":
			c.errorf(name.At, "`self` cannot be assigned to").help("assign to its fields")
		case symbol.Comptime:
			c.errorf(name.At, "`%s` is a `comptime` parameter, and cannot be assigned to", name.Text).declaredAt(symbol).
				help("pass the new value in a call, or copy it to a variable")
		default:
			symbol.Assigned = true
			return x
		}
	case nil:
		c.undeclaredTarget(name).help(declareFirst, name.Text, "int")
	default:
		c.errorf(name.At, "`%s` is %s, and cannot be assigned to", name.Text, describe(symbol)).declaredAt(symbol)
	}
	return bad(name.At)
}

const declareFirst = "declare it first, as in `let %s: %s = …`"

// undeclaredTarget reports an assignment to a name that nothing declares.
func (c *checker) undeclaredTarget(name *syntax.Ident) report {
	r := c.unknownName(name)
	// Later uses of the name are the same mistake.
	c.bind(&tree.Var{Decl: declOf(*name), Type: tree.Invalid}, name.At.End)
	return r
}

// assignUndeclared suggests the value's type for the name.
func (c *checker) assignUndeclared(s *syntax.Assign, name *syntax.Ident) tree.Stmt {
	index := len(c.diagnostics)
	kept := c.undeclaredTarget(name).Diagnostic != nil
	value := c.value(s.Value, nil)
	if kept {
		// The value's own errors may have moved the list.
		report{&c.diagnostics[index]}.help(declareFirst, name.Text, likelyType(value))
	}
	return c.store(placed(s), bad(name.At), value)
}

// store makes an assignment, which ends any narrowing of its target.
func (c *checker) store(at tree.Placed, target, value tree.Expr) *tree.Assign {
	value, r := c.convert(value, target.Type())
	switch target := target.(type) {
	case *tree.VarRef:
		r.declaredAt(target.Var)
		c.setNarrowed(target.Var, nil)
	case *tree.FieldRef:
		r.declaredAt(target.Field)
	}
	return &tree.Assign{Placed: at, Target: target, Value: value}
}

func (c *checker) assign(s *syntax.Assign) tree.Stmt {
	switch {
	case len(s.Targets) > 1:
		return c.unpack(s)
	case isDiscard(s.Targets[0]):
		return &tree.ExprStmt{Placed: placed(s), X: c.value(s.Value, nil)}
	}
	if name, isName := s.Targets[0].(*syntax.Ident); isName && c.lookup(name.Text) == nil {
		return c.assignUndeclared(s, name)
	}
	target := c.target(s.Targets[0])
	value := c.value(s.Value, target.Type())
	return c.store(placed(s), target, value)
}

func (c *checker) unpack(s *syntax.Assign) tree.Stmt {
	targets, hints := c.unpackTargets(s.Targets)
	value := c.unpacked(s.Value, hints)
	t := value.Type()
	switch {
	case isBad(value):
	case t.Kind != tree.KindTuple:
		c.errorf(value.Span(), "only a tuple can be assigned to several targets, not `%s`", t).hint(narrowingHint(value))
		t = tree.Invalid
	case len(t.Parts) != len(targets):
		c.errorf(value.Span(), "`%s` has %d elements, but there are %d targets", t, len(t.Parts), len(targets)).help("`_` discards an element")
		t = tree.Invalid
	}
	checked := &tree.Unpack{Placed: placed(s), Tuple: c.local(syntax.Ident{}, t, s.At.End), Value: value}
	checked.Tuple.Used = true
	for i, target := range targets {
		if target == nil {
			continue
		}
		elem := bad(target.Span())
		if t != tree.Invalid {
			tuple := &tree.VarRef{Typed: typed(value.Span(), t), Var: checked.Tuple}
			elem = &tree.TupleElem{Typed: typed(target.Span(), t.Parts[i]), X: tuple, Index: i}
		}
		checked.Assigns = append(checked.Assigns, c.store(placed(s), target, elem))
	}
	return checked
}

// unpackTargets gives nil for each `_`. A target is evaluated after those before it are stored,
// and so cannot rely on their narrowing.
func (c *checker) unpackTargets(written []syntax.Expr) (targets []tree.Expr, types []*tree.Type) {
	defer c.rollBack(len(c.trail))
	targets, types = make([]tree.Expr, len(written)), make([]*tree.Type, len(written))
	for i, target := range written {
		if isDiscard(target) {
			continue
		}
		targets[i] = c.target(target)
		types[i] = targets[i].Type()
		if ref, isVar := targets[i].(*tree.VarRef); isVar {
			c.setNarrowed(ref.Var, nil)
		}
	}
	return targets, types
}

// unpacked checks the value of an unpacking. The elements of a literal get their targets' types as hints.
func (c *checker) unpacked(e syntax.Expr, hints []*tree.Type) tree.Expr {
	literal, isLiteral := e.(*syntax.Composite)
	if !isLiteral || literal.Kind != tree.KindTuple || len(literal.Elems) != len(hints) {
		return c.value(e, nil)
	}
	elems, parts := make([]tree.Expr, len(hints)), make([]*tree.Type, len(hints))
	for i, hint := range hints {
		if hint == nil {
			elems[i] = c.value(literal.Elems[i], nil)
		} else {
			elems[i] = c.valueOf(literal.Elems[i], hint)
		}
		parts[i] = elems[i].Type()
	}
	return compositeNode(typed(e.Span(), c.bounded(e.Span(), c.types.Tuple(parts...))), elems)
}

func (c *checker) update(s *syntax.Update) tree.Stmt {
	target := c.target(s.Target)
	current := c.narrow(target)
	if ref, isVar := target.(*tree.VarRef); isVar {
		ref.Var.Used = true
	}
	hint := current.Type()
	if isShift(s.Op) {
		hint = tree.Int
	}
	value := c.value(s.Value, hint)
	if !c.operands(s.Op, s.OpAt, current, value) {
		value = bad(value.Span(), value)
	}
	if current != target {
		// The variable holds a sum, so this is an ordinary assignment of a member.
		return c.store(placed(s), target, &tree.Binary{Typed: typed(s.At, current.Type()), Op: s.Op, OpAt: s.OpAt, X: current, Y: value})
	}
	return &tree.Update{Placed: placed(s), Op: s.Op, OpAt: s.OpAt, Target: target, Value: value}
}
