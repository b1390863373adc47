package check

import (
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// openness is how much an expression's type depends on its place. Of two expressions that must
// agree, the less open is checked first, and gives the other its hint.
type openness uint8

const (
	// fixed ignores hints.
	fixed openness = iota
	// shaped is built from fixed parts, which a hint may widen: `[x]`, `c ? x : y`.
	shaped
	// integral is made of integer literals, and byteLike of two-digit hex ones.
	integral
	byteLike
	// blank says little or nothing: `nil`, `[]`, `Map()`, a built-in as a value.
	blank
)

// attempts lets an expression be tried with a hint, without reports. Results are remembered, or
// nested attempts would take exponential time. A fixed expression is never tried: it is checked in
// earnest when an attempt first meets it, and only then.
type attempts struct {
	attempting bool
	opennessOf map[syntax.Expr]openness
	outcomes   map[attempted]outcome
}

// attempted has no want if the expression is fixed.
type attempted struct {
	e    syntax.Expr
	want *tree.Type
}

type outcome struct {
	x      tree.Expr
	failed bool
}

// attempt runs a check without reporting its mistakes, and tells whether it had none.
func (c *checker) attempt(check func() tree.Expr) (tree.Expr, bool) {
	outer, errors := c.attempting, c.errors
	c.attempting = true
	x := check()
	succeeded := c.errors == errors
	c.attempting, c.errors = outer, errors
	return x, succeeded
}

// expr checks an expression, which may give nothing. Want is only a hint, and may be nil.
func (c *checker) expr(e syntax.Expr, want *tree.Type) tree.Expr {
	if known, found := c.outcomes[attempted{e: e}]; found && c.openness(e) == fixed {
		return known.x
	}
	if !c.attempting {
		return c.exprByForm(e, want)
	}
	errors := c.errors
	if c.openness(e) == fixed {
		c.attempting = false
		x := c.exprByForm(e, want)
		c.attempting, c.errors, c.outcomes[attempted{e: e}] = true, errors, outcome{x: x}
		return x
	}
	known, found := c.outcomes[attempted{e, want}]
	if !found {
		known.x = c.exprByForm(e, want)
		known.failed = c.errors > errors
		c.outcomes[attempted{e, want}] = known
	} else if known.failed {
		c.errors++
	}
	return known.x
}

func (c *checker) openness(e syntax.Expr) openness {
	switch e := e.(type) {
	case *syntax.Literal:
		switch {
		case e.Kind == scan.Int && scan.IsByteLike(e.Text):
			return byteLike
		case e.Kind == scan.Int:
			return integral
		case e.Text == "nil":
			return blank
		}
	case *syntax.Ident:
		if _, isBuiltin := c.lookup(e.Text).(tree.Builtin); isBuiltin {
			return blank
		}
	case *syntax.Unary, *syntax.Binary, *syntax.Conditional, *syntax.Composite, *syntax.Call:
		known, found := c.opennessOf[e]
		if !found {
			known = c.compoundOpenness(e)
			c.opennessOf[e] = known
		}
		return known
	}
	return fixed
}

func (c *checker) compoundOpenness(e syntax.Expr) openness {
	switch e := e.(type) {
	case *syntax.Unary:
		return c.openness(e.X)
	case *syntax.Binary:
		if e.Op == tree.Shl || e.Op == tree.Shr {
			return c.openness(e.X)
		} else if e.Op >= tree.BitOr {
			return c.leastOpen(e.X, e.Y)
		}
	case *syntax.Conditional:
		return max(shaped, c.leastOpen(e.Then, e.Else))
	case *syntax.Composite:
		if e.Kind != tree.KindTuple {
			return max(shaped, c.leastOpen(e.Elems...))
		}
		most := shaped
		for _, elem := range e.Elems {
			most = max(most, c.openness(elem))
		}
		return most
	case *syntax.Call:
		if name, isName := e.Callee.(*syntax.Ident); isName {
			if builtin, isBuiltin := c.lookup(name.Text).(tree.Builtin); isBuiltin {
				return c.builtinOpenness(builtin, e.Args)
			}
		}
	}
	return fixed
}

func (c *checker) leastOpen(exprs ...syntax.Expr) openness {
	least := blank
	for _, e := range exprs {
		least = min(least, c.openness(e))
	}
	return least
}

// builtinOpenness is that of the arguments that decide the result's type.
func (c *checker) builtinOpenness(builtin tree.Builtin, args []syntax.Expr) openness {
	if builtin == tree.MakeMap || builtin == tree.MakeSet {
		return max(shaped, c.leastOpen(args...))
	}
	overloads := c.overloadsTaking(builtin, len(args))
	if len(overloads) == 0 || !overloads[0].result.isGeneric() {
		return fixed
	}
	least := blank
	for i, param := range overloads[0].params {
		if param.isGeneric() {
			least = min(least, c.openness(args[i]))
		}
	}
	return least
}
