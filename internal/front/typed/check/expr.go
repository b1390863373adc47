package check

import (
	"cmp"
	"math"
	"strconv"
	"unicode/utf8"

	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

func (c *checker) exprByForm(e syntax.Expr, want *tree.Type) tree.Expr {
	switch e := e.(type) {
	case *syntax.Ident:
		return c.name(e, want)
	case *syntax.Literal:
		return c.literal(e, want)
	case *syntax.Unary:
		return c.unary(e, want)
	case *syntax.Binary:
		return c.binary(e, want)
	case *syntax.Conditional:
		return c.conditional(e, want)
	case *syntax.Selector:
		return c.selector(e)
	case *syntax.Index:
		return c.index(e)
	case *syntax.Call:
		return c.call(e, want)
	case *syntax.Composite:
		return c.composite(e, want)
	case *syntax.Func:
		return c.funcLiteral(e)
	case *syntax.Broken:
		if e.Partial != nil {
			outer := c.muted
			c.muted = true
			partial := c.expr(e.Partial, tree.Invalid)
			c.muted = outer
			return bad(e.At, partial)
		}
	}
	return bad(e.Span())
}

// value checks an expression that must give something.
func (c *checker) value(e syntax.Expr, want *tree.Type) tree.Expr {
	x := c.expr(e, want)
	if x.Type() != tree.Void {
		return x
	}
	r := c.errorf(x.Span(), "this call gives no value").help("the function returns `void`")
	if call, isDeclared := x.(*tree.Call); isDeclared {
		r.declaredAt(call.Func)
	}
	return bad(x.Span(), x)
}

// unplaced checks expressions whose place has a mistake, for mistakes of their own.
func (c *checker) unplaced(at source.Span, exprs ...syntax.Expr) tree.Expr {
	parts := make([]tree.Expr, len(exprs))
	for i, e := range exprs {
		parts[i] = c.expr(e, tree.Invalid)
	}
	return bad(at, parts...)
}

func (c *checker) literal(e *syntax.Literal, want *tree.Type) tree.Expr {
	switch e.Kind {
	case scan.Int:
		return c.integer(e, e.At, false, want)
	case scan.Float:
		value, err := strconv.ParseFloat(e.Text, 64)
		if err != nil {
			c.errorf(e.At, "this number is too large for a `float`").help("the largest is about 1.8e308")
			return bad(e.At)
		}
		return &tree.FloatLit{Typed: typed(e.At, tree.Float), Value: value}
	case scan.String:
		return &tree.TextLit{Typed: typed(e.At, tree.String), Value: scan.TextValue(e.Text)}
	case scan.Bytes:
		return &tree.TextLit{Typed: typed(e.At, tree.Bytes), Value: scan.TextValue(e.Text)}
	case scan.Rune:
		r, _ := utf8.DecodeRuneInString(scan.TextValue(e.Text))
		return &tree.IntLit{Typed: typed(e.At, tree.Rune), Value: int64(r)}
	}
	if e.Text == "nil" {
		return &tree.NilLit{Typed: typed(e.At, tree.Nil)}
	}
	return &tree.BoolLit{Typed: typed(e.At, tree.Bool), Value: e.Text == "true"}
}

// integerType gives the type of an integer literal in a place that wants some type.
func integerType(text string, want *tree.Type) *tree.Type {
	wantsInt, wantsByte := want != nil && want.Has(tree.Int), want != nil && want.Has(tree.Byte)
	if wantsByte && !wantsInt || wantsByte == wantsInt && scan.IsByteLike(text) {
		return tree.Byte
	}
	return tree.Int
}

func (c *checker) integer(e *syntax.Literal, at source.Span, negative bool, want *tree.Type) tree.Expr {
	t := integerType(e.Text, want)
	magnitude, fits := scan.IntValue(e.Text)
	value, largest := int64(magnitude), uint64(math.MaxInt64)
	if negative {
		value, largest = -value, largest+1
	}
	switch {
	case !fits || magnitude > largest:
		c.errorf(at, "this number does not fit in an `int`").help("an `int` is from %d to %d", int64(math.MinInt64), int64(math.MaxInt64))
	case t == tree.Byte && (value < 0 || value > math.MaxUint8):
		c.errorf(at, "%d does not fit in a `byte`", value).help("a `byte` is from 0 to 255; `ByteToInt` makes one an `int`")
	default:
		return &tree.IntLit{Typed: typed(at, t), Value: value}
	}
	return bad(at)
}

func (c *checker) condition(e syntax.Expr) tree.Expr {
	x := c.value(e, tree.Bool)
	if x.Type() == tree.Bool || isBad(x) {
		return x
	}
	c.errorf(x.Span(), "a condition must be `bool`, not `%s`", x.Type()).hint(c.conversionHint(x, tree.Bool))
	return bad(x.Span(), x)
}

// assuming checks an expression that runs only if a condition has some outcome.
func (c *checker) assuming(cond tree.Expr, outcome bool, e syntax.Expr, want *tree.Type) tree.Expr {
	defer c.rollBack(len(c.trail))
	c.assume(cond, outcome)
	return c.value(e, want)
}

func (c *checker) conditional(e *syntax.Conditional, want *tree.Type) tree.Expr {
	cond := c.condition(e.Cond)
	var then, otherwise tree.Expr
	if c.openness(e.Else) < c.openness(e.Then) {
		otherwise = c.assuming(cond, false, e.Else, want)
		then = c.assuming(cond, true, e.Then, cmp.Or(want, otherwise.Type()))
	} else {
		then = c.assuming(cond, true, e.Then, want)
		otherwise = c.assuming(cond, false, e.Else, cmp.Or(want, then.Type()))
	}
	t := c.join(then.Type(), otherwise.Type())
	if want != nil && then.Type() != otherwise.Type() && then.Type().Fits(want) && otherwise.Type().Fits(want) {
		t = want
	}
	if t == nil && want != tree.Invalid {
		c.errorf(otherwise.Span(), "the two values of `?:` have different types: `%s` and `%s`", then.Type(), otherwise.Type()).
			hint(c.conversionHint(otherwise, then.Type()))
	}
	if t == nil || t == tree.Invalid {
		return bad(e.At, cond, then, otherwise)
	}
	return &tree.Conditional{Typed: typed(e.At, t), Cond: cond, Then: widen(then, t), Else: widen(otherwise, t)}
}

func (c *checker) funcLiteral(e *syntax.Func) tree.Expr {
	f := &tree.Func{Decl: tree.Decl{Name: c.fn.outerName}, Kind: tree.Literal}
	c.signature(f, e)
	c.lifted = append(c.lifted, f)
	c.functionBody(f, e, f.Name)
	return &tree.FuncRef{Typed: typed(e.At, f.Type), Func: f}
}
