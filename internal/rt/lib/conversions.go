package lib

import (
	"math"
	"math/big"
	"unicode/utf8"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var conversions = family{
	"cast":    bindCast,
	"bitcast": bindBitcast,
}

func bindCast(call Call) value.Native {
	from, to := call.Args[0], call.Result
	if from == types.Rune {
		from = types.I64
	}
	switch {
	case to == types.Rune:
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return toRune(from, a) })
	case isFloat(from) && isFloat(to):
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return value.Float(value.Round(to, a.Float())) })
	case isFloat(from):
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return truncate(from, to, a.Float()) })
	case isFloat(to):
		return unary(func(rt *value.Runtime, a value.Cell) value.Cell {
			rt.Work(from.Bits() / 8)
			return value.Float(value.RoundInteger(from, to, a))
		})
	}
	return betweenIntegers(from, to)
}

func betweenIntegers(from, to *types.Type) value.Native {
	if from.IsWide() || to.IsWide() {
		return unary(func(rt *value.Runtime, a value.Cell) value.Cell { return wrapWide(rt, to, value.BigInt(from, a)) })
	}
	return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return wrapWord(to, a.Word) })
}

func truncate(from, to *types.Type, f float64) value.Cell {
	switch {
	case !to.IsWide() && math.Abs(f) < 1<<63:
		if n := int64(f); value.Wrap(to, uint64(n)) == uint64(n) && (n >= 0 || to.Signed()) {
			return value.Int(n)
		}
	case !math.IsNaN(f) && !math.IsInf(f, 0):
		if n, _ := big.NewFloat(f).Int(nil); value.Fits(to, n) {
			return value.WrapBig(to, n)
		}
	}
	panic(value.DoesNotFit(f, from, to))
}

func toRune(from *types.Type, a value.Cell) value.Cell {
	point := a.Float()
	if !isFloat(from) {
		point = float64(value.Count(from, a))
	}
	if point > -1 && point < utf8.MaxRune+1 && utf8.ValidRune(rune(point)) {
		return value.Int(int64(point))
	}
	panic(fault.Mistakef("cannot cast to `rune`: %s is not a code point", value.AppendNumber(nil, from, a)))
}

func bindBitcast(call Call) value.Native {
	from, to := call.Args[0], call.Result
	switch {
	case from == to:
		return value.Converter(from, to)
	case isFloat(from):
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return wrapWord(to, bitsOfFloat(from, a)) })
	case isFloat(to):
		return unary(func(_ *value.Runtime, a value.Cell) value.Cell { return floatOfBits(to, a.Word) })
	}
	return betweenIntegers(from, to)
}

// A NaN's payload lies at the top of its cell's fraction. It is moved by hand,
// because the processor's conversions would make a signalling NaN quiet.
const (
	cellFractionBits = 52
	cellExponentMask = 0x7FF << cellFractionBits
)

func fractionBits(narrow *types.Type) int {
	if narrow == types.F16 {
		return 10
	}
	return 23
}

func bitsOfFloat(t *types.Type, a value.Cell) uint64 {
	switch {
	case t == types.F64:
		return a.Word
	case math.IsNaN(a.Float()):
		// The cell's exponent is all ones, and longer than the type's.
		belowSign := (a.Word >> (cellFractionBits - fractionBits(t))) & (1<<(t.Bits()-1) - 1)
		return a.Word>>63<<(t.Bits()-1) | belowSign
	case t == types.F32:
		return uint64(math.Float32bits(float32(a.Float())))
	}
	return bitsOfHalf(a.Float())
}

func floatOfBits(t *types.Type, bits uint64) value.Cell {
	var f float32
	switch t {
	case types.F64:
		return value.Cell{Word: bits}
	case types.F32:
		f = math.Float32frombits(uint32(bits))
	default:
		f = float32(halfOfBits(bits))
	}
	if !math.IsNaN(float64(f)) {
		return value.Float(float64(f))
	}
	sign, payload := bits>>(t.Bits()-1)<<63, bits&(1<<fractionBits(t)-1)
	return value.Cell{Word: sign | cellExponentMask | payload<<(cellFractionBits-fractionBits(t))}
}

const (
	halfSign     = 0x8000
	halfInfinity = 0x7C00
	// halfImplicit is the leading bit that a normal f16 leaves out, and also the unit of its exponent.
	halfImplicit = 0x0400
	// halfLeastExponent is that of the smallest f16 above zero.
	halfLeastExponent = -24
)

// bitsOfHalf encodes a value of f16 other than NaN.
func bitsOfHalf(f float64) uint64 {
	sign := math.Float64bits(f) >> 63 * halfSign
	if math.IsInf(f, 0) {
		return sign | halfInfinity
	}
	units := uint64(math.Ldexp(math.Abs(f), -halfLeastExponent))
	exponent := uint64(0)
	for ; units >= 2*halfImplicit; units >>= 1 {
		exponent += halfImplicit
	}
	return sign | (exponent + units)
}

func halfOfBits(bits uint64) float64 {
	exponent, fraction := bits&halfInfinity, bits%halfImplicit
	var f float64
	switch {
	case exponent == halfInfinity && fraction != 0:
		return math.NaN()
	case exponent == halfInfinity:
		f = math.Inf(1)
	case exponent == 0:
		f = math.Ldexp(float64(fraction), halfLeastExponent)
	default:
		f = math.Ldexp(float64(halfImplicit+fraction), int(exponent/halfImplicit)-1+halfLeastExponent)
	}
	if bits&halfSign != 0 {
		return -f
	}
	return f
}
