package lexer

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

func (l *Lexer) string(start int) Token {
	end, closed := l.stringEnd(start)
	if !closed {
		l.problem(Problem{Start: start, End: start + 1, Unclosed: true,
			Message: "this string is never closed", Help: "end it with `\"`"})
		return l.token(Invalid, start, l.lineEnd(start))
	}
	escaped := strings.Contains(l.text[start:end], `\`)
	if !l.checkEncoding(start, end) || escaped && !l.checkEscapes(start+1, end-1) {
		return l.token(Invalid, start, end)
	}
	l.at = end
	return Token{Kind: String, cooked: escaped, Start: start, End: end}
}

// stringEnd finds the offset after the closing quote. A quote on a later line with a word
// attached to it cannot end a valid string: it opens the next one, and this one is unclosed.
func (l *Lexer) stringEnd(start int) (end int, closed bool) {
	if start < l.unclosedUntil {
		return 0, false
	}
	text, multiline := l.text, false
	for end = start + 1; end < len(text) && text[end] != '"'; end++ {
		multiline = multiline || text[end] == '\n'
		if text[end] == '\\' {
			end++
		}
	}
	if end >= len(text) || multiline && (l.continuesName(end+1) || l.startsName(end+1)) {
		l.unclosedUntil = end
		return 0, false
	}
	return end + 1, true
}

// checkEscapes reports the first bad escape of a string.
func (l *Lexer) checkEscapes(at, end int) bool {
	var scratch [utf8.UTFMax]byte
	for {
		next := strings.IndexByte(l.text[at:end], '\\')
		if next < 0 {
			return true
		}
		at += next
		_, size := appendEscape(scratch[:0], l.text[at:end])
		if size == 0 {
			l.problem(badEscape(l.text, at))
			return false
		}
		at += size
	}
}

func badEscape(text string, at int) Problem {
	r, size := utf8.DecodeRuneInString(text[at+1:])
	p := Problem{Start: at, End: at + 1 + size, Message: fmt.Sprintf("unknown escape `\\%c`", r),
		Help: `the escapes are \n \r \t \0 \\ \" \xHH and \u{H…}`}
	switch r {
	case 'x':
		p.Message, p.Help = "malformed `\\x` escape", "it takes two hex digits, as in `\\x41`"
	case 'u':
		p.Message, p.Help = "malformed `\\u` escape", "it takes a code point up to 10FFFF that is not a surrogate, as in `\\u{3bb}`"
	case '\n':
		p.Message = "unknown escape: `\\` at the end of a line"
	}
	return p
}

// appendEscape resolves the escape that text starts with, and gives its length, or 0 if it is bad.
func appendEscape(out []byte, text string) ([]byte, int) {
	if simple := strings.IndexByte(`nrt0\"`, text[1]); simple >= 0 {
		return append(out, "\n\r\t\x00\\\""[simple]), 2
	}
	if text[1] == 'x' && len(text) >= 4 {
		if b, err := strconv.ParseUint(text[2:4], 16, 8); err == nil {
			return append(out, byte(b)), 4
		}
	}
	if rest, ok := strings.CutPrefix(text, `\u{`); ok {
		digits, _, closed := strings.Cut(rest, "}")
		if r, err := strconv.ParseUint(digits, 16, 31); closed && err == nil && utf8.ValidRune(rune(r)) {
			return utf8.AppendRune(out, rune(r)), len(digits) + 4
		}
	}
	return out, 0
}

// unescape resolves the escapes of a string that checkEscapes has passed.
func unescape(text string) string {
	out := make([]byte, 0, len(text))
	for {
		next := strings.IndexByte(text, '\\')
		if next < 0 {
			return string(append(out, text...))
		}
		var size int
		out, size = appendEscape(append(out, text[:next]...), text[next:])
		text = text[next+size:]
	}
}
