package check

import (
	"slices"
	"strconv"

	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// enumNamed gives the enum that an expression names, or nil.
func (c *checker) enumNamed(e syntax.Expr) *tree.Enum {
	if name, isName := e.(*syntax.Ident); isName {
		if enum, isEnum := c.lookup(name.Text).(*tree.Enum); isEnum {
			c.use(name.At, enum, nil)
			return enum
		}
	}
	return nil
}

// variant gives nil if the enum has none of that name.
func (c *checker) variant(enum *tree.Enum, name syntax.Ident) *tree.Variant {
	v, found := c.members[named{enum.Type, name.Text}].(*tree.Variant)
	if found {
		c.use(name.At, v, nil)
	} else if !c.damaged[enum] {
		c.suggest(c.errorf(name.At, "`%s` has no variant `%s`", enum.Name, name.Text), name.Text, namesOf(enum.Variants)).declaredAt(enum)
	}
	return v
}

func (c *checker) selector(e *syntax.Selector) tree.Expr {
	enum := c.enumNamed(e.X)
	if enum == nil {
		return c.member(e, c.value(e.X, nil))
	}
	if v := c.variant(enum, e.Name); v != nil {
		return &tree.EnumLit{Typed: typed(e.At, enum.Type), Variant: v}
	}
	return bad(e.At)
}

// member checks the selection of a field or an element from x.
func (c *checker) member(e *syntax.Selector, x tree.Expr) tree.Expr {
	t, name := x.Type(), e.Name
	switch member := c.members[named{t, name.Text}].(type) {
	case *tree.Field:
		c.use(name.At, member, member.Type)
		return &tree.FieldRef{Typed: typed(e.At, member.Type), X: x, Field: member}
	case *tree.Func:
		c.use(name.At, member, nil)
		c.errorf(name.At, "the method `%s` is not a value, since that would capture `self`", name.Text).help("call it, as in `.%s()`", name.Text)
		return bad(e.At, x)
	}
	switch index, err := strconv.Atoi(name.Text); {
	case isBad(x):
	case t.Kind == tree.KindTuple && err == nil && index < len(t.Parts):
		return &tree.TupleElem{Typed: typed(e.At, t.Parts[index]), X: x, Index: index}
	case t.Kind == tree.KindTuple:
		c.errorf(name.At, "`%s` has no element `%s`", t, name.Text).help("its elements are `.0` to `.%d`", len(t.Parts)-1)
	case t.Kind == tree.KindUnion:
		if field := c.sharedField(t, name.Text); field != nil {
			c.use(name.At, field, field.Type)
			return &tree.SharedField{Typed: typed(e.At, field.Type), X: x, Field: field}
		}
		c.notShared(x, name)
	default:
		c.noMember(x, name, "field")
	}
	return bad(e.At, x)
}

func isNotStruct(t *tree.Type) bool { return t.Kind != tree.KindStruct }

func (c *checker) noMember(x tree.Expr, name syntax.Ident, sort string) {
	t := x.Type()
	if t.Kind == tree.KindStruct && c.damaged[t.Struct] {
		return
	}
	r := c.errorf(name.At, "`%s` has no %s `%s`", t, sort, name.Text).hint(narrowingHint(x))
	if t.Kind == tree.KindStruct {
		c.suggest(r, name.Text, namesOf(t.Struct.Fields))
		c.suggest(r, name.Text, namesOf(t.Struct.Methods)).declaredAt(t.Struct)
	} else if builtin := c.builtinLike(name.Text); builtin != "" {
		r.help("built-ins are functions: write `%s(x, …)`", builtin)
	}
}

// sharedField gives the field of a union's first struct, if all its alternatives are structs with a like one.
func (c *checker) sharedField(union *tree.Type, name string) *tree.Field {
	fieldOf := func(t *tree.Type) *tree.Field {
		field, _ := c.members[named{t, name}].(*tree.Field)
		if field == nil || field.Type == tree.Invalid || c.damaged[t.Struct] {
			return nil
		}
		return field
	}
	countByType := func(parts []*tree.Type) map[*tree.Type]int {
		counts := map[*tree.Type]int{}
		for _, part := range parts {
			if field := fieldOf(part); field != nil {
				counts[field.Type]++
			}
		}
		return counts
	}
	parts := union.Widest().Alternatives()
	first := fieldOf(parts[slices.IndexFunc(parts, func(part *tree.Type) bool { return part.Fits(union) })])
	if first == nil {
		return nil
	}
	inWhole := tree.Remember(&c.fieldCounts, named{union.Widest(), name}, func() map[*tree.Type]int { return countByType(parts) })
	if inWhole[first.Type]-countByType(union.Lacks)[first.Type] < len(parts)-len(union.Lacks) {
		return nil
	}
	return first
}

// notShared says why a union has no shared field of some name.
func (c *checker) notShared(x tree.Expr, name syntax.Ident) {
	parts := x.Type().Alternatives()
	if slices.ContainsFunc(parts, isNotStruct) {
		c.noMember(x, name, "field")
		return
	}
	first, _ := c.members[named{parts[0], name.Text}].(*tree.Field)
	for _, member := range parts {
		field, found := c.members[named{member, name.Text}].(*tree.Field)
		switch {
		case c.damaged[member.Struct] || found && field.Type == tree.Invalid:
		case !found:
			c.errorf(name.At, "this may be `%s`, which has no field `%s`", member, name.Text).hint(narrowingHint(x)).declaredAt(member.Struct)
		case field.Type != first.Type:
			c.errorf(name.At, "`%s` is `%s` in `%s`, but `%s` in `%s`", field.Name, first.Type, first.Owner.Name, field.Type, member).
				hint(narrowingHint(x))
		default:
			continue
		}
		return
	}
}

// elementOf gives what indexing or iterating a sequence yields, or nil if t is not one.
func elementOf(t *tree.Type) *tree.Type {
	switch t.Kind {
	case tree.KindList:
		return t.Elem
	case tree.KindString:
		return tree.Rune
	case tree.KindBytes:
		return tree.Byte
	}
	return nil
}

func (c *checker) index(e *syntax.Index) tree.Expr {
	x := c.value(e.X, nil)
	t, elem := x.Type(), elementOf(x.Type())
	switch {
	case elem != nil && e.High != nil:
		return &tree.Slice{Typed: typed(e.At, t), X: x, Low: c.position(e.Index), High: c.position(e.High)}
	case elem != nil:
		return &tree.Index{Typed: typed(e.At, elem), X: x, Index: c.position(e.Index)}
	case t.Kind == tree.KindMap && e.High == nil:
		return &tree.Index{Typed: typed(e.At, t.Elem), X: x, Index: c.valueOf(e.Index, t.Key)}
	case isBad(x):
	case e.High != nil:
		c.errorf(x.Span(), "`%s` cannot be sliced", t).hint(narrowingHint(x)).help("only a list, a string or bytes can")
	case t.Kind == tree.KindTuple:
		c.errorf(x.Span(), "`%s` cannot be indexed", t).help("a tuple's elements are `.0`, `.1` and so on")
	case t.Kind == tree.KindSet:
		c.errorf(x.Span(), "`%s` cannot be indexed", t).help("`Contains(s, x)` tests for a member")
	default:
		c.errorf(x.Span(), "`%s` cannot be indexed", t).hint(narrowingHint(x)).help("only a list, a map, a string or bytes can")
	}
	if e.High != nil {
		return bad(e.At, x, c.unplaced(e.At, e.Index, e.High))
	}
	return bad(e.At, x, c.unplaced(e.At, e.Index))
}

func (c *checker) position(e syntax.Expr) tree.Expr {
	x := c.valueOf(e, tree.Int)
	if literal, isLiteral := x.(*tree.IntLit); isLiteral && literal.Value < 0 {
		c.warnf(x.Span(), "a negative index always throws `IndexError`").help("to count from the end, subtract from `Len`")
	}
	return x
}
