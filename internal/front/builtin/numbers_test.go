package builtin

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"doir/internal/core"
	"doir/internal/rt/lib"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
	"doir/internal/testing/programtest"
)

func TestMain(m *testing.M) { programtest.RunSeeded(m, 2000) }

var (
	floatTypes   = rapid.SampledFrom([]*types.Type{types.F16, types.F32, types.F64})
	integerTypes = rapid.Custom(func(t *rapid.T) *types.Type {
		widths := []int{1, 2, 7, 8, 9, 31, 32, 33, 63, 64, 65, 127, 128, 129}
		return types.Int(rapid.SampledFrom(widths).Draw(t, "width"), rapid.Bool().Draw(t, "signed"))
	})
)

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

// reduce is the model's wrapping: the one number in the type's range that is congruent to n.
func reduce(t *types.Type, n *big.Int) *big.Int {
	lowest := new(big.Int)
	if t.Signed() {
		lowest.Neg(powerOfTwo(t.Bits() - 1))
	}
	reduced := new(big.Int).Sub(n, lowest)
	return reduced.Add(reduced.Mod(reduced, powerOfTwo(t.Bits())), lowest)
}

// drawInteger favours the edges: small numbers, and the neighbours of sums of a few powers of two.
func drawInteger(t *rapid.T, of *types.Type) (*big.Int, *core.Node) {
	n := big.NewInt(rapid.OneOf(rapid.Int64Range(-2, 2), rapid.Int64()).Draw(t, "offset"))
	for _, below := range rapid.SliceOfN(rapid.IntRange(1, of.Bits()), 0, 3).Draw(t, "bits from the top") {
		n.Add(n, powerOfTwo(of.Bits()-below))
	}
	n = reduce(of, n)
	return n, core.NewConst(of, cellOf(of, n))
}

func cellOf(t *types.Type, n *big.Int) value.Cell {
	if t.IsWide() {
		return value.Wide(new(big.Int).Set(n))
	}
	return value.Cell{Word: reduce(types.U64, n).Uint64()}
}

// expectInteger runs a call. A nil want is a fault, which the call's effects must allow.
func expectInteger(t *rapid.T, call *core.Node, result *types.Type, want *big.Int) {
	out, fault := run(new(value.Runtime), call)
	switch {
	case (fault != nil) != (want == nil), fault != nil && !core.EffectsOf(call).Has(core.Faults):
		t.Fatalf("%s: fault %v, want %v", call.Builtin.Name, fault, want)
	case fault == nil && value.BigInt(result, out[0]).Cmp(reduce(result, want)) != 0:
		t.Fatalf("%s gives %v, want %v", call.Builtin.Name, value.BigInt(result, out[0]), reduce(result, want))
	}
}

func when(defined bool, result func() *big.Int) *big.Int {
	if !defined {
		return nil
	}
	return result()
}

func TestIntegerOperations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		of, fresh := integerTypes.Draw(t, "type"), func() *big.Int { return new(big.Int) }
		a, x := drawInteger(t, of)
		b, y := drawInteger(t, of)
		sorted := slices.SortedFunc(slices.Values([]*big.Int{a, b}), (*big.Int).Cmp)
		model := map[string]*big.Int{
			"add": fresh().Add(a, b), "subtract": fresh().Sub(a, b), "multiply": fresh().Mul(a, b),
			"and": fresh().And(a, b), "or": fresh().Or(a, b), "xor": fresh().Xor(a, b), "min": sorted[0], "max": sorted[1],
			"not": fresh().Not(a), "negate": fresh().Neg(a), "abs": fresh().Abs(a),
			"divide":    when(b.Sign() != 0, func() *big.Int { return fresh().Quo(a, b) }),
			"remainder": when(b.Sign() != 0, func() *big.Int { return fresh().Rem(a, b) }),
			"pow":       when(b.Sign() >= 0, func() *big.Int { return fresh().Exp(a, b, powerOfTwo(of.Bits())) }),
		}
		for _, name := range slices.Sorted(maps.Keys(model)) {
			expectInteger(t, callOf(name, []*core.Node{x, y}[:Lookup(name).Parsed().Required]...), of, model[name])
		}
		order := a.Cmp(b)
		for name, holds := range map[string]bool{
			"less": order < 0, "less_equal": order <= 0, "greater": order > 0, "greater_equal": order >= 0, "equal": order == 0, "not_equal": order != 0,
		} {
			expectInteger(t, callOf(name, x, y), types.I1, big.NewInt(value.Truth(holds).Int()))
		}
	})
}

func TestShiftsAndIntegerCasts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		of, other := integerTypes.Draw(t, "type"), integerTypes.Draw(t, "other type")
		a, x := drawInteger(t, of)
		n, count := drawInteger(t, other)
		scale := powerOfTwo(200)
		if n.Sign() >= 0 && n.Cmp(big.NewInt(200)) < 0 {
			scale = powerOfTwo(int(n.Int64()))
		}
		expectInteger(t, callOf("shift.left", x, count), of, when(n.Sign() >= 0, func() *big.Int { return new(big.Int).Mul(a, scale) }))
		expectInteger(t, callOf("shift.right", x, count), of, when(n.Sign() >= 0, func() *big.Int { return new(big.Int).Div(a, scale) }))
		expectInteger(t, callOf("cast", x, typeNode(other)), other, a)
	})
}

