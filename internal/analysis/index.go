package analysis

import (
	"cmp"
	"context"
	"slices"

	"doir/internal/base/source"
	"doir/internal/load"
)

// Index is what is known about a file's names.
type Index struct {
	// Mentions and Tokens are in order, and do not overlap.
	Mentions []Mention
	Tokens   []Token
	// Outline is the top-level definitions.
	Outline []*Symbol

	scoped []scoped
	// functions are the file's functions, each before those that it holds.
	functions             []*Symbol
	imported, predeclared []*Symbol
	// owners has the type whose members may follow a name, by the offset at which the name ends.
	owners map[int]*Symbol
}

// Index folds the file if it has no errors, and lists its names. It is slower than Analyse, so diagnostics need
// not wait for it. It is safe for concurrent use, and does its work once. The only error is the context's.
func (f *File) Index(ctx context.Context) (*Index, error) {
	select {
	case f.turn <- struct{}{}:
		defer func() { <-f.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var err error
	if f.index == nil {
		f.index, err = newIndex(ctx, f.name, f.text, f.inputs)
	}
	return f.index, err
}

// newIndex checks the file again, so that Analyse pays nothing for an observer, and a File keeps no program alive.
func newIndex(ctx context.Context, name, text string, inputs Inputs) (*Index, error) {
	heard, closers := newRecord(), ""
	if !source.IsTyped(name) {
		closers = missingBraces(text)
	}
	loaded, err := load.File(ctx, name, []byte(text+closers), inputs.options(ctx, heard))
	if err != nil {
		return nil, err
	}
	if closers != "" {
		loaded.Core = nil
	}
	folded := foldEach(ctx, loaded.Core)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var x *Index
	if loaded.Typed != nil {
		x = indexTyped(loaded, heard, folded)
	} else {
		x = indexDOIR(loaded, text, heard, folded)
	}
	x.Mentions = withoutOverlaps(x.Mentions)
	slices.SortStableFunc(x.scoped, func(a, b scoped) int { return cmp.Compare(a.symbol.At.Start, b.symbol.At.Start) })
	slices.SortStableFunc(x.functions, func(a, b *Symbol) int { return cmp.Compare(a.Whole.Start, b.Whole.Start) })
	return x, nil
}

// withoutOverlaps sorts mentions. Of those that start together, it keeps the one that was listed first.
func withoutOverlaps(mentions []Mention) []Mention {
	slices.SortStableFunc(mentions, func(a, b Mention) int { return cmp.Compare(a.Start, b.Start) })
	kept, end := mentions[:0], 0
	for _, m := range mentions {
		if m.Start >= end && m.End > m.Start {
			kept, end = append(kept, m), m.End
		}
	}
	return slices.Clone(kept)
}

// text turns the spans of the analysed file into ranges.
type text struct{ *source.File }

func (t text) holds(at source.Span) bool {
	return t.Pos(0) <= at.Start && at.Start <= at.End && at.End <= t.Pos(len(t.Text))
}

// rangeOf is empty for a span that is not in the file.
func (t text) rangeOf(at source.Span) Range {
	if !t.holds(at) {
		return Range{}
	}
	return Range{t.Offset(at.Start), t.Offset(at.End)}
}
