package main

import (
	"fmt"
	"strings"
	"text/scanner"
	"unicode"
)

// A form is a word, such as `x`, `42` or `"hi"`, or else a list of forms.
type form struct {
	at    scanner.Position
	word  string
	items []form
}

// head gives the word that a list starts with, if any.
func (f form) head() string {
	if len(f.items) == 0 {
		return ""
	}
	return f.items[0].word
}

// mistakes keeps the first error, so that reading and compiling can carry on without tests.
type mistakes struct{ first error }

func (m *mistakes) add(at scanner.Position, format string, args ...any) {
	if m.first == nil {
		m.first = fmt.Errorf("%s: %s", at, fmt.Sprintf(format, args...))
	}
}

type reader struct {
	mistakes
	input scanner.Scanner
}

// read gives a file's forms as one list.
func read(file, source string) (form, error) {
	var r reader
	r.input.Init(strings.NewReader(source))
	r.input.Filename = file
	r.input.Mode = scanner.ScanIdents | scanner.ScanStrings
	r.input.IsIdentRune = func(c rune, _ int) bool {
		return unicode.IsGraphic(c) && !unicode.IsSpace(c) && !strings.ContainsRune(`();"`, c)
	}
	r.input.Error = func(s *scanner.Scanner, message string) { r.add(s.Pos(), "%s", message) }
	program := r.list(r.input.Pos(), scanner.EOF)
	return program, r.first
}

func (r *reader) list(at scanner.Position, end rune) form {
	list := form{at: at}
	for r.first == nil {
		switch r.input.Scan() {
		case end:
			return list
		case scanner.Ident, scanner.String:
			list.items = append(list.items, form{at: r.input.Position, word: r.input.TokenText()})
		case '(':
			list.items = append(list.items, r.list(r.input.Position, ')'))
		case ';':
			for r.input.Peek() != '\n' && r.input.Peek() != scanner.EOF {
				r.input.Next()
			}
		case scanner.EOF:
			r.add(at, "this ( is never closed")
		default:
			r.add(r.input.Position, "unexpected %q", r.input.TokenText())
		}
	}
	return list
}
