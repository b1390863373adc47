package lexer

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const falseQuotes = "'`“”„‘’«»"

// stray reports a character that starts no token, naming the likely cause.
func (l *Lexer) stray(start int) Token {
	r, size := utf8.DecodeRuneInString(l.text[start:])
	end := start + size
	message, help := fmt.Sprintf("unexpected character `%c`", r), ""
	switch {
	case strings.ContainsRune(falseQuotes, r):
		end, help = l.falseQuoteEnd(end), "write a string between straight double quotes: \"text\""
		if r >= utf8.RuneSelf {
			message = fmt.Sprintf("the curly quote `%c` does not start a string", r)
		}
	case r == '#':
		end, help = l.lineEnd(start), "a comment starts with `//`"
	case strings.ContainsRune("+-/%!&^~", r):
		help = "DOIR has no operators: call a function, as in `add(a, b)`"
	case r == '.':
		help = "a dot joins two names with no space around it, as in `a.add(b)`"
	case r == '[' || r == ']':
		help = "an array is written `{1, 2}`, and `pointer.offset(array, i)` points to an element"
	case r == '−' || r == '–':
		help = "a negative number starts with a plain `-`"
	case !unicode.IsGraphic(r):
		message = fmt.Sprintf("unexpected character %U", r)
	case r >= utf8.RuneSelf:
		message += fmt.Sprintf(" (%U)", r)
	}
	return l.invalid(start, end, message, help)
}

// falseQuoteEnd takes in what was meant as a string, so that it is one mistake.
func (l *Lexer) falseQuoteEnd(from int) int {
	for i, r := range l.text[from:] {
		if r == '\n' {
			break
		}
		if r == '"' || strings.ContainsRune(falseQuotes, r) {
			return from + i + utf8.RuneLen(r)
		}
	}
	return from
}

func isFalseSpace(r rune) bool {
	return r >= utf8.RuneSelf && (unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF')
}

// skipFalseSpace reports characters that only look like space, and then treats them as space.
func (l *Lexer) skipFalseSpace(start int) bool {
	rest := l.text[start:]
	r, _ := utf8.DecodeRuneInString(rest)
	if !isFalseSpace(r) {
		return false
	}
	l.at = len(l.text) - len(strings.TrimLeftFunc(rest, func(r rune) bool { return r == ' ' || isFalseSpace(r) }))
	what := "a Unicode space"
	switch r {
	case '\u00A0', '\u202F':
		what = "a no-break space"
	case '\u200B':
		what = "a zero-width space"
	case '\uFEFF':
		what = "a byte-order mark"
	}
	l.problem(Problem{Start: start, End: l.at,
		Message: fmt.Sprintf("%s (%U) is not allowed here", what, r), Help: "replace it with a plain space"})
	return true
}

// checkEncoding reports whether a token is valid UTF-8.
func (l *Lexer) checkEncoding(start, end int) bool {
	if utf8.ValidString(l.text[start:end]) {
		return true
	}
	for at := start; !l.encodingReported; {
		r, size := utf8.DecodeRuneInString(l.text[at:end])
		if r == utf8.RuneError && size == 1 {
			l.encodingReported = true
			l.problem(Problem{Start: at, End: at + 1, Encoding: true,
				Message: fmt.Sprintf("the file's encoding is not UTF-8: byte 0x%02X is invalid", l.text[at]),
				Help:    "it may be Latin-1 or Windows-1252; save the file as UTF-8"})
		}
		at += size
	}
	return false
}
