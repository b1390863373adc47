package parser

import (
	"math"
	"strconv"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/lexer"
)

func remarkComment(remark string) string {
	return strings.TrimRight("// "+diag.Printable(remark), " ")
}

func appendLocation(out []byte, place source.Place) []byte {
	number := func(n int) int64 { return int64(min(max(n, 0), math.MaxInt32)) }
	out = append(out, '<')
	if place.File != "" {
		out = append(append(out, spellableFileName(place.File)...), ':')
	}
	out = append(strconv.AppendInt(out, number(place.Line), 10), ':')
	out = strconv.AppendInt(out, number(place.Column), 10)
	if place.EndColumn > 0 {
		out = strconv.AppendInt(append(out, '-'), number(place.EndColumn), 10)
	}
	return append(out, '>')
}

// spellableFileName replaces what a location cannot hold: it has no escapes.
func spellableFileName(name string) string {
	keepAngles := !strings.ContainsAny(name, "<>") || readsAsLocation("<"+strings.Map(withoutControls, name)+":1:1>")
	return strings.Map(func(r rune) rune {
		if !keepAngles && (r == '<' || r == '>') {
			return '?'
		}
		return withoutControls(r)
	}, name)
}

func withoutControls(r rune) rune {
	if diag.IsHazard(r) && r != '\t' {
		return '?'
	}
	return r
}

func readsAsLocation(text string) bool {
	l := lexer.New(text, nil)
	t := l.Next()
	return t.Kind == lexer.Location && t.End == len(text)
}

// Location spells a source location.
func Location(place source.Place) string { return string(appendLocation(nil, place)) }
