// Package lexer turns the bytes of a DOIR file into text, and that text into tokens.
//
// Decode deals with encodings and line ends once, so the rest sees only UTF-8 and "\n". A token is a range
// of that text, and Value makes its string on demand. The lexer never stops at a mistake: it reports a
// Problem and moves on. An Invalid token has been reported already, so the parser says no more about it.
package lexer

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Lexer reads tokens one at a time. It holds no buffer, so a copy is a cheap way to look ahead.
type Lexer struct {
	text   string
	at     int
	report func(Problem)
	// unclosedUntil is where the search for an unclosed string's end gave up. It is not repeated.
	unclosedUntil int
	// encodingReported keeps a file in the wrong encoding to one error.
	encodingReported bool
}

// New gives a lexer for text from Decode. Problems go to report, which may be nil.
func New(text string, report func(Problem)) Lexer { return Lexer{text: text, report: report} }

// Lookahead gives a lexer that goes on from the same place and reports nothing.
func (l *Lexer) Lookahead() Lexer {
	ahead := *l
	ahead.report = nil
	return ahead
}

// Next gives the next token, and EOF for ever after the last.
func (l *Lexer) Next() Token {
	for {
		text, start := l.text, l.at
		for start < len(text) && (text[start] == ' ' || text[start] == '\t') {
			start++
		}
		if start == len(text) {
			return l.token(EOF, start, start)
		}
		c := text[start]
		switch {
		case punctuation[c] != EOF:
			return l.token(punctuation[c], start, start+1)
		case isDigit(c):
			return l.number(start)
		case isWordByte(c) || c == '%':
			return l.name(start)
		case c < utf8.RuneSelf:
			return l.symbol(start)
		case l.startsName(start):
			return l.name(start)
		case !l.skipFalseSpace(start):
			return l.stray(start)
		}
	}
}

// Value gives a name in NFC, the bytes of a string, or the spelling of any other token.
func (l *Lexer) Value(t Token) string {
	spelling := l.text[t.Start:t.End]
	if t.cooked || t.Kind == String {
		return cook(t, spelling)
	}
	return spelling
}

func cook(t Token, spelling string) string {
	switch {
	case t.Kind != String:
		return norm.NFC.String(spelling)
	case t.cooked:
		return unescape(spelling[1 : len(spelling)-1])
	}
	return spelling[1 : len(spelling)-1]
}

// symbol reads what starts with an ASCII character that does not settle the token's kind.
func (l *Lexer) symbol(start int) Token {
	rest := l.text[start:]
	switch {
	case rest[0] == '"':
		return l.string(start)
	case rest[0] == '<':
		return l.angle(start)
	case strings.HasPrefix(rest, "//"), start == 0 && strings.HasPrefix(rest, "#!"):
		return l.token(Comment, start, l.lineEnd(start))
	case strings.HasPrefix(rest, "/*"):
		return l.blockComment(start)
	case strings.HasPrefix(rest, "..."):
		return l.token(Ellipsis, start, start+3)
	case startsNumber(rest):
		return l.number(start)
	}
	return l.stray(start)
}

func (l *Lexer) blockComment(start int) Token {
	inside, _, closed := strings.Cut(l.text[start+2:], "*/")
	if !closed {
		l.problem(Problem{Start: start, End: start + 2, Unclosed: true,
			Message: "this comment is never closed", Help: "end it with `*/`"})
		return l.token(Invalid, start, len(l.text))
	}
	end := start + len(inside) + 4
	if strings.Contains(inside, "\n") {
		return l.token(MultilineComment, start, end)
	}
	return l.token(Comment, start, end)
}

func (l *Lexer) token(kind Kind, start, end int) Token {
	l.at = end
	return Token{Kind: kind, Start: start, End: end}
}

func (l *Lexer) invalid(start, end int, message, help string) Token {
	l.problem(Problem{Start: start, End: end, Message: message, Help: help})
	return l.token(Invalid, start, end)
}

func (l *Lexer) problem(p Problem) {
	if l.report != nil {
		l.report(p)
	}
}

func (l *Lexer) lineEnd(from int) int {
	if n := strings.IndexByte(l.text[from:], '\n'); n >= 0 {
		return from + n
	}
	return len(l.text)
}
