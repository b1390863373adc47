// Package source holds program text, and turns compact positions into places that people read.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// Pos is a byte offset into the files of a Set, laid end to end. Zero is no position.
type Pos uint32

// Span is the text from Start up to End.
type Span struct{ Start, End Pos }

// To gives the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Place is a position as people write it. Lines and columns count characters from 1.
// EndColumn is the last column covered, or 0 if that is not known.
type Place struct {
	File                    string
	Line, Column, EndColumn int
}

// File is decoded text: UTF-8 with "\n" line ends.
type File struct {
	Name string
	Text string
	// Builtin marks the prelude, whose positions never lead a report.
	Builtin bool

	base    Pos
	origins []Origin
	// places, in a file without text, has the place of each position.
	places []Place

	indexOnce  sync.Once
	lineStarts []uint32
	// marks counts the characters before every markSpacing-th byte, since one line may be the whole file.
	marksOnce sync.Once
	marks     []uint32
}

// Origin says that the text from From up to the next Origin came from Place.
// A zero Place ends the previous origin without starting another.
type Origin struct {
	From  Pos
	Place Place
}

// Pos gives the position of a byte offset in the file.
func (f *File) Pos(offset int) Pos { return f.base + Pos(offset) }

// Offset is the inverse of Pos.
func (f *File) Offset(p Pos) int { return int(p - f.base) }

// Slice gives the text of a span in the file.
func (f *File) Slice(s Span) string { return f.Text[f.Offset(s.Start):f.Offset(s.End)] }

// SetOrigins records the file's source locations, which must be sorted by position.
func (f *File) SetOrigins(origins []Origin) { f.origins = origins }

// Origin gives the source location that the innermost expression around p carries.
func (f *File) Origin(p Pos) (Place, bool) {
	i := sort.Search(len(f.origins), func(i int) bool { return f.origins[i].From > p })
	if i == 0 || f.origins[i-1].Place == (Place{}) {
		return Place{}, false
	}
	return f.origins[i-1].Place, true
}

// Line gives the number of the line that holds p, the offset at which it starts, and its text.
func (f *File) Line(p Pos) (number, start int, text string) {
	f.indexOnce.Do(f.indexLines)
	offset := uint32(f.Offset(p))
	number = sort.Search(len(f.lineStarts), func(i int) bool { return f.lineStarts[i] > offset })
	start, end := int(f.lineStarts[number-1]), len(f.Text)
	if number < len(f.lineStarts) {
		end = int(f.lineStarts[number]) - 1
	}
	return number, start, f.Text[start:end]
}

func (f *File) indexLines() {
	f.lineStarts = make([]uint32, 1, strings.Count(f.Text, "\n")+1)
	for at := 0; ; {
		next := strings.IndexByte(f.Text[at:], '\n')
		if next < 0 {
			return
		}
		at += next + 1
		f.lineStarts = append(f.lineStarts, uint32(at))
	}
}

// Place gives where a span starts in the file itself, and where it ends on that line.
func (f *File) Place(s Span) Place {
	if f.places != nil {
		return f.places[f.Offset(s.Start)]
	}
	number, start, text := f.Line(s.Start)
	from := f.Offset(s.Start)
	to := min(max(f.Offset(s.End), from), start+len(text))
	column := f.characters(start, from) + 1
	return Place{f.Name, number, column, column + max(f.characters(from, to)-1, 0)}
}

const markSpacing = 1 << 10

// characters counts those between two offsets, in bounded time.
func (f *File) characters(from, to int) int {
	if to-from <= 2*markSpacing {
		return utf8.RuneCountInString(f.Text[from:to])
	}
	f.marksOnce.Do(func() {
		count := uint32(0)
		for offset := range f.Text {
			if offset >= len(f.marks)*markSpacing {
				f.marks = append(f.marks, count)
			}
			count++
		}
		f.marks = append(f.marks, count)
	})
	return f.charactersBefore(to) - f.charactersBefore(from)
}

func (f *File) charactersBefore(offset int) int {
	// A mark is at the first character that starts at or after its byte.
	mark := offset / markSpacing
	start := mark * markSpacing
	for skipped := 1; start < offset && skipped < utf8.UTFMax && !utf8.RuneStart(f.Text[start]); skipped++ {
		start++
	}
	return int(f.marks[mark]) + utf8.RuneCountInString(f.Text[start:offset])
}

// Set is the files of one program.
type Set struct {
	files []*File
	size  Pos
}

// Add appends a file to the set.
func (s *Set) Add(name, text string) *File {
	file := &File{Name: name, Text: text, base: s.size + 1}
	s.files = append(s.files, file)
	s.size += Pos(len(text)) + 1
	return file
}

// AddPlaces appends a file that stands for text which is gone. Its offsets are the indices of the places.
func (s *Set) AddPlaces(places []Place) *File {
	file := s.Add("", "")
	file.places = places
	s.size += Pos(len(places))
	return file
}

// File gives the file that holds p, or nil for no position.
func (s *Set) File(p Pos) *File {
	after := sort.Search(len(s.files), func(i int) bool { return s.files[i].base > p })
	if after == 0 {
		return nil
	}
	return s.files[after-1]
}

// Leading gives the place that a report about the span starts with:
// its source location if it has one, and else its place in the file.
func (s *Set) Leading(span Span) Place {
	file := s.File(span.Start)
	if file == nil {
		return Place{}
	}
	if origin, ok := file.Origin(span.Start); ok {
		return origin
	}
	return file.Place(span)
}
