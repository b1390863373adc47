package format

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// fixed writes text or a number for `~w,dF`.
func (w *writer) fixed(x item, width, digits int) {
	start := len(w.out)
	switch {
	case isText(x.typ):
		w.write(w.textOf(x))
	case isFloat(x.typ):
		w.fixedFloat(x.typ, x.cells[0].Float(), digits)
	default:
		w.integer(x, 10)
		if digits != absent {
			w.write(".")
			w.fill(len(w.out), digits, '0')
		}
	}
	w.fill(start, w.shortOf(width, start), ' ')
}

func (w *writer) fixedFloat(t *types.Type, f float64, digits int) {
	switch {
	case math.IsNaN(f):
		w.write("+nan.0")
		return
	case math.IsInf(f, 1):
		w.write("+inf.0")
		return
	case math.IsInf(f, -1):
		w.write("-inf.0")
		return
	case math.Signbit(f):
		w.write("-")
	}
	mantissa, exponent := shortest(t, math.Abs(f))
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if digits == absent {
		digits = max(len(fraction), 1)
	} else if digits < len(fraction) {
		whole, fraction = roundDecimal(whole, fraction, digits)
	}
	w.write(whole + "." + fraction)
	w.fill(len(w.out), digits-len(fraction), '0')
	if exponent != 0 {
		w.write("e" + strconv.Itoa(exponent))
	}
}

// shortest gives the fewest digits that read back as a float. The exponent is 0 where they are written plainly.
func shortest(t *types.Type, magnitude float64) (mantissa string, exponent int) {
	// What `write` shows has the right digits for every width, and they survive the trip through an f64.
	short, _ := strconv.ParseFloat(string(value.AppendNumber(nil, t, value.Float(magnitude))), 64)
	if short == 0 || 0.001 <= short && short < 1e10 {
		return strconv.FormatFloat(short, 'f', -1, 64), 0
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(short, 'e', -1, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return mantissa, exponent
}

// roundDecimal shortens a fraction that does not end in zero, taking halves to even.
func roundDecimal(whole, fraction string, digits int) (string, string) {
	kept, dropped := []byte(whole+fraction[:digits]), fraction[digits:]
	if odd := kept[len(kept)-1]%2 == 1; dropped > "5" || dropped == "5" && odd {
		carry := len(bytes.TrimRight(kept, "9"))
		for i := carry; i < len(kept); i++ {
			kept[i] = '0'
		}
		if carry == 0 {
			kept = append([]byte{'1'}, kept...)
		} else {
			kept[carry-1]++
		}
	}
	point := len(kept) - digits
	return string(kept[:point]), string(kept[point:])
}
