package lib

import (
	"math/big"
	"math/bits"
	"slices"

	"doir/internal/rt/arith"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var bitPatterns = family{
	"bits.count":          bindPattern(arith.Width.CountBits, countBits),
	"bits.leading_zeros":  bindPattern(arith.Width.LeadingZeros, leadingZeros),
	"bits.trailing_zeros": bindPattern(arith.Width.TrailingZeros, trailingZeros),
	"bits.swap_bytes":     bindPattern(arith.Width.SwapBytes, swapBytes),
	"rotate.left":         bindRotation(func(turn, _ uint64) uint64 { return turn }),
	"rotate.right":        bindRotation(func(turn, width uint64) uint64 { return width - turn }),
}

// patternOf reads the bits of a wide integer as unsigned.
func patternOf(t *types.Type, a value.Cell) *big.Int {
	return value.WrapBig(types.Int(t.Bits(), false), a.Wide()).Wide()
}

func bindPattern(word func(arith.Width, uint64) uint64, wide func(pattern *big.Int, width int) *big.Int) binder {
	return func(call Call) value.Native {
		t := call.Args[0]
		if t.IsWide() {
			return unary(func(rt *value.Runtime, a value.Cell) value.Cell {
				return wrapWide(rt, t, wide(patternOf(t, a), t.Bits()))
			})
		}
		w := arith.WidthOf(t)
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Cell{Word: word(w, a.Word)} })
	}
}

func countBits(pattern *big.Int, _ int) *big.Int {
	count := 0
	for _, word := range pattern.Bits() {
		count += bits.OnesCount(uint(word))
	}
	return big.NewInt(int64(count))
}

func leadingZeros(pattern *big.Int, width int) *big.Int {
	return big.NewInt(int64(width - pattern.BitLen()))
}

func trailingZeros(pattern *big.Int, width int) *big.Int {
	if pattern.Sign() == 0 {
		return big.NewInt(int64(width))
	}
	return big.NewInt(int64(pattern.TrailingZeroBits()))
}

func swapBytes(pattern *big.Int, width int) *big.Int {
	bytes := pattern.FillBytes(make([]byte, width/8))
	slices.Reverse(bytes)
	return new(big.Int).SetBytes(bytes)
}

// bindRotation takes a function that gives the equal turn to the left.
func bindRotation(leftward func(turn, width uint64) uint64) binder {
	return func(call Call) value.Native {
		t, countType, width := call.Args[0], call.Args[1], uint64(call.Args[0].Bits())
		return binary(func(rt *value.Runtime, a, count value.Cell) value.Cell {
			turn := leftward(turnOf(rt, countType, count, width), width)
			if !t.IsWide() {
				return value.Cell{Word: arith.WidthOf(t).RotateLeft(a.Word, turn)}
			}
			pattern := patternOf(t, a)
			rotated := new(big.Int).Lsh(pattern, uint(turn))
			return wrapWide(rt, t, rotated.Or(rotated, new(big.Int).Rsh(pattern, uint(width-turn))))
		})
	}
}

func turnOf(rt *value.Runtime, t *types.Type, count value.Cell, width uint64) uint64 {
	if !t.IsWide() {
		return arith.Turn(count.Word, t.Signed(), width)
	}
	rt.Work(t.Bits() / 8)
	return new(big.Int).Mod(count.Wide(), new(big.Int).SetUint64(width)).Uint64()
}
