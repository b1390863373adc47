package scan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// closingQuote gives the offset of the quote that ends a literal, or else of the first newline if
// oneLine is set, or of the end of the file.
func (s *scanner) closingQuote(open int, oneLine bool) (at int, found bool) {
	for at = open + 1; at < len(s.text); at++ {
		switch c := s.text[at]; {
		case c == s.text[open]:
			return at, true
		case c == '\n' && oneLine:
			return at, false
		case c == '\\' && s.byteAt(at+1) != '\n':
			at++
		}
	}
	return len(s.text), false
}

// checkpoint is a place that the scanner can go back to.
type checkpoint struct {
	at, tokens, problems int
	startsLine           bool
}

// refuseUnclosed takes back all since the line's first string, since any of them may be the one that lacks a quote.
func (s *scanner) refuseUnclosed(end int) {
	first, message := s.firstQuoted, "this string is never closed"
	if first.at != s.at {
		message = "one of these strings is never closed"
	}
	s.at, s.startsLine, s.Tokens, s.Problems = first.at, first.startsLine, s.Tokens[:first.tokens], s.Problems[:first.problems]
	s.refuse(end, message, "add the missing `\"`")
}

// quoted reads a string or bytes literal.
func (s *scanner) quoted(kind Kind, open int) {
	if s.firstQuoted == nil {
		s.firstQuoted = &checkpoint{s.at, len(s.Tokens), len(s.Problems), s.startsLine}
	}
	end, found := s.closingQuote(open, true)
	if !found && open >= s.doubtedUntil {
		lineEnd := end
		if end, found = s.closingQuote(open, false); !found || isWordByte(s.byteAt(end+1)) {
			s.lostQuote = true
		}
		// A quote that leaves an odd number on its line more likely opens another string.
		if s.wary && found && strings.Count(s.text[end+1:s.lineEnd(end)], `"`)%2 == 1 {
			found = false
		}
		if !found {
			s.doubtedUntil, end = end, lineEnd
		} else {
			s.firstQuoted = nil
		}
	}
	if !found {
		s.refuseUnclosed(end)
		return
	}
	if !s.checkEscapes(open+1, end) {
		kind = Bad
	}
	s.emit(kind, end+1)
}

func (s *scanner) runeLiteral() {
	end, found := s.closingQuote(s.at, true)
	switch {
	case !found && strings.HasPrefix(s.text[s.at:], "'\n'"):
		s.emit(Rune, s.at+3)
	case !found:
		s.refuse(end, "this rune is never closed", "end it with `'`")
	case !s.checkEscapes(s.at+1, end):
		s.emit(Bad, end+1)
	case utf8.RuneCountInString(TextValue(s.text[s.at:end+1])) != 1:
		s.refuse(end+1, "a rune is exactly one character", "a string goes in double quotes")
	default:
		s.emit(Rune, end+1)
	}
}

func (s *scanner) checkEscapes(start, end int) bool {
	good := s.checkEncoding(start, end)
	for at := start; at < end; at++ {
		if s.text[at] != '\\' {
			continue
		}
		_, size, problem := escape(s.text[at:end])
		if problem != "" {
			s.report(at, at+size, problem, `the escapes are \n \r \t \0 \\ \" \' \xHH and \uHHHH`)
			good = false
		}
		at += size - 1
	}
	return good
}

// escape reads the escape that text starts with.
func escape(text string) (r rune, size int, problem string) {
	letter, width := utf8.DecodeRuneInString(text[1:])
	if i := strings.IndexRune(`nrt0\"'`, letter); i >= 0 {
		return rune("\n\r\t\x00\\\"'"[i]), 2, ""
	}
	digits := 2
	switch letter {
	case 'x':
	case 'u':
		digits = 4
	case '\n':
		return 0, 1, "a backslash cannot end a line"
	default:
		return 0, 1 + width, fmt.Sprintf("unknown escape `\\%c`", letter)
	}
	size = 2 + digits
	code, err := strconv.ParseUint(text[2:min(size, len(text))], 16, 32)
	switch {
	case err != nil || size > len(text):
		return 0, 2, fmt.Sprintf("`\\%c` needs %d hex digits", letter, digits)
	case !utf8.ValidRune(rune(code)):
		return 0, size, fmt.Sprintf("`%s` is half of a surrogate pair, not a character", text[:size])
	}
	return rune(code), size, ""
}

// TextValue gives the value of a String, Rune or Bytes token.
func TextValue(literal string) string {
	isBytes := literal[0] == 'b'
	text := strings.TrimPrefix(literal, "b")
	text = text[1 : len(text)-1]
	var value []byte
	for {
		at := strings.IndexByte(text, '\\')
		if at < 0 {
			return string(value) + text
		}
		r, size, _ := escape(text[at:])
		if value = append(value, text[:at]...); isBytes && text[at+1] == 'x' {
			value = append(value, byte(r))
		} else {
			value = utf8.AppendRune(value, r)
		}
		text = text[at+size:]
	}
}

// SourceOffset gives the offset in a String token of an offset in its value.
func SourceOffset(literal string, offset int) int {
	at := 1
	for offset > 0 && at < len(literal)-1 {
		written, meant := 1, 1
		if literal[at] == '\\' {
			r, size, _ := escape(literal[at:])
			written, meant = size, utf8.RuneLen(r)
		}
		at, offset = at+written, offset-meant
	}
	return at
}
