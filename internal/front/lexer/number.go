package lexer

import (
	"fmt"
	"strings"

	"doir/internal/rt/clip"
)

const (
	binaryDigits   = "01"
	decimalDigits  = "0123456789"
	upperHexDigits = "0123456789ABCDEF"
	hexDigits      = "0123456789ABCDEFabcdef"

	// longestQuoted keeps a huge literal out of a message.
	longestQuoted = 40
)

func isNegativeWord(text string) bool { return text == "-inf" || text == "-nan" }

func startsNumber(text string) bool {
	if word := text[:min(len(text), len("-inf"))]; isNegativeWord(word) {
		return word == text || !isWordByte(text[len(word)])
	}
	text = strings.TrimPrefix(strings.TrimPrefix(text, "-"), ".")
	return text != "" && isDigit(text[0])
}

// number checks a literal's spelling. It takes in whatever is attached, so that `12abc` is one mistake.
func (l *Lexer) number(start int) Token {
	text, end, plain := l.text, start+1, true
	for ; end < len(text); end++ {
		c := text[end]
		if isDigit(c) {
			continue
		}
		if !isWordByte(c) && c != '.' && (c != '+' && c != '-' || !endsInExponentMark(text[start:end])) {
			break
		}
		plain = false
	}
	spelling := text[start:end]
	if plain || isNegativeWord(spelling) {
		return l.token(Number, start, end)
	}
	if help := misspelling(strings.TrimPrefix(spelling, "-")); help != "" {
		return l.invalid(start, end, fmt.Sprintf("`%s` is not a valid number", clip.Bytes(spelling, longestQuoted)), help)
	}
	if mantissa, exponent, ok := ambiguousHex(spelling); ok {
		mantissa, exponent = clip.Bytes(mantissa, longestQuoted), clip.Bytes(exponent, longestQuoted)
		l.problem(Problem{Start: start, End: end, Warning: true,
			Message: fmt.Sprintf("the `e` in `%se%s` starts an exponent; it is not a hex digit", mantissa, exponent),
			Help:    fmt.Sprintf("write `%[1]sE%[2]s` for the digit, or `%[1]se+%[2]s` for the exponent", mantissa, exponent)})
	}
	return l.token(Number, start, end)
}

func endsInExponentMark(literal string) bool {
	last := literal[len(literal)-1] | 0x20
	return last == 'e' || last == 'p' && strings.EqualFold(radixPrefix(strings.TrimPrefix(literal, "-")), "0x")
}

func radixPrefix(literal string) string { return literal[:min(2, len(literal))] }

// misspelling says what is wrong with an unsigned literal, or gives "".
func misspelling(literal string) string {
	switch strings.ToLower(radixPrefix(literal)) {
	case "0x":
		if mark := strings.IndexAny(literal, "pP"); mark >= 0 {
			if isMantissa(literal[2:mark], hexDigits) && isExponent(literal[mark+1:], decimalDigits) {
				return ""
			}
			return "a `p` follows hex digits, and a power of two in decimal follows it, as in `0x1.8p-3`"
		}
		// Without a sign, an exponent is spelled like more digits.
		mark := strings.IndexAny(literal, "+-") - 1
		if mark < 0 && isMantissa(literal[2:], hexDigits) ||
			mark >= 2 && literal[mark] == 'e' && isMantissa(literal[2:mark], hexDigits) && isExponent(literal[mark+1:], hexDigits) {
			return ""
		}
		return "a hex number looks like `0xFF`, `0x1.8` or `0x1e+2`"
	case "0b":
		if isScaled(literal[2:], binaryDigits) {
			return ""
		}
		return "a binary number has only the digits 0 and 1, as in `0b101` or `0b1.1e10`"
	}
	if isScaled(literal, decimalDigits) {
		return ""
	}
	return "a number looks like `12`, `1.5`, `2e-3`, `0xFF` or `0b101`; a name cannot start with a digit"
}

func isScaled(text, digits string) bool {
	if mark := strings.IndexAny(text, "eE"); mark >= 0 {
		return isMantissa(text[:mark], digits) && isExponent(text[mark+1:], digits)
	}
	return isMantissa(text, digits)
}

func isMantissa(text, digits string) bool {
	whole, fraction, _ := strings.Cut(text, ".")
	return len(whole)+len(fraction) > 0 && strings.TrimLeft(whole, digits) == "" && strings.TrimLeft(fraction, digits) == ""
}

func isExponent(text, digits string) bool {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		text = text[1:]
	}
	return isDigits(text, digits)
}

func isDigits(text, digits string) bool { return text != "" && strings.TrimLeft(text, digits) == "" }

// ambiguousHex splits a literal such as `0x1e2`, which has an exponent but looks like an integer.
func ambiguousHex(literal string) (mantissa, exponent string, ok bool) {
	mantissa, exponent, _ = strings.Cut(literal, "e")
	prefix := strings.IndexAny(mantissa, "xX")
	return mantissa, exponent, prefix >= 0 && isDigits(mantissa[prefix+1:], upperHexDigits) && isDigits(exponent, upperHexDigits)
}
