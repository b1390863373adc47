package builtin

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var everyWidth = rapid.OneOf(integerTypes, rapid.Custom(func(t *rapid.T) *types.Type {
	return types.Int(rapid.IntRange(1, 200).Draw(t, "width"), rapid.Bool().Draw(t, "signed"))
}))

// digitsOf is the model's view of an integer: all of its bits as text, the highest first.
func digitsOf(t *types.Type, n *big.Int) string {
	modulus := powerOfTwo(t.Bits())
	return new(big.Int).Add(modulus, new(big.Int).Mod(n, modulus)).Text(2)[1:]
}

func fromDigits(digits string) *big.Int {
	n, _ := new(big.Int).SetString(digits, 2)
	return n
}

func TestBitPatterns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		of := everyWidth.Draw(t, "type")
		a, x := drawInteger(t, of)
		digits, width := digitsOf(of, a), of.Bits()
		expectCount := func(name string, want int) { expectInteger(t, callOf(name, x), of, big.NewInt(int64(want))) }
		expectCount("bits.count", strings.Count(digits, "1"))
		expectCount("bits.leading_zeros", width-len(strings.TrimLeft(digits, "0")))
		expectCount("bits.trailing_zeros", width-len(strings.TrimRight(digits, "0")))

		n, count := drawInteger(t, integerTypes.Draw(t, "count's type"))
		turn := int(n.Mod(n, big.NewInt(int64(width))).Int64())
		expectInteger(t, callOf("rotate.left", x, count), of, fromDigits(digits[turn:]+digits[:turn]))
		expectInteger(t, callOf("rotate.right", x, count), of, fromDigits(digits[width-turn:]+digits[:width-turn]))

		if width%8 == 0 {
			swapped := ""
			for eight := range slices.Chunk([]byte(digits), 8) {
				swapped = string(eight) + swapped
			}
			expectInteger(t, callOf("bits.swap_bytes", x), of, fromDigits(swapped))
		}
	})
}

func TestOverflow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		of := everyWidth.Draw(t, "type")
		a, x := drawInteger(t, of)
		b, y := drawInteger(t, of)
		product := new(big.Int).Mul(a, b)
		for name, exact := range map[string]*big.Int{"add": new(big.Int).Add(a, b), "subtract": new(big.Int).Sub(a, b), "multiply": product} {
			wraps := reduce(of, exact).Cmp(exact) != 0
			expectInteger(t, callOf(name+".overflows", x, y), types.I1, big.NewInt(value.Truth(wraps).Int()))
		}
		expectInteger(t, callOf("multiply.high", x, y), of, new(big.Int).Div(product, powerOfTwo(of.Bits())))
	})
}

func TestSaturatingCasts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		to := everyWidth.Draw(t, "to")
		lowest := new(big.Int)
		if to.Signed() {
			lowest.Neg(powerOfTwo(to.Bits() - 1))
		}
		highest := reduce(to, new(big.Int).Sub(lowest, big.NewInt(1)))
		expect := func(x *core.Node, exact *big.Rat) {
			sorted := []*big.Int{lowest, highest, new(big.Int).Quo(exact.Num(), exact.Denom())}
			slices.SortFunc(sorted, (*big.Int).Cmp)
			expectInteger(t, callOf("cast.saturating", x, typeNode(to)), to, sorted[1])
		}
		n, x := drawInteger(t, everyWidth.Draw(t, "from"))
		expect(x, new(big.Rat).SetInt(n))
		f, y := drawFloat(t, floatTypes.Draw(t, "float type"))
		expect(y, f)
		edge, _ := drawInteger(t, to)
		near, _ := edge.Float64()
		expect(core.NewConst(types.F64, value.Float(near)), new(big.Rat).SetFloat64(near))
	})
}
