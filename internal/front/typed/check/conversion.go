package check

import (
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// widen takes a value that is assignable to a type.
func widen(x tree.Expr, to *tree.Type) tree.Expr {
	if x.Type() == to {
		return x
	}
	if whole := declared(x); whole.Type() == to {
		return whole
	}
	return &tree.Widen{Typed: typed(x.Span(), to), X: x}
}

// declared undoes the narrowing of a variable.
func declared(x tree.Expr) tree.Expr {
	if narrow, isNarrow := x.(*tree.Narrow); isNarrow {
		return narrow.X
	}
	return x
}

// asLine gives a call of ReadLine as a string, and anything else as it is.
func asLine(x tree.Expr) tree.Expr {
	if call, isCall := x.(*tree.CallBuiltin); isCall && call.Builtin == tree.ReadLine {
		return &tree.LineOrEmpty{Typed: typed(x.Span(), tree.String), X: x}
	}
	return x
}

// convert gives a value as the type of its place. A mismatch is reported, for the caller to add to.
func (c *checker) convert(x tree.Expr, to *tree.Type) (tree.Expr, report) {
	switch line := asLine(x); {
	case isBad(x) || to == tree.Invalid || c.strays[x.Type()] && to.IsSum():
		return x, report{}
	case x.Type().Fits(to):
		return widen(x, to), report{}
	case line != x && to.Has(tree.String):
		return widen(line, to), report{}
	}
	return bad(x.Span(), x), c.errorf(x.Span(), "expected `%s`, found `%s`", to, x.Type()).hint(c.conversionHint(x, to))
}

// fit checks an expression for a place of some type.
func (c *checker) fit(e syntax.Expr, to *tree.Type) (tree.Expr, report) {
	return c.convert(c.value(e, to), to)
}

// valueOf is fit for a place about which there is no more to say.
func (c *checker) valueOf(e syntax.Expr, to *tree.Type) tree.Expr {
	x, _ := c.fit(e, to)
	return x
}

// join gives the type for a place without one that takes values of two types, or nil if there is none.
func (c *checker) join(a, b *tree.Type) *tree.Type {
	switch {
	case a == tree.Invalid || b == tree.Invalid:
		return tree.Invalid
	case b.Fits(a):
		return a
	case a.Fits(b):
		return b
	case a == tree.Nil || b == tree.Nil:
		return c.types.Union(a, b)
	case a.Has(tree.Nil) || b.Has(tree.Nil):
		if t := c.join(c.withoutNil(a), c.withoutNil(b)); t != nil {
			return c.types.Optional(t)
		}
	case a.Kind == tree.KindStruct && b.Kind == tree.KindStruct && a.Struct.Implements == b.Struct.Implements && a.Struct.Implements != nil:
		return a.Struct.Implements.Type
	}
	return nil
}

func (c *checker) withoutNil(t *tree.Type) *tree.Type {
	if t.Kind != tree.KindUnion {
		return t
	}
	return c.types.Without(t, []*tree.Type{tree.Nil})
}

// partsOf gives the alternatives that a wanted type offers.
func partsOf(want *tree.Type) []*tree.Type {
	if want == nil {
		return nil
	}
	return want.Alternatives()
}

// partsOfKind gives those of a wanted type's alternatives that have a kind.
func partsOfKind(want *tree.Type, kind tree.Kind) (parts []*tree.Type) {
	for _, part := range partsOf(want) {
		if part.Kind == kind {
			parts = append(parts, part)
		}
	}
	return parts
}
