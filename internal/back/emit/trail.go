package emit

import (
	"cmp"
	"maps"
	"slices"
	"sort"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/syntax"
)

// Trail leads from folded text back to the source, through each round of folding that reads that text.
// Without it, an explanation could speak only of the first round, or of places in a text that nobody sees.
type Trail struct {
	source *core.Program
	typed  bool
	// evaluated has the calls of the source that any round has replaced, and unexpanded the `inline` ones that met a limit.
	evaluated  map[source.Span]bool
	unexpanded map[source.Span]bool
	// plainCalls holds those that `inline` would expand: a call through a value stays one, even once its callee is known.
	plainCalls map[source.Span]bool

	// origins and constants are about the latest tree. A constant that was not worked out has no span.
	origins   map[*syntax.Binding]origin
	constants map[constantID]source.Span
	// marks are the origins in the order of the latest text.
	marks []mark
}

// constantID tells a constant from the others in a text. One that is read back keeps nothing else to go by.
type constantID struct{ function, name, value string }

type mark struct {
	offset int
	origin origin
}

// origin is where code comes from: its own expression, and the one at which it is reported, which may be a call of a helper.
type origin struct{ own, reported source.Span }

// NewTrail starts at the program whose main file has a name.
func NewTrail(program *core.Program, name string) *Trail {
	t := &Trail{source: program, typed: source.IsTyped(name), evaluated: map[source.Span]bool{}, unexpanded: map[source.Span]bool{}}
	for _, at := range program.Evaluated {
		t.evaluated[at] = true
	}
	t.plainCalls = map[source.Span]bool{}
	note := func(call *core.Node) { t.plainCalls[call.At] = !call.Modifiers.Has(syntax.Inline) }
	flow.EachCall(program.Top, note)
	for _, f := range program.Funcs {
		flow.EachCall(f.Body, note)
	}
	return t
}

// Printed takes the offset of each binding in the text of the latest tree, which the next round will read.
func (t *Trail) Printed(offsets map[syntax.Piece]int) {
	t.marks = t.marks[:0]
	for piece, offset := range offsets {
		if b, ok := piece.(*syntax.Binding); ok {
			t.marks = append(t.marks, mark{offset, t.origins[b]})
		}
	}
	slices.SortFunc(t.marks, func(a, b mark) int { return cmp.Compare(a.offset, b.offset) })
}

// origin gives what a span of a round's program stands for. It is zero if the user wrote no such code.
func (t *Trail) origin(program *core.Program, at source.Span) origin {
	file := program.Files.File(at.Start)
	if file == nil || file.Builtin {
		return origin{}
	}
	if program == t.source {
		return origin{at, at}
	}
	after := sort.Search(len(t.marks), func(i int) bool { return t.marks[i].offset > file.Offset(at.Start) })
	if after == 0 {
		return origin{}
	}
	return t.marks[after-1].origin
}

// evaluatedInOrder lists the calls that were replaced, as they stand in the source.
func (t *Trail) evaluatedInOrder() []source.Span {
	return slices.SortedFunc(maps.Keys(t.evaluated), func(a, b source.Span) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
}
