package value

import (
	"bytes"
	"math"
	"strconv"

	"doir/internal/rt/quote"
	"doir/internal/rt/types"
)

// AppendNumber appends an integer or a float as `write` shows it.
func AppendNumber(out []byte, t *types.Type, c Cell) []byte {
	switch {
	case t.Kind() == types.KindFloat:
		return appendFloat(out, t, c.Float())
	case t.IsWide():
		return c.Wide().Append(out, 10)
	case t.Signed():
		return strconv.AppendInt(out, c.Int(), 10)
	}
	return strconv.AppendUint(out, c.Word, 10)
}

func appendFloat(out []byte, t *types.Type, f float64) []byte {
	switch {
	case math.IsNaN(f):
		return append(out, "nan"...)
	case math.IsInf(f, 1):
		return append(out, "inf"...)
	case math.IsInf(f, -1):
		return append(out, "-inf"...)
	}
	width, small, large := 64, 1e-6, 1e21
	switch t {
	case types.F16:
		f = math.Copysign(shortestHalf(math.Abs(f)), f)
	case types.F32:
		width, small, large = 32, Round(t, small), Round(t, large)
	}
	if magnitude := math.Abs(f); magnitude >= large || magnitude < small && f != 0 {
		return strconv.AppendFloat(out, f, 'e', -1, width)
	}
	start := len(out)
	out = strconv.AppendFloat(out, f, 'f', -1, width)
	if bytes.IndexByte(out[start:], '.') < 0 {
		out = append(out, ".0"...)
	}
	return out
}

// shortestHalf gives the number with the fewest decimal digits that rounds to an f16 that is not negative.
func shortestHalf(f float64) float64 {
	const enoughDigits = 5
	for decimals := 0; decimals < enoughDigits && f != 0; decimals++ {
		unit := math.Pow10(int(math.Floor(math.Log10(f))) - decimals)
		// More rounds to a power of two from above than from below, so the nearest decimal may fail where the next works.
		for _, near := range [...]float64{f, f + unit/2} {
			short, _ := strconv.ParseFloat(strconv.FormatFloat(near, 'e', decimals, 64), 64)
			if Round(types.F16, short) == f {
				return short
			}
		}
	}
	return f
}

// Quote gives the DOIR string literal for a text.
func Quote(text string) string { return string(quote.Append(nil, text, '"')) }

// QuoteRune gives a rune in single quotes.
func QuoteRune(r rune) string { return string(quote.Append(nil, string(r), '\'')) }
