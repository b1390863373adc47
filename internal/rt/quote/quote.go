// Package quote writes text as DOIR's literals spell it, for values that are shown and for messages.
package quote

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Append appends a text between two quote marks, with escapes for the mark, control characters and bad bytes.
func Append(out []byte, text string, quote byte) []byte {
	const escaped, letters = "\\\n\r\t\x00", `\nrt0`
	out = append(out, quote)
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch escape := strings.IndexByte(escaped, text[0]); {
		case text[0] == quote:
			out = append(out, '\\', quote)
		case escape >= 0:
			out = append(out, '\\', letters[escape])
		case r < ' ', r == '\x7f', r == utf8.RuneError && size == 1:
			out = fmt.Appendf(out, `\x%02x`, text[0])
		default:
			out = append(out, text[:size]...)
		}
		text = text[size:]
	}
	return append(out, quote)
}
