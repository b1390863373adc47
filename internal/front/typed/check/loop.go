package check

import (
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// loop is the state of the innermost loop.
type loop struct{ broken bool }

// loopBody also reports whether a `break` leaves the loop.
func (c *checker) loopBody(b *syntax.Block) (body *tree.Block, broken bool) {
	defer c.rollBack(len(c.trail))
	outer, inner := c.fn.loop, &loop{}
	c.fn.loop = inner
	body = c.block(b)
	c.fn.loop = outer
	return body, inner.broken
}

func (c *checker) while(s *syntax.While) tree.Stmt {
	c.forgetAssigned(s.Body)
	defer c.rollBack(len(c.trail))
	cond := c.condition(s.Cond)
	c.assume(cond, true)
	body, broken := c.loopBody(s.Body)
	literal, isLiteral := cond.(*tree.BoolLit)
	endless := isLiteral && literal.Value || isBad(cond)
	return &tree.While{Placed: placed(s), Cond: cond, Body: body, Endless: endless && !broken}
}

func (c *checker) forLoop(s *syntax.For) tree.Stmt {
	if call, isCall := s.Over.(*syntax.Call); isCall && c.isRange(call.Callee) {
		return c.forRange(s, call)
	}
	over := c.value(s.Over, nil)
	t := over.Type()
	key, value := tree.Int, elementOf(t)
	switch {
	case value != nil:
	case t.Kind == tree.KindMap:
		key, value = t.Key, t.Elem
	case t.Kind == tree.KindSet && len(s.Names) == 1:
		value = t.Elem
	case t.Kind == tree.KindSet:
		c.errorf(s.Names[0].At.To(s.Names[1].At), "a loop over a set has one variable").help("a set's elements have no index")
		key, value = tree.Invalid, tree.Invalid
	default:
		c.notIterable(over)
		key, value = tree.Invalid, tree.Invalid
	}
	c.forgetAssigned(s.Body)
	defer c.closeScope(c.openScope(s.At))
	checked := &tree.ForEach{Placed: placed(s), Over: over}
	if len(s.Names) == 2 || t.Kind == tree.KindMap {
		checked.Key = c.optionalLocal(s.Names[0], key)
	}
	if len(s.Names) == 2 || t.Kind != tree.KindMap {
		checked.Value = c.optionalLocal(s.Names[len(s.Names)-1], value)
	}
	checked.Body, _ = c.loopBody(s.Body)
	return checked
}

func (c *checker) notIterable(over tree.Expr) {
	if isBad(over) {
		return
	}
	r := c.errorf(over.Span(), "a loop cannot go over `%s`", over.Type())
	if over.Type() == tree.Int {
		r.help("to count, write `range(n)`")
	}
	r.hint(narrowingHint(over)).help("it takes a list, a string, bytes, a map, a set or `range(…)`")
}

// isRange reports whether a callee is the word `range`, and not a function of the program's with that name.
func (c *checker) isRange(callee syntax.Expr) bool {
	name, isName := callee.(*syntax.Ident)
	if !isName || name.Text != "range" {
		return false
	}
	f, isFunc := c.lookup("range").(*tree.Func)
	return !isFunc || f.Result.Elem == nil && elementOf(f.Result) == nil
}

func (c *checker) forRange(s *syntax.For, call *syntax.Call) tree.Stmt {
	c.positional(call, "`range`")
	var bounds []tree.Expr
	for _, arg := range call.Args {
		bounds = append(bounds, c.valueOf(arg, tree.Int))
	}
	checked := &tree.ForRange{Placed: placed(s)}
	switch len(bounds) {
	case 1:
		checked.End = bounds[0]
	case 2:
		checked.Start, checked.End = bounds[0], bounds[1]
	case 3:
		checked.Start, checked.End, checked.Step = bounds[0], bounds[1], bounds[2]
	default:
		c.errorf(call.At, "`range` takes 1 to 3 arguments, but %s", given(len(bounds))).
			help("write `range(end)`, `range(start, end)` or `range(start, end, step)`")
		checked.End = bad(call.At, bounds...)
	}
	c.forgetAssigned(s.Body)
	defer c.closeScope(c.openScope(s.At))
	if checked.Var = c.optionalLocal(s.Names[0], tree.Int); len(s.Names) == 2 {
		c.errorf(s.Names[1].At, "a loop over a range has one variable")
		c.optionalLocal(s.Names[1], tree.Invalid)
	}
	checked.Body, _ = c.loopBody(s.Body)
	return checked
}
