package scan

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// stray reports a character that starts no token.
func (s *scanner) stray() {
	r, size := utf8.DecodeRuneInString(s.text[s.at:])
	end := s.at + size
	switch {
	case r == ';':
		s.skip(end, "unexpected `;`", "a statement needs no semicolon; remove it")
	case r == '\u00A0' || r == '\u202F':
		s.skip(end, fmt.Sprintf("unexpected no-break space (%U)", r), "replace it with an ordinary space")
	case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
		s.skip(end, fmt.Sprintf("unexpected invisible character %U", r), "remove it, or replace it with an ordinary space")
	case strings.ContainsRune("“”„‘’", r):
		s.refuse(s.strayQuoteEnd(end, "“”‘’\"'"), fmt.Sprintf("the curly quote `%c` does not start a string", r),
			"use straight quotes: `\"` for a string, `'` for a rune")
	case r == '`':
		s.refuse(s.strayQuoteEnd(end, "`"), "a backtick does not start a string", "use double quotes")
	case unicode.IsGraphic(r) && r < utf8.RuneSelf:
		s.refuse(end, fmt.Sprintf("unexpected character `%c`", r), "")
	case unicode.IsGraphic(r):
		s.refuse(end, fmt.Sprintf("unexpected character `%c` (%U)", r, r), "")
	default:
		s.refuse(end, fmt.Sprintf("unexpected character %U", r), "")
	}
}

// skip reports the text up to end, and reads on as if it were space.
func (s *scanner) skip(end int, message, help string) {
	s.report(s.at, end, message, help)
	s.at = end
}

// strayQuoteEnd gives the end of what was meant as a string: the next of the quotes, or the line's end.
func (s *scanner) strayQuoteEnd(from int, quotes string) int {
	for i, r := range s.text[from:] {
		if r == '\n' {
			return from + i
		}
		if strings.ContainsRune(quotes, r) {
			return from + i + utf8.RuneLen(r)
		}
	}
	return len(s.text)
}

// foreignComment reads a comment of another language.
func (s *scanner) foreignComment() {
	marker, help := s.text[s.at:s.at+1], "a comment starts with `--`, and runs to the end of its line"
	if marker == "/" {
		marker = s.text[s.at : s.at+2]
	}
	if marker == "//" && !s.startsLine {
		help += "; `/` divides integers"
	}
	s.report(s.at, s.at+len(marker), fmt.Sprintf("`%s` does not start a comment", marker), help)
	if marker != "/*" {
		s.comment(s.lineEnd(s.at))
	} else if length := strings.Index(s.text[s.at:], "*/"); length >= 0 {
		s.comment(s.at + length + len("*/"))
	} else {
		s.comment(len(s.text))
	}
}

// checkEncoding reports whether some text is UTF-8. Only a file's first invalid byte gets a message.
func (s *scanner) checkEncoding(start, end int) bool {
	for at := start; at < end; {
		r, size := utf8.DecodeRuneInString(s.text[at:end])
		if r == utf8.RuneError && size == 1 {
			if s.firstTime("invalid byte") {
				s.report(at, at+1, fmt.Sprintf("the byte 0x%02X is not valid UTF-8", s.text[at]),
					"the file may be Latin-1 or Windows-1252; save it as UTF-8")
			}
			return false
		}
		at += size
	}
	return true
}
