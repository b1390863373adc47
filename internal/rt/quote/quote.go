// Package quote writes text as DOIR's literals spell it, for values that are shown and for messages.
package quote

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Append adds the literal for a text between two marks, as a running program shows it.
func Append(out []byte, text string, mark byte) []byte {
	return style{byteEscape: `\x%02x`}.append(out, text, mark)
}

// AppendSource adds a string literal for a program's text, where nothing may hide from a reader.
func AppendSource(out []byte, text string) []byte {
	return style{byteEscape: `\x%02X`, escapesUnseen: true}.append(out, text, '"')
}

type style struct {
	// byteEscape is the format of a control character, or of a byte that is not UTF-8.
	byteEscape string
	// escapesUnseen spells out the characters beyond ASCII that do not print.
	escapesUnseen bool
}

func (s style) append(out []byte, text string, mark byte) []byte {
	const escaped, letters = "\\\n\r\t\x00", `\nrt0`
	out = append(out, mark)
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch escape := strings.IndexByte(escaped, text[0]); {
		case text[0] == mark:
			out = append(out, '\\', mark)
		case escape >= 0:
			out = append(out, '\\', letters[escape])
		case size == 1 && (r < ' ' || r > '~'):
			out = fmt.Appendf(out, s.byteEscape, text[0])
		case s.escapesUnseen && !unicode.IsPrint(r):
			out = fmt.Appendf(out, `\u{%X}`, r)
		default:
			out = append(out, text[:size]...)
		}
		text = text[size:]
	}
	return append(out, mark)
}
