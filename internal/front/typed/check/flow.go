package check

import (
	"slices"

	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// flow is what is known about variables at the point being checked. Every change goes on a trail,
// so that a branch costs only as much as it changes.
type flow struct {
	narrowed map[*tree.Var]*tree.Type
	trail    []fact
}

// fact is the narrowed type of a variable, or nil for its declared one.
type fact struct {
	v *tree.Var
	t *tree.Type
}

func (c *checker) setNarrowed(v *tree.Var, t *tree.Type) {
	if t == v.Type {
		t = nil
	}
	if old := c.narrowed[v]; old != t {
		c.trail, c.narrowed[v] = append(c.trail, fact{v, old}), t
	}
}

// rollBack undoes the changes since the trail had some length.
func (c *checker) rollBack(mark int) {
	for _, old := range slices.Backward(c.trail[mark:]) {
		c.narrowed[old.v] = old.t
	}
	c.trail = c.trail[:mark]
}

func (c *checker) currentType(v *tree.Var) *tree.Type {
	if t := c.narrowed[v]; t != nil {
		return t
	}
	return v.Type
}

// narrow gives a variable as what it is known to hold.
func (c *checker) narrow(x tree.Expr) tree.Expr {
	if ref, isVar := x.(*tree.VarRef); isVar && c.narrowed[ref.Var] != nil {
		return &tree.Narrow{Typed: typed(ref.At, c.narrowed[ref.Var]), X: ref}
	}
	return x
}

// assume narrows the variables that a condition shows not to be nil when it has some outcome.
func (c *checker) assume(cond tree.Expr, outcome bool) {
	switch cond := cond.(type) {
	case *tree.IsNil:
		if ref, isVar := cond.X.(*tree.VarRef); isVar && cond.Negated == outcome {
			c.setNarrowed(ref.Var, c.withoutNil(c.currentType(ref.Var)))
		}
	case *tree.Unary:
		c.assume(cond.X, !outcome)
	case *tree.Binary:
		if cond.Op == tree.And && outcome || cond.Op == tree.Or && !outcome {
			c.assume(cond.X, outcome)
			c.assume(cond.Y, outcome)
		}
	case *tree.Bad:
		// A faulty condition was probably meant to test the optionals in it.
		for _, part := range cond.Parts {
			if ref, isVar := part.(*tree.VarRef); isVar && outcome {
				c.setNarrowed(ref.Var, c.withoutNil(c.currentType(ref.Var)))
			} else {
				c.assume(part, outcome)
			}
		}
	}
}

// forgetAssigned ends the narrowing of the variables that a block assigns to.
func (c *checker) forgetAssigned(b *syntax.Block) {
	for _, name := range b.Assigns {
		if binding := c.visible[name]; binding != nil {
			c.setNarrowed(binding.Var, nil)
		}
	}
}

// merge gathers what is known at the ends of the branches of one statement.
type merge struct {
	start   int
	reached bool
	// agreed holds on every branch so far. changed is what some branch made of a variable.
	agreed, changed []fact
}

// branch checks a block that is one way through a statement, and then undoes all since mark.
func (c *checker) branch(m *merge, mark int, b *syntax.Block) *tree.Block {
	checked := c.block(b)
	if !checked.Leaves {
		c.arrive(m, mark)
	}
	c.rollBack(mark)
	return checked
}

// arrive notes that control gets to the end of the statement, by a branch that began at mark.
func (c *checker) arrive(m *merge, mark int) {
	now := func(changes []fact) (facts []fact) {
		seen := map[*tree.Var]bool{}
		for _, change := range changes {
			if !seen[change.v] {
				seen[change.v], facts = true, append(facts, fact{change.v, c.narrowed[change.v]})
			}
		}
		return facts
	}
	if !m.reached {
		m.reached, m.agreed = true, now(c.trail[m.start:])
	}
	m.agreed = slices.DeleteFunc(m.agreed, func(f fact) bool { return c.narrowed[f.v] != f.t })
	m.changed = append(m.changed, now(c.trail[mark:])...)
}

// conclude sets what is known after the statement.
func (c *checker) conclude(m *merge) {
	c.rollBack(m.start)
	for _, f := range m.changed {
		if before := c.narrowed[f.v]; before != nil && (f.t == nil || !f.t.Fits(before)) {
			c.setNarrowed(f.v, nil)
		}
	}
	for _, f := range m.agreed {
		c.setNarrowed(f.v, f.t)
	}
}

// leaves reports whether control never gets past a statement.
func leaves(s tree.Stmt) bool {
	switch s := s.(type) {
	case *tree.Return, *tree.Throw, *tree.Break, *tree.Continue:
		return true
	case *tree.ExprStmt:
		call, isBuiltin := s.X.(*tree.CallBuiltin)
		return isBuiltin && call.Builtin == tree.Exit
	case *tree.While:
		return s.Endless
	case *tree.If:
		return s.Else != nil && s.Else.Leaves && !slices.ContainsFunc(s.Arms, func(arm tree.Arm) bool { return !arm.Body.Leaves })
	case *tree.Match:
		return !slices.ContainsFunc(s.Cases, func(k *tree.Case) bool { return !k.Body.Leaves })
	case *tree.Try:
		return s.Finally != nil && s.Finally.Leaves ||
			s.Body.Leaves && !slices.ContainsFunc(s.Catches, func(k *tree.Catch) bool { return !k.Body.Leaves })
	}
	return false
}
