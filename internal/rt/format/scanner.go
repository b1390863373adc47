package format

import (
	"strings"
	"unicode/utf8"
)

// scanner reads a format string of either syntax.
type scanner struct {
	text string
	at   int
}

func (s *scanner) done() bool { return s.at == len(s.text) }

// until takes the text before the next marker, or all that is left.
func (s *scanner) until(marker byte) string {
	rest := s.text[s.at:]
	if end := strings.IndexByte(rest, marker); end >= 0 {
		rest = rest[:end]
	}
	s.at += len(rest)
	return rest
}

// skip takes a byte if it is next.
func (s *scanner) skip(b byte) bool {
	if s.done() || s.text[s.at] != b {
		return false
	}
	s.at++
	return true
}

// character takes one character. It gives 0 for any beyond ASCII, since none of those means anything.
func (s *scanner) character() byte {
	r, size := utf8.DecodeRuneInString(s.text[s.at:])
	s.at += size
	if r >= utf8.RuneSelf {
		return 0
	}
	return byte(r)
}

// number takes decimal digits. It gives absent for none, and maxWidth+1 for anything larger.
func (s *scanner) number() int {
	n := absent
	for ; !s.done() && '0' <= s.text[s.at] && s.text[s.at] <= '9'; s.at++ {
		n = min(max(n, 0)*10+int(s.text[s.at]-'0'), maxWidth+1)
	}
	return n
}

// since gives the span from an offset to here.
func (s *scanner) since(start int) Span { return Span{start, s.at} }

// mistake blames what was read since an offset. The message has a `%s` for it.
func (s *scanner) mistake(start int, message string) *Mistake {
	return mistakef(s.since(start), message, spelling(s.text, s.since(start)))
}

const tooWide = "%s is too large: a width or a precision is at most 1000000"
