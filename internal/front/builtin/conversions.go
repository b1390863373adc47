package builtin

import (
	"fmt"
	"math"
	"math/big"
	"unicode/utf8"

	"github.com/x448/float16"

	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var conversions = []*core.Builtin{
	{
		Name: "cast", Signature: "U(T value, type U)", Op: core.Cast, Where: core.Castable,
		Doc:     "Converts a number or a rune to `U`: an integer wraps, a float loses its fraction and must fit, and a float result is the nearest one.",
		Effects: core.Faults, Refine: castEffects,
		Check: checkCast, Bind: bindCast,
	},
	{
		Name: "bitcast", Signature: "U(T value, type U)", Op: core.Native, Where: core.Numbers,
		Doc:   "Reads the bits of a number as `U`, a number type of the same width.",
		Check: checkBitcast, Bind: bindBitcast,
	},
}

func checkCast(call *core.Node, checker core.Checker) {
	to := typeArgument(call, 1)
	if core.Castable.Has(to) || to == types.Invalid {
		return
	}
	help := ""
	if to == types.Bool {
		help = "a number converts to `bool` by itself, as in `b : bool = x`"
	}
	checker.Error(checker.Span(1), fmt.Sprintf("`cast` gives a number or a rune, not `%s`", to), help)
}

func castEffects(call *core.Node) core.Effects {
	// The surrogates, which are not runes, start between 2^15 and 2^16.
	const alwaysRuneBits = 15
	from, to := call.Args[0].Type, typeArgument(call, 1)
	switch {
	case isFloat(from):
		return faultsIf(!isFloat(to))
	case to == types.Rune && from != types.Rune:
		return faultsIf(from.Signed() || from.Bits() > alwaysRuneBits)
	}
	return 0
}

func bindCast(call *core.Node) value.Native {
	from, to := call.Args[0].Type, typeArgument(call, 1)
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

func checkBitcast(call *core.Node, checker core.Checker) {
	from, to := call.Args[0].Type, typeArgument(call, 1)
	switch {
	case from == types.Invalid || to == types.Invalid:
	case !to.IsNumber():
		checker.Error(checker.Span(1), fmt.Sprintf("`bitcast` gives a number, not `%s`", to), "")
	case from.Bits() != to.Bits():
		message := fmt.Sprintf("`bitcast` needs types of one width, but `%s` has %d bits and `%s` has %d", from, from.Bits(), to, to.Bits())
		checker.Error(checker.Span(1), message, "`cast` converts between widths")
	}
}

func bindBitcast(call *core.Node) value.Native {
	from, to := call.Args[0].Type, typeArgument(call, 1)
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
	return uint64(float16.Fromfloat32(float32(a.Float())).Bits())
}

func floatOfBits(t *types.Type, bits uint64) value.Cell {
	var f float32
	switch t {
	case types.F64:
		return value.Cell{Word: bits}
	case types.F32:
		f = math.Float32frombits(uint32(bits))
	default:
		f = float16.Frombits(uint16(bits)).Float32()
	}
	if !math.IsNaN(float64(f)) {
		return value.Float(float64(f))
	}
	sign, payload := bits>>(t.Bits()-1)<<63, bits&(1<<fractionBits(t)-1)
	return value.Cell{Word: sign | cellExponentMask | payload<<(cellFractionBits-fractionBits(t))}
}
