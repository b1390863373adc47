package lib

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var parsing = family{
	"string.parse": bindParse,
}

func bindParse(call Call) value.Native {
	t, parse := heldBy(call.Result), parseInteger
	if isFloat(t) {
		parse = parseFloat
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		text := in[0].Text()
		rt.Work(len(text))
		number, ok := parse(text, t)
		setOptional(out, number, ok)
	}}
}

const decimalDigits = "0123456789"

func parseFloat(text string, t *types.Type) (value.Cell, bool) {
	// strconv also takes a plus sign, hex, `inf` and `nan`.
	if strings.HasPrefix(text, "+") || strings.TrimLeft(text, decimalDigits+".eE+-") != "" {
		return value.Cell{}, false
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return value.Cell{}, false
	}
	if t != types.F64 && value.Round(t, math.Nextafter(f, math.Inf(-1))) != value.Round(t, math.Nextafter(f, math.Inf(1))) {
		// So near a tie, the first rounding may have hidden which side the text is on.
		f = math.Copysign(value.RoundBig(t, magnitudeOf(text)), f)
	}
	rounded := value.Round(t, f)
	return value.Float(rounded), !math.IsInf(rounded, 0)
}

// fitsWord reports whether an integer type that is not wide has a value.
func fitsWord(t *types.Type, word int64) bool {
	return value.Wrap(t, uint64(word)) == uint64(word) && (word >= 0 || t.Signed())
}

func parseInteger(text string, t *types.Type) (value.Cell, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if digits == "" || strings.TrimLeft(digits, decimalDigits) != "" {
		return value.Cell{}, false
	}
	if word, err := strconv.ParseInt(text, 10, 64); err == nil && !t.IsWide() {
		return value.Int(word), fitsWord(t, word)
	}
	digits = strings.TrimLeft(digits, "0")
	// Each digit after the first adds more than three bits.
	if 3*(len(digits)-1) > t.Bits() {
		return value.Cell{}, false
	}
	n, _ := new(big.Int).SetString("0"+digits, 10)
	if negative {
		n.Neg(n)
	}
	if !value.Fits(t, n) {
		return value.Cell{}, false
	}
	return value.WrapBig(t, n), true
}

// magnitudeOf reads a well-formed decimal that is near a tie between two values of f16 or f32,
// closely enough to tell which side it is on.
func magnitudeOf(text string) *big.Float {
	// No such tie has this many digits, and the precision is more than they need.
	const keptDigits, precision = 200, 1024
	mantissa, power, _ := strings.Cut(strings.ToLower(text), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := strings.TrimLeft(whole+fraction, "-0")
	exponent, _ := strconv.Atoi(power) // It is 0 if there is none.
	exponent += len(digits) - len(fraction)
	digits = strings.TrimRight(digits, "0")
	if len(digits) > keptDigits {
		digits = digits[:keptDigits] + "1"
	}
	exact, ok := new(big.Rat).SetString("0." + digits + "e" + strconv.Itoa(exponent))
	if !ok {
		return big.NewFloat(math.Inf(1))
	}
	return new(big.Float).SetPrec(precision).SetRat(exact)
}
