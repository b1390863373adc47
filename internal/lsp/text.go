package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
	"doir/internal/base/source"
)

const byteOrderMark = "\uFEFF"

// text is the editor's text as the analysis wants it. It maps its own bytes to and from the editor's UTF-16 positions.
type text struct {
	// content has "\n" line ends and no byte-order mark.
	content string
	// lineEnd is the editor's first, and marked says that its text starts with a byte-order mark.
	lineEnd string
	marked  bool

	lineStarts []int
	// wide lists the characters beyond ASCII, so that finding a column takes no longer on a long line.
	wide []wideCharacter
}

// wideCharacter says how many more bytes than UTF-16 units the text has, up to a character's end.
type wideCharacter struct{ end, excess int }

func newText(editors string) *text {
	t := &text{lineEnd: "\n", lineStarts: []int{0}}
	t.content, t.marked = strings.CutPrefix(editors, byteOrderMark)
	if at := strings.IndexByte(t.content, '\r'); at >= 0 {
		if !strings.Contains(t.content[:at], "\n") {
			if t.lineEnd = "\r"; strings.HasPrefix(t.content[at:], "\r\n") {
				t.lineEnd = "\r\n"
			}
		}
		t.content = strings.ReplaceAll(strings.ReplaceAll(t.content, "\r\n", "\n"), "\r", "\n")
	}
	excess := 0
	for at, character := range t.content {
		if character == '\n' {
			t.lineStarts = append(t.lineStarts, at+1)
		} else if character >= utf8.RuneSelf {
			size := utf8.RuneLen(character)
			excess += size - utf16.RuneLen(character)
			t.wide = append(t.wide, wideCharacter{at + size, excess})
		}
	}
	return t
}

// line gives where a line starts, and its text. Lines count from 0, and those past the end are empty.
func (t *text) line(number int) (start int, line string) {
	if number >= len(t.lineStarts) {
		return len(t.content), ""
	}
	start = t.lineStarts[number]
	line, _, _ = strings.Cut(t.content[start:], "\n")
	return start, line
}

func (t *text) unitsBefore(offset int) int {
	count := sort.Search(len(t.wide), func(i int) bool { return t.wide[i].end > offset })
	if count == 0 {
		return offset
	}
	return offset - t.wide[count-1].excess
}

// hiddenUnits counts what the editor has at the start of a line and the content has not.
func (t *text) hiddenUnits(line int) int {
	if line == 0 && t.marked {
		return 1
	}
	return 0
}

func (t *text) position(offset int) protocol.Position {
	offset = min(max(offset, 0), len(t.content))
	line := sort.SearchInts(t.lineStarts, offset+1) - 1
	column := t.hiddenUnits(line) + t.unitsBefore(offset) - t.unitsBefore(t.lineStarts[line])
	return protocol.Position{Line: protocol.UInteger(line), Character: protocol.UInteger(column)}
}

func (t *text) span(r analysis.Range) protocol.Range {
	return protocol.Range{Start: t.position(r.Start), End: t.position(r.End)}
}

func (t *text) offset(at protocol.Position) int {
	start, line := t.line(int(at.Line))
	return start + bytesOfUnits(line, int(at.Character)-t.hiddenUnits(int(at.Line)))
}

// spanOfPlace converts a report's place, which counts characters from 1 and includes its last.
func (t *text) spanOfPlace(place source.Place) protocol.Range {
	start, line := t.line(max(place.Line-1, 0))
	return t.span(analysis.Range{
		Start: start + bytesOfCharacters(line, place.Column-1),
		End:   start + bytesOfCharacters(line, max(place.Column, place.EndColumn)),
	})
}

// bytesOfUnits measures the start of a line. It never splits a character, nor passes the end.
func bytesOfUnits(line string, units int) int {
	for at, character := range line {
		if units -= utf16.RuneLen(character); units < 0 {
			return at
		}
	}
	return len(line)
}

func bytesOfCharacters(line string, count int) int {
	for at := range line {
		if count--; count < 0 {
			return at
		}
	}
	return len(line)
}
