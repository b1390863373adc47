package lexer

import (
	"math"
	"strings"
)

// maxAngleDepth bounds the `<>` nested in a location, so that no byte is scanned more often than this.
const maxAngleDepth = 4

// Place is what a Location token says. File is empty, and EndColumn is 0, if they are left out.
type Place struct {
	File                    string
	Line, Column, EndColumn int
}

// Place reads a Location token.
func (l *Lexer) Place(t Token) Place {
	place, _ := readPlace(l.text[t.Start+1 : t.End-1])
	return place
}

// angle reads a source location, or else the `<` that opens type arguments.
func (l *Lexer) angle(start int) Token {
	end := l.closingAngle(start)
	if end < 0 {
		return l.token(LeftAngle, start, start+1)
	}
	place, ok := readPlace(l.text[start+1 : end])
	switch {
	case !ok && spansLines(l.text[start+1:end]):
		return l.invalid(start, end+1, "a source location cannot span lines", "write `<file:line:column>` for where it starts")
	case !ok && lacksColumn(l.text[start+1:end]):
		return l.invalid(start, end+1, "this source location needs a column after its line", "write `<file:line:column>`")
	case !ok:
		return l.token(LeftAngle, start, start+1)
	case min(place.Line, place.Column, place.EndColumn) < 0:
		return l.invalid(start, end+1, "a number in this source location is too large", "")
	case !l.checkEncoding(start, end):
		return l.token(Invalid, start, end+1)
	}
	return l.token(Location, start, end+1)
}

// spansLines reports whether a text is `file:line:column-line:column`.
func spansLines(text string) bool {
	rest, _, _ := cutNumber(text)
	start, ok := readPlace(strings.TrimSuffix(rest, ":"))
	return ok && start.EndColumn != 0 && lacksColumn(text)
}

// lacksColumn reports whether a text is `file:line`, and could not be type arguments with a comment or a string among them.
func lacksColumn(text string) bool {
	file, _, numbered := cutNumber(text)
	return numbered && strings.HasSuffix(file, ":") && !strings.ContainsAny(file, "\"'{(") && !strings.Contains(file, "//") && !strings.Contains(file, "/*")
}

func (l *Lexer) closingAngle(start int) int {
	depth := 0
	for at := start; at < len(l.text) && l.text[at] != '\n' && depth <= maxAngleDepth; at++ {
		switch l.text[at] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return at
			}
		}
	}
	return -1
}

// readPlace reads from the right, since a file name may hold colons.
func readPlace(text string) (place Place, ok bool) {
	text, place.Column, ok = cutNumber(text)
	if rest, ranged := strings.CutSuffix(text, "-"); ok && ranged {
		place.EndColumn = place.Column
		text, place.Column, ok = cutNumber(rest)
	}
	text, separated := strings.CutSuffix(text, ":")
	if !ok || !separated {
		return Place{}, false
	}
	text, place.Line, ok = cutNumber(text)
	place.File, separated = strings.CutSuffix(text, ":")
	return place, ok && (separated || text == "")
}

// cutNumber takes the digits off the end of text. A number that is too large comes back as -1.
func cutNumber(text string) (rest string, n int, ok bool) {
	start := len(text)
	for start > 0 && isDigit(text[start-1]) {
		start--
	}
	var value int64
	for i := start; i < len(text); i++ {
		if value = value*10 + int64(text[i]-'0'); value > math.MaxInt32 {
			return text[:start], -1, true
		}
	}
	return text[:start], int(value), start < len(text)
}
