package built

import (
	"slices"
	"sync"

	"doir/internal/base/source"
	"doir/internal/rt/image"
)

// Line is what a line directive makes Go report for some code. No two sites have the same.
type Line struct {
	File   string
	Number int
}

// Site is an operation that may fault, or a call.
type Site struct {
	At  source.Span
	Via *Expansion
	// Function is a number, from 1, for the function that holds it, and Name is that function's.
	Function int
	Name     string
	// LendsTo is the number of the function that a call lends its source location to, or 0.
	LendsTo  int
	Replaces bool
}

// Expansion is a call that was expanded in place.
type Expansion struct {
	source.Call
	Parent *Expansion
}

// PlaceWriter writes the table that leads from Go's lines to sites. A program reads it only when it needs a place.
type PlaceWriter struct {
	Files *source.Set

	texts, spans, expansions, sites section
	textNumbers                     map[string]int
	spanNumbers                     map[source.Span]int
	expansionNumbers                map[*Expansion]int
}

// section is records of one kind, which are numbered from 1.
type section struct {
	image.Out
	count int
}

// numbered gives the number of a record, which it writes if it is new. The zero key has the number 0.
func numbered[K comparable](s *section, numbers *map[K]int, key K, write func()) int {
	var none K
	if key != none && (*numbers)[key] == 0 {
		if write(); *numbers == nil {
			*numbers = map[K]int{}
		}
		s.count++
		(*numbers)[key] = s.count
	}
	return (*numbers)[key]
}

func (s *section) ints(numbers ...int) {
	for _, n := range numbers {
		s.Int(n)
	}
}

func (w *PlaceWriter) text(text string) int {
	return numbered(&w.texts, &w.textNumbers, text, func() { w.texts.Text(text) })
}

func (w *PlaceWriter) span(at source.Span) int {
	file := w.Files.File(at.Start)
	if file == nil {
		return 0
	}
	return numbered(&w.spans, &w.spanNumbers, at, func() {
		origin, _ := file.Origin(at.Start)
		for _, place := range [...]source.Place{file.Place(at), origin} {
			w.spans.ints(w.text(place.File), place.Line, place.Column)
		}
		w.spans.Bool(file.Builtin)
	})
}

func (w *PlaceWriter) expansion(e *Expansion) int {
	return numbered(&w.expansions, &w.expansionNumbers, e, func() {
		w.expansions.ints(w.expansion(e.Parent), w.span(e.At), w.text(e.Callee))
		w.expansions.Bool(e.Lends)
		w.expansions.Bool(e.Replaces)
	})
}

// Add records the site of a line.
func (w *PlaceWriter) Add(line Line, site Site) {
	w.sites.count++
	w.sites.ints(w.text(line.File), line.Number, w.span(site.At), w.expansion(site.Via), site.Function, w.text(site.Name), site.LendsTo)
	w.sites.Bool(site.Replaces)
}

// Bytes gives the table.
func (w *PlaceWriter) Bytes() (table image.Out) {
	for _, s := range [...]section{w.texts, w.spans, w.expansions, w.sites} {
		table.Int(s.count)
		table = append(table, s.Out...)
	}
	return table
}

type placeTable struct {
	files     source.Set
	byLine    map[Line]*Site
	byAddress map[uintptr]*Site
}

var places = sync.OnceValue(func() *placeTable { return readPlaces(image.In(program.Places)) })

func readPlaces(in image.In) *placeTable {
	t := &placeTable{byLine: map[Line]*Site{}, byAddress: map[uintptr]*Site{}}
	texts := make([]string, 1+in.Int())
	for i := range texts[1:] {
		texts[i+1] = in.Text()
	}
	spans := t.readSpans(&in, texts)
	expansions := make([]*Expansion, 1+in.Int())
	for i := range expansions[1:] {
		parent := expansions[in.Int()]
		expansions[i+1] = &Expansion{source.Call{At: spans[in.Int()], Callee: texts[in.Int()], Lends: in.Bool(), Replaces: in.Bool()}, parent}
	}
	for range in.Int() {
		line := Line{texts[in.Int()], in.Int()}
		t.byLine[line] = &Site{spans[in.Int()], expansions[in.Int()], in.Int(), texts[in.Int()], in.Int(), in.Bool()}
	}
	return t
}

// readSpans makes two files of the places, of which a span lies in the second if it is the prelude's.
func (t *placeTable) readSpans(in *image.In, texts []string) []source.Span {
	count := in.Int()
	own, origins, spans := make([]source.Place, count), make([]source.Origin, count), make([]source.Span, count)
	user, prelude := t.files.AddPlaces(own), t.files.AddPlaces(own)
	prelude.Builtin = true
	next := func() source.Place { return source.Place{File: texts[in.Int()], Line: in.Int(), Column: in.Int()} }
	for i := range count {
		own[i], origins[i] = next(), source.Origin{From: user.Pos(i), Place: next()}
		if spans[i].Start = user.Pos(i); in.Bool() {
			spans[i].Start = prelude.Pos(i)
		}
	}
	user.SetOrigins(origins)
	return slices.Insert(spans, 0, source.Span{})
}
