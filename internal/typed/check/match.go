package check

import (
	"slices"

	"doir/internal/source"
	"doir/internal/typed/syntax"
	"doir/internal/typed/tree"
)

// casePattern is what a case names: a type, and perhaps one of its variants. A `default` has no type.
type casePattern struct {
	t       *tree.Type
	variant *tree.Variant
}

// coverage is which cases have taken the values of a subject so far.
type coverage struct {
	subject *tree.Type
	// types holds whole members and interfaces, and variants single values of enums.
	types    map[*tree.Type]source.Span
	variants map[*tree.Variant]source.Span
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
	cover := &coverage{subject: checked.Subject.Type(), types: map[*tree.Type]source.Span{}, variants: map[*tree.Variant]source.Span{}, unsure: s.Damaged}
	m := &merge{start: len(c.trail)}
	for i, clause := range s.Cases {
		errors := c.errors
		k, t := c.cover(cover, clause, patterns[i])
		faulty := c.errors > errors || cover.subject == tree.Invalid || t == tree.Invalid
		outer := c.openScope(clause.At)
		k.Var = c.optionalLocal(clause.Name, t)
		if ref, isVar := declared(checked.Subject).(*tree.VarRef); isVar && !faulty && t != tree.Nil {
			c.setNarrowed(ref.Var, t)
		}
		k.Body = c.branch(m, m.start, clause.Body)
		c.closeScope(outer)
		if len(k.Members)+len(k.Variants) > 0 || faulty {
			checked.Cases = append(checked.Cases, k)
		} else if k.Default {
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
	outside := func(p casePattern) bool { return p.t != nil && p.t != tree.Invalid && !assignable(p.t, x.Type()) }
	if !isMatchable(x.Type()) || slices.ContainsFunc(patterns, outside) {
		x = declared(x)
	}
	if !isMatchable(x.Type()) && !isBad(x) {
		c.errorf(x.Span(), "`match` cannot take `%s`", x.Type()).help("it takes an interface, an enum, an optional or a union; compare other values with `if`")
		return bad(x.Span(), x)
	}
	return x
}

// cover gives a case the values that it takes, and gives the type of its binding.
func (c *checker) cover(cover *coverage, clause *syntax.Clause, p casePattern) (*tree.Case, *tree.Type) {
	k := &tree.Case{At: clause.At, Default: p.t == nil}
	switch {
	case cover.subject == tree.Invalid || p.t == tree.Invalid || c.strays[p.t]:
		cover.unsure = true
	case cover.defaultAt != source.Span{}:
		c.errorf(clause.Head, "nothing can follow `default`").note(cover.defaultAt, "this takes all that is left")
	case k.Default:
		cover.defaultAt = clause.Head
		k.Members, k.Variants = cover.left()
		return k, c.residual(cover, k.Members)
	case !assignable(p.t, cover.subject):
		c.errorf(clause.Type.At, "`%s` is never `%s`", cover.subject, p.t).hint(memberHint(cover.subject))
		cover.unsure = true
	default:
		if earlier := cover.take(k, p, clause.Head); earlier != (source.Span{}) {
			c.errorf(clause.Head, "this case is repeated").note(earlier, "an earlier case takes its values")
		}
	}
	if k.Default {
		return k, tree.Invalid
	}
	return k, p.t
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

// take gives a case those of a pattern's values that are left. If none is, it gives the place of a case that took them.
func (cover *coverage) take(k *tree.Case, p casePattern, at source.Span) (earlier source.Span) {
	if earlier, taken := cover.types[p.t]; taken {
		return earlier
	}
	if p.variant != nil {
		if earlier, taken := cover.variants[p.variant]; taken {
			return earlier
		}
		cover.variants[p.variant], k.Variants = at, []*tree.Variant{p.variant}
		if cover.subject.IsSum() {
			k.Members = []*tree.Type{p.t}
		}
		return source.Span{}
	}
	k.Members, k.Variants = cover.leftOf(p.t)
	for _, member := range p.t.Members() {
		if first, taken := cover.types[member]; taken {
			earlier = first
		} else {
			cover.types[member] = at
		}
	}
	if cover.types[p.t] = at; len(k.Members)+len(k.Variants) > 0 {
		return source.Span{}
	}
	if p.t.Kind == tree.KindEnum && len(p.t.Enum.Variants) > 0 {
		return cover.variants[p.t.Enum.Variants[0]]
	}
	return earlier
}

func (cover *coverage) left() ([]*tree.Type, []*tree.Variant) { return cover.leftOf(cover.subject) }

// leftOf gives the values of a type that no case has taken, as a Case lists them.
func (cover *coverage) leftOf(t *tree.Type) (members []*tree.Type, variants []*tree.Variant) {
	for _, member := range t.Members() {
		if _, taken := cover.types[member]; taken {
			continue
		}
		if member.Kind == tree.KindEnum {
			left := slices.DeleteFunc(slices.Clone(member.Enum.Variants), func(v *tree.Variant) bool {
				return cover.variants[v] != source.Span{}
			})
			if len(left) < len(member.Enum.Variants) || !cover.subject.IsSum() {
				variants = append(variants, left...)
			}
			if len(left) == 0 || !cover.subject.IsSum() {
				continue
			}
		}
		members = append(members, member)
	}
	return members, variants
}

// residual gives the type of the members that are left. An interface in a union stays whole if all its structs are.
func (c *checker) residual(cover *coverage, members []*tree.Type) *tree.Type {
	if cover.unsure {
		return tree.Invalid
	}
	if len(members) == 0 {
		return cover.subject
	}
	whole, parts := map[*tree.Interface]bool{}, []*tree.Type{}
	for _, part := range cover.subject.Parts {
		if part.Kind != tree.KindInterface {
			continue
		}
		if left, _ := cover.leftOf(part); len(left) == len(part.Members()) {
			whole[part.Interface], parts = true, append(parts, part)
		}
	}
	for _, member := range members {
		if member.Kind != tree.KindStruct || !whole[member.Struct.Implements] {
			parts = append(parts, member)
		}
	}
	return c.types.Union(parts...)
}

func (c *checker) requireExhaustive(s *syntax.Match, cover *coverage) {
	if cover.unsure || cover.defaultAt != (source.Span{}) {
		return
	}
	members, variants := cover.left()
	var missing []string
	partial := map[*tree.Type]bool{}
	for _, v := range variants {
		missing, partial[v.Owner.Type] = append(missing, v.Owner.Name+"."+v.Name), true
	}
	for _, member := range members {
		if !partial[member] {
			missing = append(missing, typeName(member))
		}
	}
	if len(missing) > 0 {
		head := source.Span{Start: s.At.Start, End: s.Subject.Span().End}
		c.errorf(head, "this `match` is not exhaustive: no case takes %s", listed(missing, "or")).help("add a case for each, or a `default`")
	}
}
