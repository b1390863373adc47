package lib

import (
	"math"
	"math/big"

	"doir/internal/rt/elementary"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var arithmetic = family{
	"add": operator{
		word:  func(a, b uint64) uint64 { return a + b },
		wide:  (*big.Int).Add,
		float: func(a, b float64) float64 { return a + b },
	}.bind,
	"subtract": operator{
		word:  func(a, b uint64) uint64 { return a - b },
		wide:  (*big.Int).Sub,
		float: func(a, b float64) float64 { return a - b },
	}.bind,
	"multiply": operator{
		word:      func(a, b uint64) uint64 { return a * b },
		wide:      (*big.Int).Mul,
		float:     func(a, b float64) float64 { return a * b },
		quadratic: true,
	}.bind,
	"divide": operator{
		word:      func(a, b uint64) uint64 { return a / b },
		signed:    func(a, b int64) int64 { return a / b },
		wide:      (*big.Int).Quo,
		float:     func(a, b float64) float64 { return a / b },
		quadratic: true,
	}.bindDivision,
	"remainder": operator{
		word:      func(a, b uint64) uint64 { return a % b },
		signed:    func(a, b int64) int64 { return a % b },
		wide:      (*big.Int).Rem,
		float:     math.Mod,
		quadratic: true,
	}.bindDivision,
	"min":    bindExtreme(value.Less, func(a, b float64) float64 { return min(a, b) }),
	"max":    bindExtreme(value.Greater, func(a, b float64) float64 { return max(a, b) }),
	"pow":    bindPow,
	"negate": bindNegate,
	"abs":    bindAbs,
}

// operator is an operation on two numbers of one type, before its result is wrapped or rounded.
type operator struct {
	word func(a, b uint64) uint64
	// signed is set if the sign matters.
	signed func(a, b int64) int64
	wide   func(result, a, b *big.Int) *big.Int
	// float rounds twice for a narrower type, which is harmless: f64 has more than twice its precision.
	float func(a, b float64) float64
	// quadratic says that the work on wide integers grows with the product of their lengths.
	quadratic bool
}

func (o operator) bind(call Call) value.Native {
	t := call.Args[0]
	switch {
	case isFloat(t):
		return binary(func(_ *value.Runtime, a, b value.Cell) value.Cell {
			return value.Float(value.Round(t, o.float(a.Float(), b.Float())))
		})
	case t.IsWide():
		return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
			if o.quadratic {
				rt.WorkProduct(a.Wide().BitLen(), b.Wide().BitLen())
			}
			return wrapWide(rt, t, o.wide(new(big.Int), a.Wide(), b.Wide()))
		})
	case t.Signed() && o.signed != nil:
		return binary(func(_ *value.Runtime, a, b value.Cell) value.Cell {
			return wrapWord(t, uint64(o.signed(a.Int(), b.Int())))
		})
	}
	return binary(func(_ *value.Runtime, a, b value.Cell) value.Cell { return wrapWord(t, o.word(a.Word, b.Word)) })
}

func (o operator) bindDivision(call Call) value.Native {
	t, divide := call.Args[0], o.bind(call)
	if isFloat(t) {
		return divide
	}
	return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
		if value.Count(t, b) == 0 {
			panic(fault.DivisionByZero())
		}
		return divide.Scalar(rt, a, b, value.Cell{})
	})
}

func wrapWord(t *types.Type, word uint64) value.Cell { return value.Cell{Word: value.Wrap(t, word)} }

// wrapWide also counts the steps for one pass over the type's width.
func wrapWide(rt *value.Runtime, t *types.Type, n *big.Int) value.Cell {
	rt.Work(t.Bits() / 8)
	return value.WrapBig(t, n)
}

func bindExtreme(wanted value.Order, onFloats func(a, b float64) float64) binder {
	return func(call Call) value.Native {
		t := call.Args[0]
		if isFloat(t) {
			return operator{float: onFloats}.bind(call)
		}
		return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
			if rt.Compare(t, a, b) == wanted {
				return a
			}
			return b
		})
	}
}

func bindPow(call Call) value.Native {
	t := call.Args[0]
	if isFloat(t) {
		return operator{float: elementary.Pow}.bind(call)
	}
	return binary(func(rt *value.Runtime, base, exponent value.Cell) value.Cell {
		switch {
		case value.Count(t, exponent) < 0:
			panic(fault.Mistakef("an integer cannot be raised to a negative exponent"))
		case t.IsWide():
			return powWide(rt, t, base.Wide(), exponent.Wide())
		}
		return wrapWord(t, powWord(base.Word, exponent.Word))
	})
}

func powWord(base, exponent uint64) uint64 {
	result := uint64(1)
	for ; exponent > 0; base, exponent = base*base, exponent>>1 {
		if exponent&1 != 0 {
			result *= base
		}
	}
	return result
}

// powWide is not big.Int's Exp, which the step limit could not interrupt.
func powWide(rt *value.Runtime, t *types.Type, base, exponent *big.Int) value.Cell {
	times := func(a, b *big.Int) *big.Int {
		rt.WorkProduct(a.BitLen(), b.BitLen())
		return wrapWide(rt, t, new(big.Int).Mul(a, b)).Wide()
	}
	result := big.NewInt(1)
	for bit := exponent.BitLen() - 1; bit >= 0; bit-- {
		result = times(result, result)
		if exponent.Bit(bit) != 0 {
			result = times(result, base)
		}
	}
	return value.Wide(result)
}

const signBit = 1 << 63

func bindNegate(call Call) value.Native {
	t := call.Args[0]
	if isFloat(t) {
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Cell{Word: a.Word ^ signBit} })
	}
	return unary(func(rt *value.Runtime, a value.Cell) value.Cell { return negateInteger(rt, t, a) })
}

func bindAbs(call Call) value.Native {
	t := call.Args[0]
	if isFloat(t) {
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Cell{Word: a.Word &^ signBit} })
	}
	return unary(func(rt *value.Runtime, a value.Cell) value.Cell {
		if value.Count(t, a) < 0 {
			return negateInteger(rt, t, a)
		}
		return a
	})
}

func negateInteger(rt *value.Runtime, t *types.Type, a value.Cell) value.Cell {
	if t.IsWide() {
		return wrapWide(rt, t, new(big.Int).Neg(a.Wide()))
	}
	return wrapWord(t, -a.Word)
}
