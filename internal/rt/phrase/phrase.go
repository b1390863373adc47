// Package phrase has the helpers for wording a message that a running program and the compiler both need.
package phrase

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Plural gives a count with its noun, such as "1 call" or "2 calls".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// RuneStart moves an offset back to the start of its character, so that quoted text can be cut there.
func RuneStart(text string, at int) int {
	for limit := max(at-utf8.UTFMax+1, 0); at > limit && !utf8.RuneStart(text[at]); {
		at--
	}
	return at
}

// Printable spells out the characters that could drive a terminal, or break or reorder a line.
// Invalid bytes become U+FFFD.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case !IsHazard(r):
			out.WriteRune(r)
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\t':
			out.WriteString(`\t`)
		case r <= unicode.MaxASCII:
			fmt.Fprintf(&out, `\x%02X`, r)
		default:
			fmt.Fprintf(&out, `\u{%X}`, r)
		}
	}
	return out.String()
}

// IsHazard reports whether a character could drive a terminal, or break or reorder a line.
func IsHazard(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
