package constant

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

var (
	errMalformed     = errors.New("the number is malformed")
	errExponent      = fmt.Errorf("the exponent is too large: it is at most %d either way", MaxExponent)
	errTooManyDigits = fmt.Errorf("the constant has too many digits: they may take at most %d bits", MaxBits)
)

// literal is a number's text, taken apart.
type literal struct {
	text                      string
	negative, isFloat         bool
	radix                     int
	whole, fraction, exponent string
	// byTwo says that the exponent follows a `p`: it is in decimal, and counts powers of two.
	byTwo bool
}

// ParseNumber reads a literal of any radix with an optional `-`, or "inf", "-inf", "nan" or "-nan".
func ParseNumber(text string) (Value, error) {
	switch text {
	case "inf":
		return makeFloat(math.Inf(1)), nil
	case "-inf":
		return makeFloat(math.Inf(-1)), nil
	case "nan":
		return makeFloat(math.NaN()), nil
	case "-nan":
		return withSign(math.NaN(), -1), nil
	}
	l := split(text)
	switch {
	case l.whole == "" && l.fraction == "":
		return Value{}, errMalformed
	case l.isFloat:
		return l.float()
	}
	if n, err := strconv.ParseUint(l.whole, l.radix, 63); err == nil {
		if l.negative {
			n = -n
		}
		return MakeInt(int64(n)), nil
	}
	n, err := l.signed(l.whole, errTooLarge)
	if err != nil {
		return Value{}, err
	}
	return makeBig(n)
}

func split(text string) literal {
	l := literal{text: text, radix: 10, exponent: "0"}
	text, l.negative = strings.CutPrefix(text, "-")
	if len(text) > 2 && text[0] == '0' {
		switch text[1] {
		case 'b', 'B':
			l.radix, text = 2, text[2:]
		case 'x', 'X':
			l.radix, text = 16, text[2:]
		}
	}
	mark := strings.IndexAny(text, "pP")
	if l.byTwo = mark >= 0 && l.radix == 16; !l.byTwo {
		mark = exponentMark(text, l.radix)
	}
	if mark >= 0 {
		text, l.exponent, l.isFloat = text[:mark], text[mark+1:], true
	}
	whole, fraction, hasPoint := strings.Cut(text, ".")
	l.whole, l.fraction, l.isFloat = whole, fraction, l.isFloat || hasPoint
	return l
}

// exponentMark finds the `e` that starts an exponent, or gives -1.
func exponentMark(digits string, radix int) int {
	if radix != 16 {
		return strings.IndexAny(digits, "eE")
	}
	if sign := strings.IndexAny(digits, "+-"); sign > 0 {
		return sign - 1
	}
	// Without a sign, `e` is a digit unless it is the only lower-case one and has digits on both sides.
	const lowerCase = "abcdef"
	mark := strings.IndexAny(digits, lowerCase)
	if mark <= 0 || mark == len(digits)-1 || digits[mark] != 'e' || digits[:mark] == "." ||
		strings.ContainsAny(digits[mark+1:], lowerCase+".") {
		return -1
	}
	return mark
}

// signed reads digits with the literal's sign, unless there are plainly too many.
func (l literal) signed(digits string, tooMany error) (*big.Int, error) {
	digits = strings.TrimLeft(digits, "0")
	if float64(len(digits)-1)*math.Log2(float64(l.radix)) >= MaxBits {
		return nil, tooMany
	}
	n, ok := new(big.Int).SetString("0"+digits, l.radix)
	if !ok {
		return nil, errMalformed
	}
	if l.negative {
		n.Neg(n)
	}
	return n, nil
}

func (l literal) float() (Value, error) {
	// The exponent counts powers of base, and one digit is worth perDigit of them.
	exponentRadix, base, perDigit := l.radix, l.radix, 1
	if l.byTwo {
		exponentRadix, base, perDigit = 10, 2, 4
	}
	exponent, err := strconv.ParseInt(l.exponent, exponentRadix, 32)
	fraction := strings.TrimRight(l.fraction, "0")
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return Value{}, errMalformed
	case exponent > MaxExponent || exponent < -MaxExponent:
		return Value{}, errExponent
	case len(fraction) > MaxBits:
		return Value{}, errTooManyDigits
	}
	numerator, err := l.signed(l.whole+fraction, errTooManyDigits)
	switch {
	case err != nil:
		return Value{}, err
	case numerator.Sign() == 0 && l.negative:
		return makeFloat(math.Copysign(0, -1)), nil
	case numerator.Sign() == 0:
		return makeFloat(0), nil
	}
	exponent -= int64(len(fraction) * perDigit)
	if exponent > 0 {
		numerator.Mul(numerator, scale(base, exponent))
	}
	return Value{kind: Float, detail: &detail{l.text, numerator, scale(base, max(-exponent, 0))}}, nil
}

func scale(base int, exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(exponent), nil)
}