// nearest is the model's rounding, done on exact fractions.
func nearest(t *types.Type, exact *big.Rat) float64 {
	switch t {
	case types.F64:
		f, _ := exact.Float64()
		return f
	case types.F32:
		f, _ := exact.Float32()
		return float64(f)
	}
	// Count in units of the smallest f16, doubling the unit until 11 bits are enough.
	units, exponent := new(big.Rat).Mul(new(big.Rat).Abs(exact), big.NewRat(1<<24, 1)), -24
	for ; units.Cmp(big.NewRat(2048, 1)) > 0; exponent++ {
		units.Quo(units, big.NewRat(2, 1))
	}
	units.Add(units, big.NewRat(1, 2))
	whole := new(big.Int).Quo(units.Num(), units.Denom()).Int64()
	if units.IsInt() {
		whole &^= 1
	}
	f := math.Ldexp(float64(whole), exponent)
	if f > 65504 {
		f = math.Inf(1)
	}
	return f * float64(exact.Sign())
}

func drawFloat(t *rapid.T, of *types.Type) (*big.Rat, *core.Node) {
	largest := map[*types.Type]float64{types.F16: 65504, types.F32: math.MaxFloat32, types.F64: math.MaxFloat64}[of]
	f := nearest(of, new(big.Rat).SetFloat64(rapid.Float64Range(-largest, largest).Draw(t, "float")))
	return new(big.Rat).SetFloat64(f), core.NewConst(of, value.Float(f))
}

func expectFloat(t *rapid.T, call *core.Node, result *types.Type, exact *big.Rat) {
	if out, fault := run(new(value.Runtime), call); fault != nil || out[0].Float() != nearest(result, exact) {
		t.Fatalf("%s gives %v, fault %v, want %v", call.Builtin.Name, out, fault, nearest(result, exact))
	}
}

func TestFloatOperationsRoundOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		of, other := floatTypes.Draw(t, "type"), floatTypes.Draw(t, "other type")
		a, x := drawFloat(t, of)
		b, y := drawFloat(t, of)
		expectFloat(t, callOf("add", x, y), of, new(big.Rat).Add(a, b))
		expectFloat(t, callOf("subtract", x, y), of, new(big.Rat).Sub(a, b))
		expectFloat(t, callOf("multiply", x, y), of, new(big.Rat).Mul(a, b))
		if b.Sign() != 0 {
			expectFloat(t, callOf("divide", x, y), of, new(big.Rat).Quo(a, b))
		}
		expectFloat(t, callOf("cast", x, typeNode(other)), other, a)
	})
}

func TestCastsBetweenIntegersAndFloats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		integer, float := integerTypes.Draw(t, "integer type"), floatTypes.Draw(t, "float type")
		n, x := drawInteger(t, integer)
		expectFloat(t, callOf("cast", x, typeNode(float)), float, new(big.Rat).SetInt(n))
		f, y := drawFloat(t, float)
		whole := new(big.Int).Quo(f.Num(), f.Denom())
		fits := reduce(integer, whole).Cmp(whole) == 0
		expectInteger(t, callOf("cast", y, typeNode(integer)), integer, when(fits, func() *big.Int { return whole }))
	})
}

func TestBitcastKeepsEveryBit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		float := floatTypes.Draw(t, "type")
		integer := types.Int(float.Bits(), rapid.Bool().Draw(t, "signed"))
		bits, _ := drawInteger(t, integer)
		if rapid.Bool().Draw(t, "NaN or infinite") {
			exponent := map[*types.Type]int64{types.F16: 0x7C00, types.F32: 0x7F80 << 16, types.F64: 0x7FF0 << 48}[float]
			bits.Or(bits, big.NewInt(exponent))
		}
		out, _ := run(new(value.Runtime), callOf("bitcast", core.NewConst(integer, cellOf(integer, bits)), typeNode(float)))
		expectInteger(t, callOf("bitcast", core.NewConst(float, out[0]), typeNode(integer)), integer, bits)
	})
}

func TestArithmeticGivesOneNaN(t *testing.T) {
	const signBit = 1 << 63
	for text, want := range map[string]uint64{
		"subtract f64:inf f64:inf": value.NaN, "divide f16:0 f16:0": value.NaN, "sqrt f32:-1": value.NaN,
		"remainder f64:1 f64:0": value.NaN, "negate f32:nan": value.NaN | signBit,
	} {
		if out, _ := run(new(value.Runtime), written(t, text)); out[0].Word != want {
			t.Errorf("%s gives %#x", text, out[0].Word)
		}
	}
}

func TestExpReachesTheLargestFloats(t *testing.T) {
	if got := lib.OnFloat("exp")(709.7); math.Abs(got/1.6549840276802644e308-1) > 1e-15 {
		t.Errorf("got %v", got)
	}
}
