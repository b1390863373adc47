package constant

import (
	"math"
	"math/big"

	"doir/internal/rt/elementary"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Each operation gives ErrFault where it would fault or does not apply,
// and another error where its result would have more than MaxBits.

type integerOperation func(result, a, b *big.Int) *big.Int

// Add gives a + b.
func Add(a, b Value) (Value, error) {
	return arithmetic(a, b, (*big.Int).Add, func(x, y float64) float64 { return x + y })
}

// Subtract gives a - b.
func Subtract(a, b Value) (Value, error) {
	return arithmetic(a, b, (*big.Int).Sub, func(x, y float64) float64 { return x - y })
}

// Multiply gives a * b.
func Multiply(a, b Value) (Value, error) {
	if a.BitLen()+b.BitLen()-1 > MaxBits {
		return Value{}, errTooLarge
	}
	return arithmetic(a, b, (*big.Int).Mul, func(x, y float64) float64 { return x * y })
}

// Divide gives a / b, truncated for integers.
func Divide(a, b Value) (Value, error) {
	if a.kind == Int && b == MakeInt(0) {
		return Value{}, ErrFault
	}
	return arithmetic(a, b, (*big.Int).Quo, func(x, y float64) float64 { return x / y })
}

// Remainder gives what Divide leaves, with the sign of a.
func Remainder(a, b Value) (Value, error) {
	if a.kind == Int && b == MakeInt(0) {
		return Value{}, ErrFault
	}
	return arithmetic(a, b, (*big.Int).Rem, math.Mod)
}

// Min gives the lesser number.
func Min(a, b Value) (Value, error) {
	return arithmetic(a, b, choose(-1), func(x, y float64) float64 { return min(x, y) })
}

// Max gives the greater number.
func Max(a, b Value) (Value, error) {
	return arithmetic(a, b, choose(1), func(x, y float64) float64 { return max(x, y) })
}

func choose(order int) integerOperation {
	return func(_, a, b *big.Int) *big.Int {
		if a.Cmp(b) == order {
			return a
		}
		return b
	}
}

// Pow gives a to the power of b.
func Pow(a, b Value) (Value, error) {
	if a.kind != Int || b.kind != Int {
		return onFloats(a, b, elementary.Pow)
	}
	exponent := b.count()
	switch {
	case exponent < 0:
		return Value{}, ErrFault
	case a.BitLen() <= 1 && exponent > 0:
		// For 0, 1 and -1 only the exponent's parity matters.
		exponent = 2 - int64(b.integer().Bit(0))
	case int64(a.BitLen()-1)*exponent >= MaxBits:
		return Value{}, errTooLarge
	}
	return makeBig(new(big.Int).Exp(a.integer(), big.NewInt(exponent), nil))
}

// Negate gives -a.
func Negate(a Value) (Value, error) {
	return changeSign(a, (*big.Int).Neg, func(f float64) float64 { return -f })
}

// Abs gives the magnitude of a.
func Abs(a Value) (Value, error) { return changeSign(a, (*big.Int).Abs, math.Abs) }

func changeSign(a Value, onInteger func(result, a *big.Int) *big.Int, onFloat func(float64) float64) (Value, error) {
	if a.kind == Int {
		return makeBig(onInteger(new(big.Int), a.integer()))
	}
	f, ok := a.operand()
	if !ok {
		return Value{}, ErrFault
	}
	// Not makeFloat, since a NaN changes its sign too.
	return Value{kind: Float, word: value.Float(onFloat(f)).Int()}, nil
}

// Apply gives a function of a, computed as f64.
func Apply(function func(float64) float64, a Value) (Value, error) {
	f, ok := a.operand()
	if !ok {
		return Value{}, ErrFault
	}
	return makeFloat(function(f)), nil
}

// CopySign gives a as a float, with the sign bit of another number.
func CopySign(a, sign Value) (Value, error) {
	f, fits := a.operand()
	s, signFits := sign.operand()
	if !fits || !signFits {
		return Value{}, ErrFault
	}
	return withSign(f, s), nil
}

// And gives the bits set in both. A negative integer has endless ones in front.
func And(a, b Value) (Value, error) { return onIntegers(a, b, (*big.Int).And) }

// Or gives the bits set in either.
func Or(a, b Value) (Value, error) { return onIntegers(a, b, (*big.Int).Or) }

// Xor gives the bits set in just one.
func Xor(a, b Value) (Value, error) { return onIntegers(a, b, (*big.Int).Xor) }

// Not gives -a - 1.
func Not(a Value) (Value, error) { return Xor(a, MakeInt(-1)) }

// ShiftLeft gives a times 2 to the power of n.
func ShiftLeft(a, n Value) (Value, error) {
	switch {
	case a.kind != Int || n.kind != Int || n.count() < 0:
		return Value{}, ErrFault
	case a.BitLen() == 0:
		return a, nil
	case int64(a.BitLen())+n.count() > MaxBits:
		return Value{}, errTooLarge
	}
	return makeBig(new(big.Int).Lsh(a.integer(), uint(n.count())))
}

// ShiftRight gives a divided by 2 to the power of n, rounded down.
func ShiftRight(a, n Value) (Value, error) {
	if a.kind != Int || n.kind != Int || n.count() < 0 {
		return Value{}, ErrFault
	}
	return makeBig(new(big.Int).Rsh(a.integer(), uint(n.count())))
}

// count gives an integer as an exponent or a shift count, saturating just past what any constant can take.
func (v Value) count() int64 {
	const beyond = MaxBits + 1
	if v.detail != nil {
		return int64(v.detail.numerator.Sign()) * beyond
	}
	return min(v.word, beyond)
}

// operand gives a number as f64, if it fits.
func (v Value) operand() (float64, bool) {
	if !v.IsNumber() {
		return 0, false
	}
	cell, err := v.asFloat(types.F64)
	return cell.Float(), err == nil
}

func arithmetic(a, b Value, integers integerOperation, floats func(x, y float64) float64) (Value, error) {
	if a.kind == Int && b.kind == Int {
		return onIntegers(a, b, integers)
	}
	return onFloats(a, b, floats)
}

func onIntegers(a, b Value, operation integerOperation) (Value, error) {
	if a.kind != Int || b.kind != Int {
		return Value{}, ErrFault
	}
	return makeBig(operation(new(big.Int), a.integer(), b.integer()))
}

func onFloats(a, b Value, operation func(x, y float64) float64) (Value, error) {
	x, ok := a.operand()
	if !ok {
		return Value{}, ErrFault
	}
	return Apply(func(y float64) float64 { return operation(x, y) }, b)
}
