package builtin

import (
	"math"
	"math/big"

	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	oneOperand  = "T(T a)"
	twoOperands = "T(T a, T b)"
)

var arithmetic = []*core.Builtin{
	{
		Name: "add", Signature: twoOperands, Op: core.Add, Where: core.Numbers,
		Doc:   "Gives `a` plus `b`. Integers wrap.",
		Exact: exactBinary(constant.Add),
		Bind: operator{
			word:  func(a, b uint64) uint64 { return a + b },
			wide:  (*big.Int).Add,
			float: func(a, b float64) float64 { return a + b },
		}.bind,
	},
	{
		Name: "subtract", Signature: twoOperands, Op: core.Subtract, Where: core.Numbers,
		Doc:   "Gives `a` minus `b`. Integers wrap.",
		Exact: exactBinary(constant.Subtract),
		Bind: operator{
			word:  func(a, b uint64) uint64 { return a - b },
			wide:  (*big.Int).Sub,
			float: func(a, b float64) float64 { return a - b },
		}.bind,
	},
	{
		Name: "multiply", Signature: twoOperands, Op: core.Multiply, Where: core.Numbers,
		Doc:   "Gives `a` times `b`. Integers wrap.",
		Exact: exactBinary(constant.Multiply),
		Bind: operator{
			word:      func(a, b uint64) uint64 { return a * b },
			wide:      (*big.Int).Mul,
			float:     func(a, b float64) float64 { return a * b },
			quadratic: true,
		}.bind,
	},
	{
		Name: "divide", Signature: twoOperands, Op: core.Divide, Where: core.Numbers,
		Doc:     "Gives `a` divided by `b`. Integers round toward zero, and fault if `b` is zero.",
		Effects: core.Faults, Refine: divisionEffects,
		Exact: exactBinary(constant.Divide),
		Bind: operator{
			word:      func(a, b uint64) uint64 { return a / b },
			signed:    func(a, b int64) int64 { return a / b },
			wide:      (*big.Int).Quo,
			float:     func(a, b float64) float64 { return a / b },
			quadratic: true,
		}.bindDivision,
	},
	{
		Name: "remainder", Signature: twoOperands, Op: core.Remainder, Where: core.Numbers,
		Doc:     "Gives what is left of `a` after dividing by `b`, with the sign of `a`. Integers fault if `b` is zero.",
		Effects: core.Faults, Refine: divisionEffects,
		Exact: exactBinary(constant.Remainder),
		Bind: operator{
			word:      func(a, b uint64) uint64 { return a % b },
			signed:    func(a, b int64) int64 { return a % b },
			wide:      (*big.Int).Rem,
			float:     math.Mod,
			quadratic: true,
		}.bindDivision,
	},
	{
		Name: "min", Signature: twoOperands, Op: core.Min, Where: core.Numbers,
		Doc:   "Gives the lesser number, or NaN if either is NaN. `-0.0` counts as less than `0.0`.",
		Exact: exactBinary(constant.Min),
		Bind:  bindExtreme(value.Less, func(a, b float64) float64 { return min(a, b) }),
	},
	{
		Name: "max", Signature: twoOperands, Op: core.Max, Where: core.Numbers,
		Doc:   "Gives the greater number, or NaN if either is NaN. `0.0` counts as greater than `-0.0`.",
		Exact: exactBinary(constant.Max),
		Bind:  bindExtreme(value.Greater, func(a, b float64) float64 { return max(a, b) }),
	},
	{
		Name: "pow", Signature: twoOperands, Op: core.Native, Where: core.Numbers,
		Doc:     "Raises `a` to the power `b`. Integers wrap, and fault if `b` is negative.",
		Effects: core.Faults, Refine: faultsIfNegative,
		Exact: exactBinary(constant.Pow),
		Bind:  bindPow,
	},
	{
		Name: "negate", Signature: oneOperand, Op: core.Negate, Where: core.Numbers,
		Doc:   "Gives `a` with the other sign. Integers wrap.",
		Exact: exactUnary(constant.Negate),
		Bind:  bindNegate,
	},
	{
		Name: "abs", Signature: oneOperand, Op: core.Abs, Where: core.Numbers,
		Doc:   "Gives `a` without its sign. The lowest signed integer wraps to itself.",
		Exact: exactUnary(constant.Abs),
		Bind:  bindAbs,
	},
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

func (o operator) bind(call *core.Node) value.Native {
	t := call.Args[0].Type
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

func (o operator) bindDivision(call *core.Node) value.Native {
	t, divide := call.Args[0].Type, o.bind(call)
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

func divisionEffects(call *core.Node) core.Effects {
	if isFloat(call.Args[1].Type) {
		return 0
	}
	divisor, known := constantCount(call.Args[1])
	return faultsIf(!known || divisor == 0)
}

func wrapWord(t *types.Type, word uint64) value.Cell { return value.Cell{Word: value.Wrap(t, word)} }

// wrapWide also counts the steps for one pass over the type's width.
func wrapWide(rt *value.Runtime, t *types.Type, n *big.Int) value.Cell {
	rt.Work(t.Bits() / 8)
	return value.WrapBig(t, n)
}

func bindExtreme(wanted value.Order, onFloats func(a, b float64) float64) binder {
	return func(call *core.Node) value.Native {
		t := call.Args[0].Type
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

func bindPow(call *core.Node) value.Native {
	t := call.Args[0].Type
	if isFloat(t) {
		return operator{float: value.Pow}.bind(call)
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
		if result = times(result, result); exponent.Bit(bit) != 0 {
			result = times(result, base)
		}
	}
	return value.Wide(result)
}

const signBit = 1 << 63

func bindNegate(call *core.Node) value.Native {
	t := call.Args[0].Type
	if isFloat(t) {
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Cell{Word: a.Word ^ signBit} })
	}
	return unary(func(rt *value.Runtime, a value.Cell) value.Cell { return negateInteger(rt, t, a) })
}

func bindAbs(call *core.Node) value.Native {
	t := call.Args[0].Type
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
