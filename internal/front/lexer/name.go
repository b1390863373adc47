package lexer

import (
	"unicode"
	"unicode/utf8"
)

func isDigit(c byte) bool { return c-'0' < 10 }

func isWordByte(c byte) bool { return (c|0x20)-'a' < 26 || isDigit(c) || c == '_' }

// name reads a plain or dotted name, or a reserved word.
func (l *Lexer) name(start int) Token {
	text, end, ascii := l.text, start, true
	if text[start] == '%' && !l.continuesName(start+1) {
		return l.stray(start)
	}
	for {
		if text[end] == '%' {
			end++
		}
		for end < len(text) && isWordByte(text[end]) {
			end++
		}
		if end < len(text) && text[end] >= utf8.RuneSelf {
			end, ascii = l.wordEnd(end), false
		}
		if end == len(text) || text[end] != '.' || !l.startsName(end+1) {
			break
		}
		end++
	}
	l.at = end
	switch {
	case text[start] == '%' && ascii:
		return Token{Kind: Name, Start: start, End: end}
	case !ascii && !l.checkEncoding(start, end):
		return Token{Kind: Invalid, Start: start, End: end}
	}
	return Token{Kind: wordKind(text[start:end]), cooked: !ascii, Start: start, End: end}
}

func (l *Lexer) wordEnd(at int) int {
	for l.continuesName(at) {
		_, size := utf8.DecodeRuneInString(l.text[at:])
		at += size
	}
	return at
}

// startsName and continuesName accept invalid bytes, so that a name in Latin-1 is one bad token.
func (l *Lexer) startsName(at int) bool {
	r, size := utf8.DecodeRuneInString(l.text[at:])
	switch {
	case r == '%':
		return l.continuesName(at + 1)
	case r < utf8.RuneSelf:
		return isWordByte(byte(r)) && !isDigit(byte(r))
	}
	return size == 1 || isXIDStart(r)
}

func (l *Lexer) continuesName(at int) bool {
	r, size := utf8.DecodeRuneInString(l.text[at:])
	if r < utf8.RuneSelf {
		return isWordByte(byte(r))
	}
	return size == 1 || isXIDContinue(r)
}

// isXIDStart and isXIDContinue derive the properties as UAX #31 does: package unicode has no tables for them.
func isXIDStart(r rune) bool {
	switch r {
	case 0x0E33, 0x0EB3, 0xFF9E, 0xFF9F:
		return false
	}
	return unicode.In(r, unicode.L, unicode.Nl, unicode.Other_ID_Start) && !excludedFromXID(r)
}

func isXIDContinue(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Nl, unicode.Other_ID_Start,
		unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue) && !excludedFromXID(r)
}

func excludedFromXID(r rune) bool {
	switch r {
	case 0x037A, 0x2E2F, 0x309B, 0x309C, 0xFDFA, 0xFDFB:
		return true
	}
	return 0xFC5E <= r && r <= 0xFC63 || 0xFE70 <= r && r <= 0xFE7E && r%2 == 0
}
