// Package constant holds untyped constants, which are exact until they get a type.
//
// A Value never changes. An integer that fits an int64 is always held as one, and only a larger one as a
// big.Int, up to MaxBits. A float literal keeps its exact fraction, so that it is rounded only once, to the type
// that it gets; arithmetic on floats is that of f64. An operation that would fault gives ErrFault,
// since the fault belongs to run time.
package constant

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"unicode/utf8"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Kind is the family that a constant belongs to.
type Kind uint8

// The kinds of constant.
const (
	Int Kind = iota
	Float
	String
	Bool
)

// The limits on a constant's size.
const (
	MaxBits     = 131072
	MaxExponent = 100000
)

// ErrFault says that an operation would fault, and so is left for typed operands.
var ErrFault = errors.New("the operation would fault")

var errTooLarge = fmt.Errorf("the constant is too large: an untyped integer has at most %d bits", MaxBits)

// Value is an untyped constant. The zero Value is the integer 0.
type Value struct {
	kind Kind
	// word is a bool, an integer or the bits of a float64, where there is no detail.
	word   int64
	detail *detail
}

// detail is what does not fit a word. Nothing changes it.
type detail struct {
	// text is a string, or a float as it was written.
	text string
	// An integer has no denominator. A float's fraction is not reduced, and is not zero.
	numerator, denominator *big.Int
}

// MakeInt makes an integer constant.
func MakeInt(n int64) Value { return Value{word: n} }

// MakeString makes a string constant.
func MakeString(text string) Value { return Value{kind: String, detail: &detail{text: text}} }

// MakeBool makes `true` or `false`.
func MakeBool(b bool) Value { return Value{kind: Bool, word: value.Truth(b).Int()} }

func makeFloat(f float64) Value {
	return Value{kind: Float, word: value.Float(value.Round(types.F64, f)).Int()}
}

// withSign is unlike makeFloat in that it can make a negative NaN.
func withSign(f, sign float64) Value {
	return Value{kind: Float, word: value.Float(math.Copysign(makeFloat(f).float(), sign)).Int()}
}

func makeBig(n *big.Int) (Value, error) {
	switch {
	case n.IsInt64():
		return MakeInt(n.Int64()), nil
	case n.BitLen() > MaxBits:
		return Value{}, errTooLarge
	}
	return Value{detail: &detail{numerator: n}}, nil
}

// Kind gives the constant's family.
func (v Value) Kind() Kind { return v.kind }

// IsNumber reports whether the constant is an integer or a float.
func (v Value) IsNumber() bool { return v.kind == Int || v.kind == Float }

// Default gives the type that the constant takes where nothing needs one.
func (v Value) Default() *types.Type {
	return [...]*types.Type{Int: types.I64, Float: types.F64, String: types.String, Bool: types.Bool}[v.kind]
}

// Text gives a string's bytes.
func (v Value) Text() string {
	if v.kind != String {
		return ""
	}
	return v.detail.text
}

// BitLen gives the bits in an integer's magnitude, and 0 for any other constant.
func (v Value) BitLen() int {
	switch {
	case v.kind != Int:
		return 0
	case v.detail != nil:
		return v.detail.numerator.BitLen()
	}
	return bits.Len64(uint64(max(v.word, -v.word)))
}

// integer gives an integer or a bool. The result may be shared.
func (v Value) integer() *big.Int {
	if v.detail != nil {
		return v.detail.numerator
	}
	return big.NewInt(v.word)
}

// float gives a float that has no detail.
func (v Value) float() float64 { return math.Float64frombits(uint64(v.word)) }

// String gives the constant for a message, without the middle of a long one.
func (v Value) String() string {
	switch {
	case v.kind == String:
		return value.Quote(shorten(v.detail.text))
	case v.kind == Bool:
		return strconv.FormatBool(v.word != 0)
	case v.kind == Int:
		return shorten(v.integer().String())
	case v.detail != nil:
		return shorten(v.detail.text)
	}
	return string(value.AppendNumber(nil, types.F64, value.Int(v.word)))
}

func shorten(text string) string {
	const longest, kept = 48, 16
	if len(text) <= longest {
		return text
	}
	head, tail := kept, len(text)-kept
	for head > 0 && !utf8.RuneStart(text[head]) {
		head--
	}
	for tail < len(text) && !utf8.RuneStart(text[tail]) {
		tail++
	}
	return text[:head] + "…" + text[tail:]
}
