package lib

import (
	"math/big"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var bitwise = family{
	"and":         operator{word: func(a, b uint64) uint64 { return a & b }, wide: (*big.Int).And}.bind,
	"or":          operator{word: func(a, b uint64) uint64 { return a | b }, wide: (*big.Int).Or}.bind,
	"xor":         operator{word: func(a, b uint64) uint64 { return a ^ b }, wide: (*big.Int).Xor}.bind,
	"not":         bindNot,
	"shift.left":  bindShift(shiftLeft),
	"shift.right": bindShift(shiftRight),
}

func bindNot(call Call) value.Native {
	t := call.Args[0]
	return unary(func(rt *value.Runtime, a value.Cell) value.Cell {
		if t.IsWide() {
			return wrapWide(rt, t, new(big.Int).Not(a.Wide()))
		}
		return wrapWord(t, ^a.Word)
	})
}

func bindShift(shift func(rt *value.Runtime, t *types.Type, a value.Cell, n uint) value.Cell) binder {
	return func(call Call) value.Native {
		t, countType := call.Args[0], call.Args[1]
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
