package parser

import (
	"sort"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

// originTable turns nested bindings into runs of text, each with the location of the innermost that has one.
// A binding's location comes after those inside it, so this waits until the file has been read.
type originTable struct {
	// fileNames starts with the file's own name, and has an entry wherever a location gives another.
	fileNames []fileName
	located   int

	runs    []source.Origin
	current source.Place
}

// fileName holds for the bindings that end at from or later.
type fileName struct {
	from source.Pos
	name string
}

// locate notes that a binding has just been given its location.
func (t *originTable) locate(b *syntax.Binding) {
	if name := b.Location.File; name != "" && name != t.fileNames[len(t.fileNames)-1].name {
		t.fileNames = append(t.fileNames, fileName{b.End, name})
	}
	t.located++
}

func (t *originTable) flatten(topLevel []*syntax.Binding) []source.Origin {
	if t.located > 0 {
		t.runs = make([]source.Origin, 0, 2*t.located)
		t.bindings(topLevel)
	}
	return t.runs
}

func (t *originTable) bindings(bindings []*syntax.Binding) {
	outer := t.current
	for _, b := range bindings {
		if b.Location != nil {
			t.startRun(b.Name.At.Start, t.place(b))
		}
		t.expr(b.Type)
		t.expr(b.Value)
		t.startRun(b.End, outer)
	}
}

func (t *originTable) place(b *syntax.Binding) source.Place {
	place := *b.Location
	after := sort.Search(len(t.fileNames), func(i int) bool { return t.fileNames[i].from > b.End })
	place.File = t.fileNames[after-1].name
	return place
}

func (t *originTable) startRun(from source.Pos, place source.Place) {
	if place != t.current {
		t.runs, t.current = append(t.runs, source.Origin{From: from, Place: place}), place
	}
}

func (t *originTable) exprs(list ...syntax.Expr) {
	for _, e := range list {
		t.expr(e)
	}
}

func (t *originTable) expr(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Block:
		t.bindings(e.Bindings)
	case *syntax.Struct:
		t.bindings(e.Members)
	case *syntax.Call:
		t.exprs(e.Args...)
	default:
		syntax.EachPart(e, t.expr)
	}
}
