package check

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// casePattern is what a case names: a type, and perhaps one of its variants. A `default` has no type.
type casePattern struct {
	t       *tree.Type
	variant *tree.Variant
}

// matching is the state of one `match`.
type matching struct {
	coverage
	subject *tree.Type
	// defaultAt is zero until there is a `default`.
	defaultAt source.Span
	// unsure says that a faulty case may have been meant to take what is left.
	unsure bool
}

func isMatchable(t *tree.Type) bool { return t.IsSum() || t.Kind == tree.KindEnum }

func (c *checker) match(s *syntax.Match) tree.Stmt {
	patterns := make([]casePattern, len(s.Cases))
	for i, clause := range s.Cases {
		patterns[i] = c.casePattern(clause)
	}
	checked := &tree.Match{Placed: placed(s), Subject: c.subject(s.Subject, patterns)}
	cover := &matching{coverage: newCoverage(), subject: checked.Subject.Type(), unsure: s.Damaged}
	m := &merge{start: len(c.trail)}
	for i, clause := range s.Cases {
		errors := c.errors
		k := &tree.Case{At: clause.At, Type: patterns[i].t, Variant: patterns[i].variant}
		reached := !cover.isComplete() && (k.Type == nil || k.Type.MemberCount() > 0)
		t := c.cover(cover, clause, patterns[i])
		faulty := c.errors > errors || cover.subject == tree.Invalid || t == tree.Invalid
		outer := c.openScope(clause.At)
		k.Var = c.optionalLocal(clause.Name, t)
		if ref, isVar := declared(checked.Subject).(*tree.VarRef); isVar && !faulty && t != tree.Nil {
			c.setNarrowed(ref.Var, t)
		}
		k.Body = c.branch(m, m.start, clause.Body)
		c.closeScope(outer)
		if reached || faulty {
			checked.Cases = append(checked.Cases, k)
		} else if k.Type == nil {
			checked.Unreachable = k
		}
	}
	c.conclude(m)
	c.requireExhaustive(s, cover)
	return checked
}

func (c *checker) casePattern(clause *syntax.Clause) casePattern {
	if clause.Type == nil {
		return casePattern{}
	}
	t := c.valueType(clause.Type)
	switch {
	case t == tree.Invalid:
	case clause.Variant.Text != "" && t.Kind != tree.KindEnum:
		c.errorf(clause.Type.At, "`%s` is not an enum", t).help("a case for a type is written `case name: %s`", t)
	case clause.Variant.Text != "":
		if v := c.variant(t.Enum, clause.Variant); v != nil {
			return casePattern{t, v}
		}
	case t.Kind == tree.KindUnion:
		c.errorf(clause.Type.At, "a case names one type, not a union").help("give each its own case, or use `default`")
	default:
		return casePattern{t: t}
	}
	return casePattern{t: tree.Invalid}
}

// subject takes a narrowed variable as what it is known to be, unless the cases ask about more than that.
func (c *checker) subject(e syntax.Expr, patterns []casePattern) tree.Expr {
	x := c.value(e, nil)
	outside := func(p casePattern) bool { return p.t != nil && p.t != tree.Invalid && !p.t.Fits(x.Type()) }
	if !isMatchable(x.Type()) || slices.ContainsFunc(patterns, outside) {
		x = declared(x)
	}
	if !isMatchable(x.Type()) && !isBad(x) {
		c.errorf(x.Span(), "`match` cannot take `%s`", x.Type()).help("it takes an interface, an enum, an optional or a union; compare other values with `if`")
		return bad(x.Span(), x)
	}
	return x
}

func (cover *matching) isComplete() bool { return cover.members == cover.subject.MemberCount() }

// cover notes the values that a case takes, and gives the type of its binding.
func (c *checker) cover(cover *matching, clause *syntax.Clause, p casePattern) *tree.Type {
	switch {
	case cover.subject == tree.Invalid || p.t == tree.Invalid || c.strays[p.t]:
		cover.unsure = true
	case cover.defaultAt != source.Span{}:
		c.errorf(clause.Head, "nothing can follow `default`").note(cover.defaultAt, "this takes all that is left")
	case p.t == nil:
		cover.defaultAt = clause.Head
		return c.defaultType(cover)
	case !p.t.Fits(cover.subject):
		c.errorf(clause.Type.At, "`%s` is never `%s`", cover.subject, p.t).hint(memberHint(cover.subject))
		cover.unsure = true
	default:
		if earlier := cover.takePattern(p, clause.Head); earlier != (source.Span{}) {
			c.errorf(clause.Head, "this case is repeated").note(earlier, "an earlier case takes its values")
		}
	}
	if p.t == nil {
		return tree.Invalid
	}
	return p.t
}

func (cover *matching) takePattern(p casePattern, at source.Span) (earlier source.Span) {
	if p.variant != nil {
		return cover.takeVariant(p.variant, at)
	}
	return cover.take(p.t, at)
}

func (c *checker) defaultType(cover *matching) *tree.Type {
	switch {
	case cover.unsure:
		return tree.Invalid
	case cover.isComplete() || !cover.subject.IsSum():
		return cover.subject
	}
	return c.residual(&cover.coverage, cover.subject)
}

func memberHint(subject *tree.Type) string {
	members := subject.Members()
	if subject.Kind != tree.KindInterface || len(members) == 0 || len(members) > 100 {
		return ""
	}
	var names []string
	for _, member := range members {
		names = append(names, member.Struct.Name)
	}
	return "it can be " + string(listed(names, "or"))
}

func (c *checker) requireExhaustive(s *syntax.Match, cover *matching) {
	if cover.unsure || cover.defaultAt != (source.Span{}) || cover.isComplete() {
		return
	}
	if missing := cover.missing(cover.subject); len(missing) > 0 {
		head := source.Span{Start: s.At.Start, End: s.Subject.Span().End}
		c.errorf(head, "this `match` is not exhaustive: no case takes %s", listed(missing, "or")).help("add a case for each, or a `default`")
	}
}
