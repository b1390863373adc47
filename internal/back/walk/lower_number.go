package walk

import (
	"math"
	"math/bits"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

const signBit = 1 << 63

// number lowers a built-in on numbers to a primitive, or where there is none to a call of the library.
func (l *lowerer) number(n *core.Node) operand {
	x, y, t := l.operand(n.Args[0]), nothing, n.Args[0].Type
	if len(n.Args) > 1 {
		y = l.operand(n.Args[1])
	}
	var result operand
	switch {
	case n.Op == core.Cast:
		result = l.cast(n, x, t)
	case n.Op >= core.Less:
		result = l.compare(n, x, y, t)
	case t.Kind() == types.KindFloat:
		result = l.floatArithmetic(n, x, y)
	case !arith.IsWordInteger(n.Type):
	case n.Op == core.ShiftLeft || n.Op == core.ShiftRight:
		result = l.shift(n, x, y)
	case n.Op == core.Divide || n.Op == core.Remainder:
		result = l.divide(n, x, y)
	default:
		result = l.integerArithmetic(n, x, y)
	}
	if result.typ == nil {
		return l.library(n)
	}
	return result
}

// commutative puts a constant on the right, where the primitives expect it.
func (l *lowerer) commutative(n *core.Node, prim *primitive, x, y operand) operand {
	if x.constant != nil {
		x, y = y, x
	}
	return l.pure(n, prim, x, y)
}

// byWidth picks the primitive that wraps, unless the type fills a word.
func byWidth(t *types.Type, full, narrow *primitive) *primitive {
	if t.Bits() == 64 {
		return full
	}
	return narrow
}

func byRange(t *types.Type, signed, unsigned *primitive) *primitive {
	// Narrower unsigned integers are the same when read as an int64.
	if t == types.U64 {
		return unsigned
	}
	return signed
}

// integerArithmetic, like the others here, gives an operand without a type where it has no primitive.
func (l *lowerer) integerArithmetic(n *core.Node, x, y operand) operand {
	switch t := n.Type; n.Op {
	case core.Add:
		return l.commutative(n, byWidth(t, &opAdd, &opAddNarrow), x, y)
	case core.Subtract:
		if y.constant != nil {
			return l.pure(n, byWidth(t, &opAdd, &opAddNarrow), x, l.word(-y.constant.Word))
		}
		return l.pure(n, byWidth(t, &opSubtract, &opSubtractNarrow), x, y)
	case core.Multiply:
		return l.commutative(n, byWidth(t, &opMultiply, &opMultiplyNarrow), x, y)
	case core.Negate:
		return l.pure(n, byWidth(t, &opSubtract, &opSubtractNarrow), l.word(0), x)
	case core.Abs:
		if !t.Signed() {
			return x
		}
		return l.pure(n, &opAbs, x)
	case core.Min:
		return l.commutative(n, byRange(t, &opMin, &opMinUnsigned), x, y)
	case core.Max:
		return l.commutative(n, byRange(t, &opMax, &opMaxUnsigned), x, y)
	case core.And:
		return l.commutative(n, &opAnd, x, y)
	case core.Or:
		return l.commutative(n, &opOr, x, y)
	case core.Xor:
		return l.commutative(n, &opXor, x, y)
	case core.Not:
		if arith.IsBit(t) {
			return l.pure(n, &opEqual, x, l.word(0))
		}
		return l.pure(n, &opXor, x, l.word(arith.WidthOf(t).Wrap(math.MaxUint64)))
	}
	return operand{}
}

func (l *lowerer) shift(n *core.Node, x, count operand) operand {
	t, left := n.Type, n.Op == core.ShiftLeft
	if !arith.IsWordInteger(n.Args[1].Type) {
		return operand{}
	}
	if count.constant != nil && count.constant.Word < 64 {
		switch {
		case left:
			return l.pure(n, byWidth(t, &opMultiply, &opMultiplyNarrow), x, l.word(1<<count.constant.Word))
		case t.Signed():
			return l.pure(n, &opShiftRightBy, x, count)
		}
		return l.pure(n, &opShiftRightUnsignedBy, x, count)
	}
	prim, effects := &opShiftRightUnsigned, core.Effects(0)
	if left {
		prim = &opShiftLeft
	} else if t.Signed() {
		prim = &opShiftRight
	}
	if n.Args[1].Type.Signed() {
		effects = core.Faults
	}
	return l.compute(n, prim, effects, t, x, count).value()
}

func (l *lowerer) divide(n *core.Node, x, y operand) operand {
	t := n.Type
	pick := func(quotient, remainder *primitive) *primitive {
		if n.Op == core.Divide {
			return quotient
		}
		return remainder
	}
	if y.constant == nil || y.constant.Int() <= 0 {
		prim := byRange(t, pick(&opDivide, &opRemainder), pick(&opDivideUnsigned, &opRemainderUnsigned))
		return l.compute(n, prim, core.Faults, t, x, y).value()
	}
	switch divisor := y.constant.Word; {
	case divisor&(divisor-1) != 0:
		return l.pure(n, byRange(t, pick(&opDivideBy, &opRemainderBy), pick(&opDivideUnsignedBy, &opRemainderUnsignedBy)), x, y)
	case t.Signed():
		return l.pure(n, pick(&opDivideByPower, &opRemainderByPower), x, y)
	case n.Op == core.Divide:
		return l.pure(n, &opShiftRightUnsignedBy, x, l.word(uint64(bits.TrailingZeros64(divisor))))
	default:
		return l.pure(n, &opAnd, x, l.word(divisor-1))
	}
}

// floatPrimitives holds those for f64 and for f32.
var floatPrimitives = [core.Cast][2]*primitive{
	core.Add:      {&opAddFloat, &opAddSingle},
	core.Subtract: {&opSubtractFloat, &opSubtractSingle},
	core.Multiply: {&opMultiplyFloat, &opMultiplySingle},
	core.Divide:   {&opDivideFloat, &opDivideSingle},
	core.Sqrt:     {&opSqrtFloat, &opSqrtSingle},
	core.Min:      {&opMinFloat, &opMinFloat},
	core.Max:      {&opMaxFloat, &opMaxFloat},
}

func (l *lowerer) floatArithmetic(n *core.Node, x, y operand) operand {
	prim := floatPrimitives[n.Op][0]
	if n.Type == types.F32 {
		prim = floatPrimitives[n.Op][1]
	}
	switch {
	case n.Op == core.Negate:
		return l.pure(n, &opXor, x, l.word(signBit))
	case n.Op == core.Abs:
		return l.pure(n, &opAnd, x, l.word(signBit-1))
	case prim == nil || n.Type == types.F16:
		return operand{}
	case n.Op == core.Sqrt:
		return l.pure(n, prim, x)
	case n.Op == core.Subtract || n.Op == core.Divide:
		return l.pure(n, prim, x, y)
	}
	return l.commutative(n, prim, x, y)
}

// comparisons holds the primitives for signed integers, u64 and floats, and the operation with its operands swapped.
var comparisons = [core.Cast]struct {
	signed, unsigned, float *primitive
	mirrored                core.Op
}{
	core.Less:         {&opLess, &opLessUnsigned, &opLessFloat, core.Greater},
	core.LessEqual:    {&opLessEqual, &opLessEqualUnsigned, &opLessEqualFloat, core.GreaterEqual},
	core.Greater:      {&opGreater, &opGreaterUnsigned, &opGreaterFloat, core.Less},
	core.GreaterEqual: {&opGreaterEqual, &opGreaterEqualUnsigned, &opGreaterEqualFloat, core.LessEqual},
	core.Equal:        {&opEqual, &opEqual, &opEqualFloat, core.Equal},
	core.NotEqual:     {&opNotEqual, &opNotEqual, &opNotEqualFloat, core.NotEqual},
}

func (l *lowerer) compare(n *core.Node, x, y operand, t *types.Type) operand {
	row := comparisons[n.Op]
	if x.constant != nil {
		x, y, row = y, x, comparisons[row.mirrored]
	}
	switch {
	case t.Kind() == types.KindFloat:
		return l.pure(n, row.float, x, y)
	case !arith.IsWordInteger(t) && t != types.Rune && t != types.Bool:
		return operand{}
	case row.signed == &opEqual && y.isWord(0):
		if masked, mask, ok := l.asMasked(x); ok {
			return l.pure(n, &opNoBits, masked, mask)
		}
	case row.signed == &opNotEqual && y.isWord(0):
		if masked, mask, ok := l.asMasked(x); ok {
			return l.pure(n, &opAnyBits, masked, mask)
		}
	}
	return l.pure(n, byRange(t, row.signed, row.unsigned), x, y)
}

// asMasked gives two values whose `and` is zero exactly when x is.
func (l *lowerer) asMasked(x operand) (masked, mask operand, ok bool) {
	switch {
	case x.madeBy(&opAnd):
		return x.def.args[0], x.def.args[1], true
	case x.madeBy(&opRemainderByPower):
		return x.def.args[0], l.word(x.def.args[1].constant.Word - 1), true
	}
	return nothing, nothing, false
}

func (l *lowerer) cast(n *core.Node, x operand, from *types.Type) operand {
	to, fromInteger := n.Type, arith.IsWordInteger(from) || from == types.Bool
	switch {
	case arith.IsWordInteger(to) && (fromInteger || from == types.Rune):
		if to.Bits() == 64 || arith.IsBit(from) || types.Absorbs(to, from) {
			return x.as(to)
		}
		return l.pure(n, &opWrap, lowBits(x, to.Bits()))
	case arith.IsWordInteger(to) && from.Kind() == types.KindFloat && to != types.U64:
		return l.compute(n, &opTruncate, core.Faults, to, x).value()
	case to == types.F64 && fromInteger:
		return l.pure(n, byRange(from, &opIntegerToFloat, &opUnsignedToFloat), x)
	case to == types.F32 && fromInteger && from.Bits() <= arith.ExactBits:
		return l.pure(n, &opIntegerToSingle, x)
	case to == types.F64 && from.Kind() == types.KindFloat:
		return l.pure(n, &opWidenFloat, x)
	case to == types.F32 && from.Kind() == types.KindFloat:
		return l.pure(n, &opRoundToSingle, x)
	}
	return operand{}
}
