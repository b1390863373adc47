package check

import (
	"slices"

	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// composite checks a tuple, list, set or map literal. It takes the first wanted type that it fits.
func (c *checker) composite(e *syntax.Composite, want *tree.Type) tree.Expr {
	if want == tree.Invalid {
		return c.unplaced(e.At, e.Elems...)
	}
	candidates := slices.DeleteFunc(partsOfKind(want, e.Kind), func(t *tree.Type) bool {
		return t.Kind == tree.KindTuple && len(t.Parts) != len(e.Elems)
	})
	if len(candidates) == 1 {
		return c.compositeOf(e, candidates[0])
	}
	if len(candidates) > 1 {
		if x, ok := c.attempt(func() tree.Expr { return c.inferComposite(e, nil) }); ok && x.Type().Fits(want) {
			return x
		}
		for _, t := range candidates {
			if x, ok := c.attempt(func() tree.Expr { return c.compositeOf(e, t) }); ok {
				return x
			}
		}
	}
	return c.inferComposite(e, want)
}

func (c *checker) compositeOf(e *syntax.Composite, t *tree.Type) tree.Expr {
	elems := make([]tree.Expr, len(e.Elems))
	for i, elem := range e.Elems {
		switch {
		case t.Kind == tree.KindTuple:
			elems[i] = c.valueOf(elem, t.Parts[i])
		case t.Kind == tree.KindMap && i%2 == 0:
			elems[i] = c.valueOf(elem, t.Key)
		default:
			elems[i] = c.valueOf(elem, t.Elem)
		}
	}
	return compositeNode(typed(e.At, t), elems)
}

func compositeNode(node tree.Typed, elems []tree.Expr) tree.Expr {
	switch node.T.Kind {
	case tree.KindTuple:
		return &tree.TupleLit{Typed: node, Elems: elems}
	case tree.KindList:
		return &tree.ListLit{Typed: node, Elems: elems}
	case tree.KindSet:
		return &tree.SetLit{Typed: node, Elems: elems}
	case tree.KindMap:
		m := &tree.MapLit{Typed: node}
		for i := 0; i+1 < len(elems); i += 2 {
			m.Keys, m.Values = append(m.Keys, elems[i]), append(m.Values, elems[i+1])
		}
		return m
	}
	return bad(node.At, elems...)
}

// inferComposite checks a literal that gets its type from its elements. It is no part of want.
func (c *checker) inferComposite(e *syntax.Composite, want *tree.Type) tree.Expr {
	elems := make([]tree.Expr, len(e.Elems))
	var t *tree.Type
	switch {
	case e.Kind == tree.KindTuple:
		parts := make([]*tree.Type, len(elems))
		for i, elem := range e.Elems {
			elems[i] = c.value(elem, nil)
			parts[i] = elems[i].Type()
		}
		t = c.types.Tuple(parts...)
	case len(elems) == 0 && e.Kind == tree.KindList:
		t = c.types.List(tree.Int)
	case len(elems) == 0 && want != nil:
		c.errorf(e.At, "expected `%s`, found an empty %s", want, kindName(e.Kind))
		t = tree.Invalid
	case len(elems) == 0:
		c.errorf(e.At, "nothing here says what this empty %s holds", kindName(e.Kind)).help("put it in a variable, whose type will")
		t = tree.Invalid
	case e.Kind == tree.KindList:
		t = c.types.List(c.agree(e.Elems, elems, 0, 1))
	case e.Kind == tree.KindSet:
		t = c.types.Set(c.keyType(e.Elems[0].Span(), c.agree(e.Elems, elems, 0, 1), "a set's element"))
	default:
		t = c.types.Map(c.keyType(e.Elems[0].Span(), c.agree(e.Elems, elems, 0, 2), "a map's key"), c.agree(e.Elems, elems, 1, 2))
	}
	return compositeNode(typed(e.At, c.bounded(e.At, t)), elems)
}

// agree checks every step'th expression from first on, into checked, and gives the type that they share.
func (c *checker) agree(exprs []syntax.Expr, checked []tree.Expr, first, step int) *tree.Type {
	lead := first
	for i := first; i < len(exprs); i += step {
		if c.openness(exprs[i]) < c.openness(exprs[lead]) {
			lead = i
		}
	}
	checked[lead] = c.value(exprs[lead], nil)
	t := checked[lead].Type()
	for i := first; i < len(exprs); i += step {
		if i == lead {
			continue
		}
		checked[i] = c.value(exprs[i], t)
		joined := c.join(t, checked[i].Type())
		if joined == nil {
			c.errorf(checked[i].Span(), "this is `%s`, but another element is `%s`", checked[i].Type(), t).
				help("to mix types, put the literal in a variable whose elements are a union")
			joined = tree.Invalid
		}
		t = joined
	}
	for i := first; i < len(exprs) && t != tree.Invalid; i += step {
		checked[i] = widen(checked[i], t)
	}
	return t
}
