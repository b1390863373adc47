package builtin

import (
	"math/big"

	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var bitwise = []*core.Builtin{
	{
		Name: "and", Signature: twoOperands, Op: core.And, Where: core.Bits,
		Doc:   "Keeps the bits that are set in both `a` and `b`.",
		Exact: exactBinary(constant.And),
		Bind:  operator{word: func(a, b uint64) uint64 { return a & b }, wide: (*big.Int).And}.bind,
	},
	{
		Name: "or", Signature: twoOperands, Op: core.Or, Where: core.Bits,
		Doc:   "Keeps the bits that are set in `a`, in `b` or in both.",
		Exact: exactBinary(constant.Or),
		Bind:  operator{word: func(a, b uint64) uint64 { return a | b }, wide: (*big.Int).Or}.bind,
	},
	{
		Name: "xor", Signature: twoOperands, Op: core.Xor, Where: core.Bits,
		Doc:   "Keeps the bits in which `a` and `b` differ.",
		Exact: exactBinary(constant.Xor),
		Bind:  operator{word: func(a, b uint64) uint64 { return a ^ b }, wide: (*big.Int).Xor}.bind,
	},
	{
		Name: "not", Signature: oneOperand, Op: core.Not, Where: core.Bits,
		Doc:   "Flips every bit of `a`. On `i1` it is the logical not.",
		Exact: exactUnary(constant.Not),
		Bind:  bindNot,
	},
	{
		Name: "shift.left", Signature: "T(T a, integer n)", Op: core.ShiftLeft, Where: core.Bits,
		Doc:     "Moves the bits of `a` up by `n`, dropping those that pass the width. A negative `n` is a fault.",
		Effects: core.Faults, Refine: faultsIfNegative,
		Exact: exactBinary(constant.ShiftLeft),
		Bind:  bindShift(shiftLeft),
	},
	{
		Name: "shift.right", Signature: "T(T a, integer n)", Op: core.ShiftRight, Where: core.Bits,
		Doc:     "Moves the bits of `a` down by `n`, keeping a signed integer's sign. A negative `n` is a fault.",
		Effects: core.Faults, Refine: faultsIfNegative,
		Exact: exactBinary(constant.ShiftRight),
		Bind:  bindShift(shiftRight),
	},
}

func bindNot(call *core.Node) value.Native {
	t := call.Args[0].Type
	return unary(func(rt *value.Runtime, a value.Cell) value.Cell {
		if t.IsWide() {
			return wrapWide(rt, t, new(big.Int).Not(a.Wide()))
		}
		return wrapWord(t, ^a.Word)
	})
}

func bindShift(shift func(rt *value.Runtime, t *types.Type, a value.Cell, n uint) value.Cell) binder {
	return func(call *core.Node) value.Native {
		t, countType := call.Args[0].Type, call.Args[1].Type
		return binary(func(rt *value.Runtime, a, n value.Cell) value.Cell {
			count := value.Count(countType, n)
			if count < 0 {
				panic(fault.NegativeShift())
			}
			return shift(rt, t, a, uint(min(count, int64(t.Bits()))))
		})
	}
}

func shiftLeft(rt *value.Runtime, t *types.Type, a value.Cell, n uint) value.Cell {
	if t.IsWide() {
		return wrapWide(rt, t, new(big.Int).Lsh(a.Wide(), n))
	}
	return wrapWord(t, a.Word<<n)
}

func shiftRight(rt *value.Runtime, t *types.Type, a value.Cell, n uint) value.Cell {
	switch {
	case t.IsWide():
		return wrapWide(rt, t, new(big.Int).Rsh(a.Wide(), n))
	case t.Signed():
		return value.Int(a.Int() >> n)
	}
	return value.Cell{Word: a.Word >> n}
}
