package format

import (
	"cmp"
	"math"
	"strconv"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func (w *writer) verbs(f *Format, args sequence) {
	for i := range f.verbs {
		w.write(f.verbs[i].before)
		w.verb(&f.verbs[i], args.next(), args.as.Part(i).Label)
		w.account()
	}
	w.write(f.tail)
}

// verb writes an item. TypeName is what a front end calls its type, or empty.
func (w *writer) verb(v *verb, x item, typeName string) {
	start, digits := len(w.out), false
	switch v.letter {
	case 'T':
		w.write(cmp.Or(typeName, x.typ.String()))
	case '?':
		w.inspect(x)
	case 't':
		w.out = strconv.AppendBool(w.out, x.loaded(w.rt).cells[0].Word != 0)
	case 's':
		w.write(firstCharacters(w.textOf(x.loaded(w.rt)), v.precision))
	case 'q':
		w.quoted(x.loaded(w.rt))
	default:
		digits = w.number(v, x.loaded(w.rt))
	}
	switch missing := w.shortOf(v.width, start); {
	case missing == 0:
	case v.left:
		w.fill(len(w.out), missing, ' ')
	case v.zero && digits:
		if sign := w.out[start]; sign == '-' || sign == '+' {
			start++
		}
		w.fill(start, missing, '0')
	default:
		w.fill(start, missing, ' ')
	}
}

// number writes a number with its sign, and reports whether it has digits that zeros could go before.
func (w *writer) number(v *verb, x item) bool {
	start, digits := len(w.out), true
	if isInteger(x.typ) {
		w.integer(x, baseOf(v.letter))
	} else if f := x.cells[0].Float(); math.IsNaN(f) || math.IsInf(f, 0) {
		w.out, digits = value.AppendNumber(w.out, x.typ, x.cells[0]), false
	} else {
		precision := v.precision
		if precision == absent {
			precision = 6
		}
		w.out = strconv.AppendFloat(w.out, f, v.letter, precision, 64)
	}
	if v.letter == 'X' {
		for i, digit := range w.out[start:] {
			if digit >= 'a' {
				w.out[start+i] -= 'a' - 'A'
			}
		}
	}
	if v.plus && w.out[start] != '-' {
		w.fill(start, 1, '+')
	}
	return digits
}

func (w *writer) quoted(x item) {
	if x.typ == types.Rune {
		w.write(value.QuoteRune(rune(x.cells[0].Word)))
	} else {
		w.write(value.Quote(w.textOf(x)))
	}
}

// firstCharacters cuts a text to a precision, if there is one.
func firstCharacters(text string, count int) string {
	if count == absent {
		return text
	}
	for i := range text {
		if count == 0 {
			return text[:i]
		}
		count--
	}
	return text
}
