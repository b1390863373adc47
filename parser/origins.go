package parser

import (
	"doir/internal/source"
	"doir/internal/syntax"
)

// originTable gathers source locations. A binding's location comes after those of the bindings
// inside it, so they can be put in order only once the file has been read.
type originTable struct {
	// entries are all the bindings, in the order in which they start.
	entries []originEntry
	// fileNames starts with the file's own name. The last is what a location without one inherits.
	fileNames []string
	located   int
}

type originEntry struct {
	binding  *syntax.Binding
	fileName uint32
	member   bool
}

func (t *originTable) add(b *syntax.Binding, member bool) (entry int) {
	t.entries = push(t.entries, originEntry{binding: b, member: member})
	return len(t.entries) - 1
}

func (t *originTable) locate(entry int, fileName string) {
	if fileName != "" && fileName != t.fileNames[len(t.fileNames)-1] {
		t.fileNames = append(t.fileNames, fileName)
	}
	t.entries[entry].fileName = uint32(len(t.fileNames) - 1)
	t.located++
}

// flatten turns the nested bindings into runs of text, each with the place of the innermost.
func (t *originTable) flatten() []source.Origin {
	if t.located == 0 {
		return nil
	}
	origins := make([]source.Origin, 0, 2*t.located)
	current := source.Place{}
	startRun := func(from source.Pos, place source.Place) {
		if place != current {
			origins, current = append(origins, source.Origin{From: from, Place: place}), place
		}
	}
	var open []originEntry
	closeLast := func() {
		end, outer := open[len(open)-1].binding.End, source.Place{}
		if open = open[:len(open)-1]; len(open) > 0 {
			outer = t.place(open[len(open)-1])
		}
		startRun(end, outer)
	}
	for _, entry := range t.entries {
		// A member is no expression: without a location of its own it shares its struct's.
		if entry.member && entry.binding.Location == nil {
			continue
		}
		start := entry.binding.Name.At.Start
		for len(open) > 0 && open[len(open)-1].binding.End <= start {
			closeLast()
		}
		open = append(open, entry)
		startRun(start, t.place(entry))
	}
	for len(open) > 0 {
		closeLast()
	}
	return origins
}

func (t *originTable) place(entry originEntry) source.Place {
	if entry.binding.Location == nil {
		return source.Place{}
	}
	place := *entry.binding.Location
	place.File = t.fileNames[entry.fileName]
	return place
}
