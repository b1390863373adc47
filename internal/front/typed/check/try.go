package check

import (
	"slices"

	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

type exceptions struct {
	// thrown is the types known to be thrown. program.Thrown is those that this pass began with.
	thrown tree.MemberSet
	// outside holds the union of program.Thrown without the structs of some interfaces.
	outside map[string]*tree.Type
	// unforeseen is the first value thrown in this pass whose type is not among those.
	unforeseen tree.Expr
	// reliesOnThrown says that some variable got its type from program.Thrown.
	reliesOnThrown bool
	caughtBy       map[*tree.Var]*tree.Catch
	rethrows       []*tree.Throw
}

// settleCatches fills in what could not be known until every function was checked.
func (c *checker) settleCatches() {
	c.program.Thrown = c.thrownSoFar()
	for _, throw := range c.rethrows {
		if v := throw.Value.(*tree.VarRef).Var; !v.Assigned {
			throw.Rethrows = c.caughtBy[v]
		}
	}
}

func (c *checker) throw(s *syntax.Jump) tree.Stmt {
	x := c.value(s.Value, nil)
	checked := &tree.Throw{Placed: placed(s), Value: x}
	if !isBad(x) {
		c.noteThrown(x)
		if ref, isVar := declared(x).(*tree.VarRef); isVar && c.caughtBy[ref.Var] != nil {
			checked.Value, c.rethrows = ref, append(c.rethrows, checked)
		}
	}
	return checked
}

// try assumes that control can leave a block at any point, after any of its assignments.
func (c *checker) try(s *syntax.Try) tree.Stmt {
	checked := &tree.Try{Placed: placed(s), Body: c.isolated(s.Body)}
	c.forgetAssigned(s.Body)
	taken := newCoverage()
	var all *syntax.Clause
	for _, clause := range s.Catches {
		k, t := c.catch(clause, &taken)
		if all != nil {
			c.errorf(clause.Head, "this `catch` can never run").note(all.Head, "this one takes everything").help("put the `catch` without a type last")
		} else if k.Type == nil {
			all = clause
		}
		outer := c.openScope(clause.At)
		if k.Var = c.optionalLocal(clause.Name, t); k.Var != nil {
			c.caughtBy[k.Var] = k
		}
		k.Body = c.isolated(clause.Body)
		c.closeScope(outer)
		checked.Catches = append(checked.Catches, k)
	}
	for _, clause := range s.Catches {
		c.forgetAssigned(clause.Body)
	}
	if s.Finally != nil {
		checked.Finally = c.block(s.Finally)
	}
	return checked
}

// isolated checks a block, and keeps nothing that it learns.
func (c *checker) isolated(b *syntax.Block) *tree.Block {
	defer c.rollBack(len(c.trail))
	return c.block(b)
}

// catch gives a clause without its body, and the type of its binding. It adds to taken.
func (c *checker) catch(clause *syntax.Clause, taken *coverage) (*tree.Catch, *tree.Type) {
	k := &tree.Catch{At: clause.At}
	if clause.Type == nil {
		if clause.Name.Text == "_" {
			return k, tree.Invalid
		}
		return k, c.catchAllType(taken)
	}
	k.Type = c.valueType(clause.Type)
	if k.Type == tree.Invalid {
		return k, k.Type
	}
	before := taken.members
	for _, part := range k.Type.Alternatives() {
		taken.take(part, clause.Head)
	}
	if taken.members == before && k.Type.MemberCount() > 0 {
		c.warnf(clause.Head, "this `catch` can never run").help("the clauses before it take `%s`", k.Type)
	}
	return k, k.Type
}

// catchAllType gives all that is thrown and not taken, or all that is thrown if that leaves nothing.
func (c *checker) catchAllType(taken *coverage) *tree.Type {
	c.reliesOnThrown = true
	interfaces := slices.DeleteFunc(slices.Clone(taken.order), func(t *tree.Type) bool { return !t.IsSum() })
	if left := c.types.Without(c.thrownOutside(interfaces), taken.order); left != tree.Invalid {
		return left
	}
	return c.thrownOutside(nil)
}

func (c *checker) thrownOutside(interfaces []*tree.Type) *tree.Type {
	return tree.Remember(&c.outside, tree.Key(interfaces), func() *tree.Type {
		either := c.types.Union(interfaces...)
		return c.types.Union(slices.DeleteFunc(slices.Clone(c.program.Thrown), either.Has)...)
	})
}
