package check

import (
	"cmp"

	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

func isInteger(t *tree.Type) bool { return t == tree.Int || t == tree.Byte }

func isNumber(t *tree.Type) bool { return isInteger(t) || t == tree.Float }

func isOrdered(t *tree.Type) bool { return isNumber(t) || t == tree.Rune || t == tree.String }

func isShift(op tree.Op) bool { return op == tree.Shl || op == tree.Shr }

// operatorTakes reports whether an operator applies to a type, and says which it does.
func operatorTakes(op tree.Op, t *tree.Type) (takes bool, which phrase) {
	switch op {
	case tree.Not, tree.And, tree.Or:
		return t == tree.Bool, "`bool`"
	case tree.Lt, tree.Le, tree.Gt, tree.Ge:
		for t.Kind == tree.KindList {
			t = t.Elem
		}
		return isOrdered(t), "numbers, runes, strings and lists of those"
	case tree.BitOr, tree.BitXor, tree.BitAnd, tree.Shl, tree.Shr, tree.Complement:
		return isInteger(t), "`int` and `byte`"
	}
	return isNumber(t), "`int`, `float` and `byte`"
}

// operand reports whether an operator applies to a value.
func (c *checker) operand(op tree.Op, at source.Span, x tree.Expr) bool {
	t := x.Type()
	takes, which := operatorTakes(op, t)
	if takes || isBad(x) {
		return takes
	}
	r := c.errorf(at, "`%s` cannot be applied to `%s`", op, t)
	switch {
	case op == tree.Not || op == tree.And || op == tree.Or:
		r.hint(c.conversionHint(x, tree.Bool))
	case op == tree.Plus && (t == tree.String || t == tree.Bytes || t.Kind == tree.KindList):
		r.help("join them with `Concat(a, b)`")
	case op == tree.Mul && (t == tree.String || t.Kind == tree.KindList):
		r.help("use `Repeat(x, count)`")
	case t == tree.Bool && (op == tree.BitAnd || op == tree.BitOr || op == tree.BitXor || op == tree.Complement):
		r.help("a `bool` has `&&`, `||`, `!=` and `!`")
	case t == tree.Rune:
		r.help("`RuneToInt` gives its code point")
	}
	r.hint(narrowingHint(x)).help("`%s` takes %s", op, which)
	return false
}

func (c *checker) unary(e *syntax.Unary, want *tree.Type) tree.Expr {
	if literal, isLiteral := e.X.(*syntax.Literal); isLiteral && e.Op == tree.Neg && literal.Kind == scan.Int {
		// `-0x01` negates a byte, but `-1` is a number that no byte has.
		if !scan.IsByteLike(literal.Text) || integerType(literal.Text, want) == tree.Int {
			return c.integer(literal, e.At, true, want)
		}
	}
	x := c.value(e.X, want)
	if !c.operand(e.Op, e.At, x) {
		return bad(e.At, x)
	}
	return &tree.Unary{Typed: typed(e.At, x.Type()), Op: e.Op, X: x}
}

func (c *checker) binary(e *syntax.Binary, want *tree.Type) tree.Expr {
	var x, y tree.Expr
	switch e.Op {
	case tree.And, tree.Or:
		x = c.value(e.X, tree.Bool)
		y = c.assuming(x, e.Op == tree.And, e.Y, tree.Bool)
		c.operand(e.Op, x.Span(), x)
		c.operand(e.Op, y.Span(), y)
		return &tree.Binary{Typed: typed(e.At, tree.Bool), Op: e.Op, OpAt: e.OpAt, X: x, Y: y}
	case tree.Eq, tree.Ne:
		return c.equality(e)
	case tree.Shl, tree.Shr:
		x, y = c.value(e.X, want), c.value(e.Y, tree.Int)
	case tree.Lt, tree.Le, tree.Gt, tree.Ge:
		x, y = c.pair(e, nil)
	default:
		x, y = c.pair(e, want)
	}
	if !c.operands(e.Op, e.OpAt, x, y) {
		return bad(e.At, x, y)
	}
	t := x.Type()
	if e.Op <= tree.Ge {
		t = tree.Bool
	}
	return &tree.Binary{Typed: typed(e.At, t), Op: e.Op, OpAt: e.OpAt, X: x, Y: y}
}

// pair checks two operands that must agree.
func (c *checker) pair(e *syntax.Binary, want *tree.Type) (x, y tree.Expr) {
	if c.openness(e.Y) < c.openness(e.X) {
		y = c.value(e.Y, want)
		return c.value(e.X, y.Type()), y
	}
	x = c.value(e.X, want)
	return x, c.value(e.Y, x.Type())
}

// operands reports whether an arithmetic, bitwise or ordering operator applies to two values.
func (c *checker) operands(op tree.Op, at source.Span, x, y tree.Expr) bool {
	if isShift(op) {
		count, _ := c.convert(y, tree.Int)
		return c.operand(op, at, x) && !isBad(count)
	}
	if isBad(x) || isBad(y) || !c.operand(op, at, x) || !c.operand(op, at, y) {
		return false
	}
	if x.Type() != y.Type() {
		c.errorf(at, "`%s` needs two values of one type, not `%s` and `%s`", op, x.Type(), y.Type()).hint(c.mixingHint(x, y))
	}
	return x.Type() == y.Type()
}

// mixingHint says how to bring two operands to one type, without losing anything if it can.
func (c *checker) mixingHint(x, y tree.Expr) string {
	if x.Type() == tree.Byte || y.Type() == tree.Float || x.Type() == tree.Rune && y.Type() == tree.Int {
		x, y = y, x
	}
	if x.Type() == tree.Rune && y.Type() == tree.String || x.Type() == tree.String && y.Type() == tree.Rune {
		return "a rune is written in single quotes; `RuneToStr` makes one a string"
	}
	if _, isLiteral := y.(*tree.IntLit); !isLiteral || x.Type() != tree.Float {
		if converter := converterBetween(y.Type(), x.Type()); converter != "" {
			return sprintf("convert the `%s` with `%s`", y.Type(), converter)
		}
	}
	return cmp.Or(narrowingHint(x), narrowingHint(y), c.conversionHint(y, x.Type()))
}

func (c *checker) equality(e *syntax.Binary) tree.Expr {
	x, y := c.pair(e, nil)
	if isBad(x) || isBad(y) {
		return bad(e.At, x, y)
	}
	_, xIsNil := x.(*tree.NilLit)
	if _, yIsNil := y.(*tree.NilLit); xIsNil != yIsNil {
		tested := declared(x)
		if xIsNil {
			tested = declared(y)
		}
		if t := tested.Type(); !t.Has(tree.Nil) {
			c.errorf(e.OpAt, "`%s` is never nil", t).help("only an optional, such as `%s`, can be", c.types.Optional(t))
			return bad(e.At, x, y)
		} else if t != tree.Nil {
			return &tree.IsNil{Typed: typed(e.At, tree.Bool), X: tested, Negated: e.Op == tree.Ne}
		}
	}
	for _, sides := range [][2]tree.Expr{{x, y}, {declared(x), declared(y)}} {
		for i, wider := range sides {
			if t := wider.Type(); sides[1-i].Type().Fits(t) {
				return &tree.Binary{Typed: typed(e.At, tree.Bool), Op: e.Op, OpAt: e.OpAt, X: widen(sides[0], t), Y: widen(sides[1], t)}
			}
		}
	}
	c.errorf(e.OpAt, "`%s` cannot compare `%s` with `%s`", e.Op, x.Type(), y.Type()).hint(c.mixingHint(x, y))
	return bad(e.At, x, y)
}
