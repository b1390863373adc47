package check

import (
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

func (c *checker) block(b *syntax.Block) *tree.Block {
	defer c.closeScope(c.openScope(b.At))
	return c.statements(b)
}

func (c *checker) statements(b *syntax.Block) *tree.Block {
	checked := &tree.Block{At: b.At}
	for _, written := range b.Stmts {
		if s := c.statement(written); checked.Leaves {
			checked.Unreachable = append(checked.Unreachable, s)
		} else {
			checked.Stmts, checked.Leaves = append(checked.Stmts, s), leaves(s)
		}
	}
	return checked
}

func placed(s syntax.Stmt) tree.Placed { return tree.Placed{At: s.Span()} }

func (c *checker) statement(s syntax.Stmt) tree.Stmt {
	switch s := s.(type) {
	case *syntax.Let:
		return c.let(s)
	case *syntax.Assign:
		return c.assign(s)
	case *syntax.Update:
		return c.update(s)
	case *syntax.Jump:
		return c.jump(s)
	case *syntax.If:
		return c.ifChain(s)
	case *syntax.While:
		return c.while(s)
	case *syntax.For:
		return c.forLoop(s)
	case *syntax.Match:
		return c.match(s)
	case *syntax.Try:
		return c.try(s)
	}
	return c.expressionStatement(s.(*syntax.ExprStmt))
}

func (c *checker) expressionStatement(s *syntax.ExprStmt) tree.Stmt {
	x := c.expr(s.X, nil)
	switch x := declared(x).(type) {
	case *tree.VarRef, *tree.FieldRef:
		c.warnf(s.At, "this statement does nothing").help("`--` starts a comment; to count down, write `-= 1`")
	case *tree.FuncRef:
		c.warnf(s.At, "this statement does nothing").help("to call the function, add `(…)`")
	case *tree.Binary:
		if x.Op == tree.Eq {
			c.warnf(x.OpAt, "the result of this comparison is not used").help("to assign, write `=`")
		}
	}
	return &tree.ExprStmt{Placed: placed(s), X: x}
}

func (c *checker) let(s *syntax.Let) tree.Stmt {
	if s.Name.Text == "" && s.Name.At.Start == s.Name.At.End {
		c.fn.lostVariable = true
	}
	if s.Type == nil {
		return c.letWithoutType(s)
	}
	t := c.valueType(s.Type)
	var value tree.Expr
	if s.Value != nil {
		value = c.valueOf(s.Value, t)
	} else if value = zeroValue(s.Name.At, t); value == nil {
		c.errorf(s.Name.At, "`%s` needs an initial value, since `%s` has no zero value", s.Name.Text, t).
			help("add `= …`, or make its type `%s`, which starts as nil", c.types.Optional(t))
		value = bad(s.Name.At)
	}
	return &tree.Let{Placed: placed(s), Var: c.local(s.Name, t, s.At.End), Value: value}
}

// letWithoutType reports a syntax error that the parser left, since only the checker can name the type to write.
func (c *checker) letWithoutType(s *syntax.Let) tree.Stmt {
	value, muted := c.value(s.Value, nil), c.muted
	c.muted = false
	r := c.errorf(s.LacksType, "expected `:` and a type after `%s`, found `=`", s.Name.Text)
	c.muted = muted
	t := value.Type()
	if isGuessed(value) {
		r.help("types are never inferred: write `%s: %s`, for example", s.Name.Text, likelyType(value))
		t = tree.Invalid
	} else {
		r.help("types are never inferred: write `%s: %s`", s.Name.Text, t)
	}
	return &tree.Let{Placed: placed(s), Var: c.local(s.Name, t, s.At.End), Value: value}
}

// isGuessed reports whether a value says too little about the type of its variable.
func isGuessed(value tree.Expr) bool {
	list, isList := value.(*tree.ListLit)
	return value.Type() == tree.Invalid || value.Type() == tree.Nil || isList && len(list.Elems) == 0
}

// likelyType gives a type to suggest for a variable that starts with a value.
func likelyType(value tree.Expr) phrase {
	switch value.Type() {
	case tree.Invalid:
		return "int"
	case tree.Nil:
		return "int?"
	}
	return phrase(typeName(value.Type()))
}

func (c *checker) jump(s *syntax.Jump) tree.Stmt {
	switch s.Keyword {
	case "return":
		return c.returnStatement(s)
	case "throw":
		return c.throw(s)
	}
	switch {
	case c.fn.loop == nil:
		c.errorf(s.At, "`%s` is outside a loop", s.Keyword)
	case s.Keyword == "break":
		c.fn.loop.broken = true
	}
	if s.Keyword == "break" {
		return &tree.Break{Placed: placed(s)}
	}
	return &tree.Continue{Placed: placed(s)}
}

func (c *checker) returnStatement(s *syntax.Jump) tree.Stmt {
	checked := &tree.Return{Placed: placed(s)}
	switch result := c.fn.Result; {
	case s.Value != nil && result == tree.Void:
		checked.Value = c.unplaced(s.At, s.Value)
		if _, isBroken := s.Value.(*syntax.Broken); !isBroken {
			c.errorf(s.Value.Span(), "this function returns `void`, so `return` takes no value").note(c.fn.resultAt, "the result is declared here")
		}
	case s.Value != nil:
		checked.Value = c.result(s.Value)
	case result != tree.Void && result != tree.Invalid:
		c.errorf(s.At, "this `return` needs a value of type `%s`", result).note(c.fn.resultAt, "the result is declared here")
	}
	return checked
}

func (c *checker) result(e syntax.Expr) tree.Expr {
	x, r := c.fit(e, c.fn.Result)
	r.note(c.fn.resultAt, "the result is declared here")
	return x
}

func (c *checker) ifChain(s *syntax.If) tree.Stmt {
	checked, m := &tree.If{Placed: placed(s)}, &merge{start: len(c.trail)}
	for i, written := range s.Conds {
		cond, mark := c.condition(written), len(c.trail)
		c.assume(cond, true)
		checked.Arms = append(checked.Arms, tree.Arm{Cond: cond, Body: c.branch(m, mark, s.Bodies[i])})
		c.assume(cond, false)
	}
	if s.Else != nil {
		checked.Else = c.branch(m, len(c.trail), s.Else)
	} else {
		c.arrive(m, len(c.trail))
	}
	c.conclude(m)
	return checked
}
