package scan

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/rt/clip"
)

// Result is all that a file holds.
type Result struct {
	// Tokens ends with an EOF.
	Tokens   []Token
	Comments []source.Span
	Problems []diag.Diagnostic
}

type scanner struct {
	Result
	file *source.File
	text string
	at   int

	startsLine bool
	indent     int32

	// lostQuote says that a string seems to lack its end. A wary scan then doubts each string that spans lines.
	lostQuote, wary bool
	// doubtedUntil is the end of the latest string that was doubted.
	doubtedUntil int
	// firstQuoted is where the strings of this line began, if it has any.
	firstQuoted *checkpoint
	// reported holds the causes that get one report a file.
	reported map[string]bool
}

// File scans a file.
func File(file *source.File) Result {
	s := scanWith(file, false)
	if s.lostQuote {
		s = scanWith(file, true)
	}
	return s.Result
}

func scanWith(file *source.File, wary bool) *scanner {
	s := &scanner{file: file, text: file.Text, wary: wary, reported: map[string]bool{}}
	s.Tokens = make([]Token, 0, len(s.text)/5+1)
	s.startLine()
	for s.at < len(s.text) {
		s.next()
	}
	s.startsLine, s.indent = true, 0
	s.emit(EOF, s.at)
	return s
}

func (s *scanner) next() {
	switch c, rest := s.text[s.at], s.text[s.at:]; {
	case c == '\n':
		s.at++
		s.startLine()
	case c == ' ' || c == '\t' || c == '\r':
		s.at++
	case strings.HasPrefix(rest, "--"):
		s.comment(s.lineEnd(s.at))
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"), c == '#':
		s.foreignComment()
	case c == '"':
		s.quoted(String, s.at)
	case strings.HasPrefix(rest, `b"`):
		s.quoted(Bytes, s.at+1)
	case c == '\'':
		s.runeLiteral()
	case isDigit(c):
		s.number()
	case s.wordEnd(s.at) > s.at:
		s.word()
	case punctuationLength(rest) > 0:
		s.emit(Punct, s.at+punctuationLength(rest))
	default:
		s.stray()
	}
}

func (s *scanner) startLine() {
	rest := s.text[s.at:]
	s.firstQuoted = nil
	s.startsLine, s.indent = true, int32(len(rest)-len(strings.TrimLeft(rest, " \t")))
}

func (s *scanner) span(start, end int) source.Span {
	return source.Span{Start: s.file.Pos(start), End: s.file.Pos(end)}
}

// emit makes a token of the text up to end.
func (s *scanner) emit(kind Kind, end int) {
	s.Tokens = append(s.Tokens, Token{kind, s.startsLine, s.indent, s.span(s.at, end), s.text[s.at:end]})
	s.at, s.startsLine = end, false
}

func (s *scanner) comment(end int) {
	s.Comments = append(s.Comments, s.span(s.at, end))
	s.at = end
}

func (s *scanner) report(start, end int, message, help string) {
	s.Problems = append(s.Problems, diag.Diagnostic{At: s.span(start, end), Message: message, Help: help})
}

// refuse reports the text up to end, and makes it a Bad token.
func (s *scanner) refuse(end int, message, help string) {
	s.report(s.at, end, message, help)
	s.emit(Bad, end)
}

func (s *scanner) firstTime(cause string) bool {
	first := !s.reported[cause]
	s.reported[cause] = true
	return first
}

func (s *scanner) lineEnd(from int) int {
	if length := strings.IndexByte(s.text[from:], '\n'); length >= 0 {
		return from + length
	}
	return len(s.text)
}

func (s *scanner) byteAt(offset int) byte {
	if offset < len(s.text) {
		return s.text[offset]
	}
	return 0
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool { return c == '_' || isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' }

// wordEnd takes in other alphabets and invalid bytes too, so that such a name is one mistake.
func (s *scanner) wordEnd(at int) int {
	for at < len(s.text) {
		if isWordByte(s.text[at]) {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(s.text[at:])
		if invalid := r == utf8.RuneError && size == 1; !invalid && !unicode.IsLetter(r) && !unicode.IsMark(r) {
			break
		}
		at += size
	}
	return at
}

func (s *scanner) word() {
	end := s.wordEnd(s.at)
	switch word := s.text[s.at:end]; {
	case IsKeyword(word):
		s.emit(Keyword, end)
	case !s.checkEncoding(s.at, end):
		s.emit(Bad, end)
	default:
		if utf8.RuneCountInString(word) != len(word) && s.firstTime(word) {
			s.report(s.at, end, fmt.Sprintf("the name `%s` is not ASCII", Clip(word)), "a name is made of `a` to `z`, `A` to `Z`, digits and `_`")
		}
		s.emit(Name, end)
	}
}

// Clip shortens text that a message quotes.
func Clip(text string) string {
	const longest = 120
	return clip.Bytes(text, longest)
}
