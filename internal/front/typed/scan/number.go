package scan

import (
	"fmt"
	"strconv"
	"strings"
)

func (s *scanner) number() {
	kind, end := Int, s.digitsEnd(s.at)
	// In `t.0.1` the digits are positions, not a float.
	afterDot := len(s.Tokens) > 0 && s.Tokens[len(s.Tokens)-1].Text == "."
	if base, _ := radix(s.text[s.at:]); base != 10 && !afterDot {
		s.prefixedNumber()
		return
	}
	if !afterDot && s.byteAt(end) == '.' && isDigit(s.byteAt(end+1)) {
		kind, end = Float, s.digitsEnd(end+1)
	}
	if !afterDot && s.byteAt(end)|0x20 == 'e' {
		digits := end + 1
		if sign := s.byteAt(digits); sign == '+' || sign == '-' {
			digits++
		}
		if isDigit(s.byteAt(digits)) {
			kind, end = Float, s.digitsEnd(digits)
		} else if s.wordEnd(end) == end+1 {
			s.refuse(digits, "the exponent has no digits", "write it as in `2.5e3`")
			return
		}
	}
	switch whole := s.wordEnd(end); {
	case whole == end:
		s.emit(kind, end)
	case s.text[end] == '_':
		s.refuse(whole, "a number cannot hold `_`", "write the digits without separators")
	default:
		s.refuse(whole, fmt.Sprintf("`%s` is not a number", Clip(s.text[s.at:whole])), "a number has no suffix, and a name cannot start with a digit")
	}
}

func (s *scanner) digitsEnd(at int) int {
	for isDigit(s.byteAt(at)) {
		at++
	}
	return at
}

func (s *scanner) prefixedNumber() {
	end := s.wordEnd(s.at)
	text := s.text[s.at:end]
	base, digits := radix(text)
	allowed := "0123456789abcdef"[:base]
	if digits == "" || strings.Trim(strings.ToLower(digits), allowed) != "" {
		s.refuse(end, fmt.Sprintf("`%s` is not a number", Clip(text)), fmt.Sprintf("`%s` is followed by digits from `0` to `%c`", text[:2], allowed[base-1]))
		return
	}
	s.emit(Int, end)
}

func radix(text string) (base int, digits string) {
	switch text[:min(2, len(text))] {
	case "0x":
		return 16, text[2:]
	case "0o":
		return 8, text[2:]
	case "0b":
		return 2, text[2:]
	}
	return 10, text
}

// IntValue gives the value of an Int token, if it has at most 64 bits.
func IntValue(text string) (uint64, bool) {
	base, digits := radix(text)
	value, err := strconv.ParseUint(digits, base, 64)
	return value, err == nil
}

// IsByteLike reports whether an Int token is a hex literal of two digits.
func IsByteLike(text string) bool { return len(text) == 4 && text[1] == 'x' }
