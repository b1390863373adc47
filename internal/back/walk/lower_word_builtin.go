package walk

import (
	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

// wordPrimitives holds the built-ins on numbers that are no node of their own, and need just one primitive.
var wordPrimitives = map[string]*primitive{
	"bits.count":          &opCountBits,
	"bits.leading_zeros":  &opLeadingZeros,
	"bits.trailing_zeros": &opTrailingZeros,
	"bits.swap_bytes":     &opSwapBytes,
	"add.overflows":       &opAddOverflows,
	"subtract.overflows":  &opSubtractOverflows,
	"multiply.overflows":  &opMultiplyOverflows,
	"multiply.high":       &opMultiplyHigh,
	"floor":               &opFloor,
	"ceil":                &opCeil,
	"round":               &opRound,
	"round.even":          &opRoundEven,
	"truncate":            &opDropFraction,
	"copy_sign":           &opCopySign,
}

// wordBuiltin lowers such a built-in on machine words. It gives an operand without a type where it has no primitive.
func (l *lowerer) wordBuiltin(n *core.Node) operand {
	if n.Builtin.Hosted != nil || n.Type.IsWide() {
		return operand{}
	}
	for _, arg := range n.Args {
		if arg.Type.IsWide() {
			return operand{}
		}
	}
	switch name := n.Builtin.Name; name {
	case "rotate.left", "rotate.right":
		return l.rotate(n, name == "rotate.left")
	case "bitcast":
		return l.bitcast(n)
	case "cast.saturating":
		return l.saturate(n)
	default:
		if prim := wordPrimitives[name]; prim != nil {
			return l.pure(n, prim, l.operandsOf(n.Args)...)
		}
	}
	return operand{}
}

func (l *lowerer) rotate(n *core.Node, left bool) operand {
	x, count, width := l.operand(n.Args[0]), l.operand(n.Args[1]), uint64(n.Type.Bits())
	switch {
	case count.constant != nil:
		turn := arith.Turn(count.constant.Word, n.Args[1].Type.Signed(), width)
		if turn == 0 {
			return x
		}
		if !left {
			turn = width - turn
		}
		return l.pure(n, byWidth(n.Type, &opRotateLeft, &opRotateNarrowBy), x, l.word(turn))
	case left:
		return l.pure(n, byWidth(n.Type, &opRotateLeft, &opRotateLeftNarrow), x, count)
	}
	return l.pure(n, byWidth(n.Type, &opRotateRight, &opRotateRightNarrow), x, count)
}

func (l *lowerer) saturate(n *core.Node) operand {
	x, from := l.operand(n.Args[0]), n.Args[0].Type
	if from.Kind() == types.KindFloat {
		return l.pure(n, &opSaturateFloat, x)
	}
	return l.pure(n, byRange(from, &opSaturateSigned, &opSaturateUnsigned), x)
}

// bitcast leaves the narrower floats to the library, since their words are not their bits.
func (l *lowerer) bitcast(n *core.Node) operand {
	x, from := l.operand(n.Args[0]), n.Args[0].Type
	switch {
	case from.Bits() == 64:
		return x.as(n.Type)
	case from.Kind() == types.KindInt && n.Type.Kind() == types.KindInt:
		return l.cast(n, x, from)
	}
	return operand{}
}
