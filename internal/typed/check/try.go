package check

import (
	"slices"

	"doir/internal/typed/syntax"
	"doir/internal/typed/tree"
)

type exceptions struct {
	// thrown is the types known to be thrown. program.Thrown is those that this pass began with.
	thrown map[*tree.Type]bool
	// unforeseen is the first value thrown in this pass whose type is not among those.
	unforeseen tree.Expr
	// reliesOnThrown says that some variable got its type from program.Thrown.
	reliesOnThrown bool
	caughtBy       map[*tree.Var]*tree.Catch
	rethrows       []*tree.Throw
	catchAlls      []catchAll
	catches        []*tree.Catch
}

// catchAll is a `catch` without a type, and what the clauses before it take.
type catchAll struct {
	clause *tree.Catch
	taken  map[*tree.Type]bool
}

// settleCatches fills in what could not be known until every function was checked.
func (c *checker) settleCatches() {
	neverThrown := func(t *tree.Type) bool { return !c.thrown[t] }
	c.program.Thrown = c.thrownSoFar()
	for _, k := range c.catches {
		k.Types = slices.DeleteFunc(k.Types, neverThrown)
	}
	for _, all := range c.catchAlls {
		all.clause.Types = c.thrownExcept(all.taken)
	}
	for _, throw := range c.rethrows {
		if v := throw.Value.(*tree.VarRef).Var; !v.Assigned {
			throw.Rethrows = c.caughtBy[v]
		}
	}
}

func (c *checker) thrownExcept(taken map[*tree.Type]bool) []*tree.Type {
	return slices.DeleteFunc(slices.Clone(c.program.Thrown), func(t *tree.Type) bool { return taken[t] })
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
	taken := map[*tree.Type]bool{}
	var all *syntax.Clause
	for _, clause := range s.Catches {
		k, t := c.catch(clause, taken)
		if all != nil {
			c.errorf(clause.Head, "this `catch` can never run").note(all.Head, "this one takes everything").help("put the `catch` without a type last")
		} else if k.All {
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
func (c *checker) catch(clause *syntax.Clause, taken map[*tree.Type]bool) (*tree.Catch, *tree.Type) {
	k := &tree.Catch{At: clause.At, All: clause.Type == nil}
	if k.All {
		c.catchAlls = append(c.catchAlls, catchAll{k, taken})
		if clause.Name.Text == "_" {
			return k, tree.Invalid
		}
		return k, c.catchAllType(taken)
	}
	t := c.valueType(clause.Type)
	if t == tree.Invalid {
		return k, t
	}
	for _, member := range t.Members() {
		if !taken[member] {
			taken[member], k.Types = true, append(k.Types, member)
		}
	}
	if c.catches = append(c.catches, k); len(k.Types) == 0 && len(t.Members()) > 0 {
		c.warnf(clause.Head, "this `catch` can never run").help("the clauses before it take `%s`", t)
	}
	return k, t
}

func (c *checker) catchAllType(taken map[*tree.Type]bool) *tree.Type {
	c.reliesOnThrown = true
	left := c.thrownExcept(taken)
	if len(left) == 0 {
		left = c.program.Thrown
	}
	return c.types.Union(left...)
}
