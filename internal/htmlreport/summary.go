package htmlreport

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/rt/clip"
)

type summary struct {
	// specialised has the functions with the most specialisations first, and costliest the calls with the most steps.
	specialised []*specialised
	costliest   []cost
}

type specialised struct {
	name string
	line line
	// arguments has the compile-time arguments of each specialisation.
	arguments []string
}

// cost is that of the costliest run of a call, or of a loop or a block.
type cost struct {
	at    source.Span
	line  line
	text  string
	steps uint64
}

const (
	mostCosts       = 10
	longestExcerpt  = 60
	longestArgument = 32
)

func (r *Report) summary() summary { return summary{r.specialisations(), r.costs()} }

func (r *Report) specialisations() (all []*specialised) {
	byPlace := map[source.Span]*specialised{}
	for _, f := range r.loaded.Core.Funcs {
		l, written := lineOf(r.loaded.Files, f.At)
		if !written || len(f.Specialisation) == 0 || f.Body == nil {
			continue
		}
		if byPlace[f.At] == nil {
			byPlace[f.At] = &specialised{name: f.Name, line: l}
			all = append(all, byPlace[f.At])
		}
		var arguments []string
		for _, argument := range f.Specialisation {
			arguments = append(arguments, clip.Line(argument, longestArgument))
		}
		byPlace[f.At].arguments = append(byPlace[f.At].arguments, strings.Join(arguments, ", "))
	}
	slices.SortStableFunc(all, func(a, b *specialised) int { return len(b.arguments) - len(a.arguments) })
	return all
}

func (r *Report) costs() []cost {
	files, byPlace := r.loaded.Files, map[source.Span]cost{}
	for _, events := range [][]fold.Event{r.checked.events, r.Journal.Events} {
		for i := range events {
			e := &events[i]
			if e.Steps == 0 {
				continue
			}
			at := placeOf(files, &e.Node)
			if r.loaded.Typed != nil && e.Node.Op == core.Block && !e.Node.Frame {
				at = widestWithin(&e.Node, at)
			}
			if l, written := lineOf(files, at); written && e.Steps > byPlace[at].steps {
				byPlace[at] = cost{at, l, clip.Line(l.file.Slice(at), longestExcerpt), e.Steps}
			}
		}
	}
	costs := slices.SortedFunc(maps.Values(byPlace), func(a, b cost) int {
		return cmp.Or(cmp.Compare(b.steps, a.steps), cmp.Compare(a.at.Start, b.at.Start), cmp.Compare(a.at.End, b.at.End))
	})
	return costs[:min(len(costs), mostCosts)]
}

// widestWithin finds the argument that a block works out, where lowering has given the block the place of the whole call.
func widestWithin(block *core.Node, whole source.Span) source.Span {
	var widest source.Span
	core.Walk(block.Body(), func(n *core.Node) {
		if at := n.At; at != whole && whole.Start <= at.Start && at.End <= whole.End && at.End-at.Start > widest.End-widest.Start {
			widest = at
		}
	})
	return cmp.Or(widest, whole)
}
