package constant

import (
	"fmt"
	"math"
	"math/big"
	"unicode/utf8"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// As gives the constant an integer, float, bool, rune or string type. The error is a whole message.
func (v Value) As(t *types.Type) (value.Cell, error) {
	switch {
	case t == types.Rune:
		return v.asRune()
	case v.kind == String:
		if t == types.String {
			return value.Text(v.detail.text), nil
		}
	case t == types.Bool:
		return value.Truth(v.isTrue()), nil
	case t.Kind() == types.KindInt:
		return v.asInteger(t)
	case t.Kind() == types.KindFloat:
		return v.asFloat(t)
	}
	return v.refuse("does not convert to", t)
}

func (v Value) refuse(reason string, t *types.Type) (value.Cell, error) {
	return value.Cell{}, fmt.Errorf("the constant %s %s `%s`", v, reason, t)
}

func (v Value) isTrue() bool {
	if v.kind == Float && v.detail == nil {
		return v.float() != 0 && !math.IsNaN(v.float())
	}
	return v.detail != nil || v.word != 0
}

func (v Value) asRune() (value.Cell, error) {
	switch v.kind {
	case String:
		r, size := utf8.DecodeRuneInString(v.detail.text)
		if string(r) != v.detail.text || size == 0 {
			return v.refuse("is not one character, so it cannot be a", types.Rune)
		}
		return value.Int(int64(r)), nil
	case Int:
		if v.BitLen() > 31 || !utf8.ValidRune(rune(v.word)) {
			return v.refuse("is not a code point, so it cannot be a", types.Rune)
		}
		return value.Int(v.word), nil
	}
	return v.refuse("does not convert to", types.Rune)
}

func (v Value) asInteger(t *types.Type) (value.Cell, error) {
	if v.kind != Float && v.detail == nil && !t.IsWide() {
		if word := uint64(v.word); value.Wrap(t, word) == word && (v.word >= 0 || t.Signed()) {
			return value.Int(v.word), nil
		}
	}
	switch n := v.whole(); {
	case n == nil:
		return v.refuse("is not a whole number, so it does not fit in", t)
	case value.Fits(t, n):
		return value.WrapBig(t, n), nil
	}
	return v.refuse("does not fit in", t)
}

// whole gives a number as an integer, or nil if it is not one.
func (v Value) whole() *big.Int {
	if v.kind != Float {
		return v.integer()
	}
	if v.detail != nil {
		quotient, rest := new(big.Int).QuoRem(v.detail.numerator, v.detail.denominator, new(big.Int))
		if rest.Sign() != 0 {
			return nil
		}
		return quotient
	}
	if f := v.float(); f == math.Trunc(f) {
		n, _ := big.NewFloat(f).Int(nil)
		return n
	}
	return nil
}

func (v Value) asFloat(t *types.Type) (value.Cell, error) {
	var rounded float64
	switch {
	case v.detail != nil:
		rounded = value.RoundBig(t, v.detail.roundable())
	case v.kind != Float:
		rounded = value.RoundInteger(types.I64, t, value.Int(v.word))
	case math.IsInf(v.float(), 0), math.IsNaN(v.float()):
		return value.Int(v.word), nil
	default:
		rounded = value.Round(t, v.float())
	}
	if math.IsInf(rounded, 0) {
		return v.refuse("does not fit in", t)
	}
	return value.Float(rounded), nil
}

// roundable gives a number that rounds to any float type as the exact one does:
// more bits than any float has, the last of them set if anything was cut off.
func (d *detail) roundable() *big.Float {
	if d.denominator == nil {
		return new(big.Float).SetInt(d.numerator)
	}
	const precision = 64
	shift := max(0, precision+d.denominator.BitLen()-d.numerator.BitLen())
	quotient := new(big.Int).Abs(d.numerator)
	quotient, rest := quotient.QuoRem(quotient.Lsh(quotient, uint(shift)), d.denominator, new(big.Int))
	if rest.Sign() != 0 {
		quotient.SetBit(quotient, 0, 1)
	}
	if d.numerator.Sign() < 0 {
		quotient.Neg(quotient)
	}
	scaled := new(big.Float).SetInt(quotient)
	return scaled.SetMantExp(scaled, -shift)
}
