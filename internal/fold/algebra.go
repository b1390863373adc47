package fold

import (
	"math/big"

	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Integers wrap, so these rules hold at every width. Nothing is assumed of floats, and what may fault stays.

// algebra gives a simpler value for an operation on integers, or nil.
func (r *rewriter) algebra(n *core.Node) *core.Node {
	if n.Op < core.Add || n.Op > core.Cast {
		return nil
	}
	x := n.Args[0]
	switch {
	case n.Op >= core.Less && n.Op <= core.NotEqual:
		return r.comparison(n)
	case x.Type.Kind() != types.KindInt || core.EffectsOf(n) != 0:
		return nil
	case n.Op == core.Cast:
		return r.cast(n)
	case n.Op == core.Not || n.Op == core.Negate:
		if x.Op == n.Op && !x.Deferred() {
			return r.Value(x.Args[0])
		}
		return nil
	case len(n.Args) == 1:
		return nil
	}
	if simpler := identity(n); simpler != nil {
		return simpler
	}
	switch n.Op {
	case core.Add, core.Subtract:
		return r.gather(n)
	case core.Multiply, core.And, core.Or, core.Xor:
		return r.regroup(n)
	}
	return nil
}

// regroup joins the constants of `(x * a) * b` and its like, and cancels `(x ^ y) ^ y`.
func (r *rewriter) regroup(n *core.Node) *core.Node {
	for i, inner := range n.Args {
		if inner.Op != n.Op || inner.Deferred() {
			continue
		}
		outer := n.Args[1-i]
		for j, operand := range inner.Args {
			switch x := r.Value(inner.Args[1-j]); {
			case n.Op == core.Xor && operand == outer:
				return x
			case operand.IsConst() && outer.IsConst():
				return r.derived(n, n.Op, n.Type, x, r.derived(n, n.Op, n.Type, operand, outer))
			}
		}
	}
	return nil
}

func integer(t *types.Type, n *big.Int) *core.Node { return core.NewConst(t, value.WrapBig(t, n)) }

// isNumber reports whether n is a constant that a small number wraps to.
func isNumber(n *core.Node, number int64) bool {
	switch {
	case !n.IsConst():
		return false
	case n.Type.IsWide():
		return known.Same(n, integer(n.Type, big.NewInt(number)))
	}
	return n.Cells[0].Word == value.Wrap(n.Type, uint64(number))
}

// identity gives the operand or the zero that an operation on two integers comes to, or nil.
func identity(n *core.Node) *core.Node {
	x, y := n.Args[0], n.Args[1]
	if n.Op.Info().Commutes && x.IsConst() {
		x, y = y, x
	}
	var givesX, givesY, givesZero bool
	switch n.Op {
	case core.Add:
		givesX = isNumber(y, 0)
	case core.Subtract, core.Xor:
		givesX, givesZero = isNumber(y, 0), x == y
	case core.Multiply:
		givesX, givesY = isNumber(y, 1), isNumber(y, 0)
	case core.Divide:
		givesX = isNumber(y, 1)
	case core.Remainder:
		givesZero = isNumber(y, 1)
	case core.And:
		givesX, givesY = x == y || isNumber(y, -1), isNumber(y, 0)
	case core.Or:
		givesX, givesY = x == y || isNumber(y, 0), isNumber(y, -1)
	case core.Min, core.Max:
		givesX = x == y
	case core.ShiftLeft, core.ShiftRight:
		givesX = isNumber(y, 0) || isNumber(x, 0)
	}
	switch {
	case givesX:
		return x
	case givesY:
		return y
	case givesZero:
		return core.NewConst(n.Type, value.Cell{})
	}
	return nil
}

// cast undoes a widening, and drops a cast that changes nothing.
func (r *rewriter) cast(n *core.Node) *core.Node {
	x := n.Args[0]
	if x.Type == n.Type {
		return x
	}
	widened := (x.Op == core.Cast || x.Op == core.Convert) && !x.Deferred() && n.Type.Kind() == types.KindInt && x.Type.Bits() >= n.Type.Bits()
	if widened && x.Args[0].Type == n.Type {
		return r.Value(x.Args[0])
	}
	return nil
}

// line is a register or its negative, plus a constant.
type line struct {
	base    *core.Node
	negated bool
	offset  *big.Int
}

var noOffset = new(big.Int)

func lineOf(n *core.Node) line {
	if n.IsConst() {
		return line{offset: value.BigInt(n.Type, n.Cells[0])}
	}
	if !isShifted(n) {
		return line{base: n, offset: noOffset}
	}
	x, y := n.Args[0], n.Args[1]
	if x.IsConst() {
		return line{y, n.Op == core.Subtract, lineOf(x).offset}
	}
	if n.Op == core.Subtract {
		return line{base: x, offset: new(big.Int).Neg(lineOf(y).offset)}
	}
	return line{base: x, offset: lineOf(y).offset}
}

// isShifted reports whether n adds or subtracts a register and a constant.
func isShifted(n *core.Node) bool {
	return (n.Op == core.Add || n.Op == core.Subtract) && !n.Deferred() && n.Args[0].IsConst() != n.Args[1].IsConst()
}

// gather brings the constants of a chain of `add` and `subtract` together.
func (r *rewriter) gather(n *core.Node) *core.Node {
	x, y := n.Args[0], n.Args[1]
	if other := cancelled(n); other != nil {
		return r.Value(other)
	}
	if !isShifted(x) && !isShifted(y) {
		return nil
	}
	a, b := lineOf(x), lineOf(y)
	if n.Op == core.Subtract {
		b = line{b.base, !b.negated, new(big.Int).Neg(b.offset)}
	}
	offset := integer(n.Type, new(big.Int).Add(a.offset, b.offset))
	if a.base == nil {
		a, b = b, a
	}
	switch {
	case a.base == b.base && a.negated != b.negated:
		return offset
	case b.base != nil:
		return nil
	case a.negated:
		return r.derived(n, core.Subtract, n.Type, offset, r.Value(a.base))
	}
	// `x - 1` reads better than `x + 255`.
	sum := value.BigInt(n.Type, offset.Cells[0])
	if opposite := integer(n.Type, new(big.Int).Neg(sum)); value.BigInt(n.Type, opposite.Cells[0]).CmpAbs(sum) < 0 || sum.Sign() < 0 {
		return r.derived(n, core.Subtract, n.Type, r.Value(a.base), opposite)
	}
	return r.derived(n, core.Add, n.Type, r.Value(a.base), offset)
}

// cancelled gives a for `(a + b) - b` and `(a - b) + b`, or nil.
func cancelled(n *core.Node) *core.Node {
	x, y := n.Args[0], n.Args[1]
	if n.Op == core.Add && x.Op != core.Subtract {
		x, y = y, x
	}
	switch {
	case x.Deferred() || x.Op == n.Op || x.Op != core.Add && x.Op != core.Subtract:
	case x.Args[1] == y:
		return x.Args[0]
	case x.Args[0] == y && x.Op == core.Add:
		return x.Args[1]
	}
	return nil
}

// comparison decides one of a value with itself, or with itself plus a constant.
func (r *rewriter) comparison(n *core.Node) *core.Node {
	x, y := n.Args[0], n.Args[1]
	isEquality := n.Op == core.Equal || n.Op == core.NotEqual
	switch {
	case x == y && !x.Type.Holds(types.KindFloat, types.KindList, types.KindMap, types.KindSet):
		return truth(n.Type, n.Op == core.Equal || n.Op == core.LessEqual || n.Op == core.GreaterEqual)
	case !isEquality || x.Type.Kind() != types.KindInt:
		return nil
	case x.Type == types.I1 && y.IsConst() && (y.Cells[0].Word == 1) == (n.Op == core.Equal):
		return x
	case !isShifted(x) && !isShifted(y):
		return nil
	}
	if a, b := lineOf(x), lineOf(y); a.base == b.base && a.negated == b.negated {
		return truth(n.Type, known.Same(integer(x.Type, a.offset), integer(x.Type, b.offset)) == (n.Op == core.Equal))
	}
	return nil
}
