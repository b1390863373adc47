package lib

import (
	"math"
	"math/big"

	"doir/internal/rt/arith"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var overflow = family{
	"add.overflows":      bindOverflows(arith.Width.AddOverflows, exactSum),
	"subtract.overflows": bindOverflows(arith.Width.SubtractOverflows, exactDifference),
	"multiply.overflows": bindOverflows(arith.Width.MultiplyOverflows, exactProduct),
	"multiply.high":      bindMultiplyHigh,
	"cast.saturating":    bindSaturating,
}

func exactSum(_ *value.Runtime, a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }

func exactDifference(_ *value.Runtime, a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

func exactProduct(rt *value.Runtime, a, b *big.Int) *big.Int {
	rt.WorkProduct(a.BitLen(), b.BitLen())
	return new(big.Int).Mul(a, b)
}

func bindOverflows(word func(w arith.Width, a, b uint64) bool, exact func(rt *value.Runtime, a, b *big.Int) *big.Int) binder {
	return func(call Call) value.Native {
		t := call.Args[0]
		if t.IsWide() {
			return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
				rt.Work(t.Bits() / 8)
				return value.Truth(!value.Fits(t, exact(rt, a.Wide(), b.Wide())))
			})
		}
		w := arith.WidthOf(t)
		return binary(func(_ *value.Runtime, a, b value.Cell) value.Cell { return value.Truth(word(w, a.Word, b.Word)) })
	}
}

func bindMultiplyHigh(call Call) value.Native {
	t := call.Args[0]
	if t.IsWide() {
		return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
			product := exactProduct(rt, a.Wide(), b.Wide())
			return wrapWide(rt, t, product.Rsh(product, uint(t.Bits())))
		})
	}
	w := arith.WidthOf(t)
	return binary(func(_ *value.Runtime, a, b value.Cell) value.Cell {
		return value.Cell{Word: w.MultiplyHigh(a.Word, b.Word)}
	})
}

func bindSaturating(call Call) value.Native {
	from, to := call.Args[0], call.Result
	if from == types.Rune {
		from = types.I64
	}
	if from.IsWide() || to.IsWide() {
		return unary(func(rt *value.Runtime, a value.Cell) value.Cell { return wrapWide(rt, to, saturateWide(from, to, a)) })
	}
	w := arith.WidthOf(to)
	switch {
	case isFloat(from):
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Cell{Word: w.SaturateFloat(a.Float())} })
	case from.Signed():
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Cell{Word: w.SaturateSigned(a.Word)} })
	}
	return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Cell{Word: w.SaturateUnsigned(a.Word)} })
}

func saturateWide(from, to *types.Type, a value.Cell) *big.Int {
	var n *big.Int
	switch f := a.Float(); {
	case !isFloat(from):
		n = value.BigInt(from, a)
	case math.IsNaN(f):
		return new(big.Int)
	case math.IsInf(f, 0):
		return extreme(to, f < 0)
	default:
		n, _ = big.NewFloat(f).Int(nil)
	}
	if value.Fits(to, n) {
		return n
	}
	return extreme(to, n.Sign() < 0)
}

// extreme gives the lowest or the highest value of an integer type.
func extreme(t *types.Type, lowest bool) *big.Int {
	one, magnitude := big.NewInt(1), t.Bits()
	if t.Signed() {
		magnitude--
	}
	beyond := new(big.Int).Lsh(one, uint(magnitude))
	switch {
	case !lowest:
		return beyond.Sub(beyond, one)
	case t.Signed():
		return beyond.Neg(beyond)
	}
	return new(big.Int)
}
