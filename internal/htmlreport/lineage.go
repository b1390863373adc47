package htmlreport

import (
	"slices"
	"strings"

	"doir/internal/back/emit"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
)

// relation is what a line of folded text is to a line of the source. Of two in a row, the later in this list holds.
type relation uint8

const (
	performs relation = iota
	// expands is for code that stands in place of a call on the line.
	expands
	// holdsResult is for a constant that the line was worked out to.
	holdsResult
	defines
)

type link struct {
	line
	relation relation
}

// mostLinks bounds those of one line, since expanded calls may nest thousands deep.
const mostLinks = 24

// printed is one round's text.
type printed struct {
	file *source.File
	// links goes by the number of a line.
	links map[int][]link
}

// Print lays out the tree that emit made of a round of folding. Each round but the first has folded the text before it.
func (r *Report) Print(whole *fold.Whole, tree *syntax.File, origins *emit.Origins) []byte {
	text, offsets := parser.FormatPlaced(tree)
	if r.last != nil && r.last.file.Text == string(text) {
		return text
	}
	p := &printed{new(source.Set).Add("folded.doir", string(text)), map[int][]link{}}
	t := tracer{files: whole.Program.Files, before: r.last, sites: map[*core.Site][]link{}}
	pieces := make([]syntax.Piece, 0, len(offsets))
	for piece := range offsets {
		pieces = append(pieces, piece)
	}
	slices.SortFunc(pieces, func(a, b syntax.Piece) int { return offsets[a] - offsets[b] })
	for _, piece := range pieces {
		number, _, _ := p.file.Line(p.file.Pos(offsets[piece]))
		if b, ok := piece.(*syntax.Binding); ok && origins.Funcs[b] != nil {
			p.links[number] = t.add(p.links[number], origins.Funcs[b].At, defines)
		}
		for _, n := range origins.Nodes[piece] {
			p.links[number] = t.addNode(p.links[number], n)
		}
	}
	if r.last == nil {
		r.first = whole
	} else {
		p.inherit(r.last)
	}
	r.last = p
	return text
}

// tracer finds the lines of the source that a round's spans stand for.
type tracer struct {
	files *source.Set
	// before is the text that the spans are in, or nil if that is the source.
	before *printed
	sites  map[*core.Site][]link
}

func (t tracer) addNode(links []link, n *core.Node) []link {
	if n.IsConst() {
		return t.add(links, placeOf(t.files, n), holdsResult)
	}
	return join(t.add(links, placeOf(t.files, n), performs), t.callsTo(n.Via)...)
}

// callsTo gives the links to the calls that were expanded on the way to a node.
func (t tracer) callsTo(site *core.Site) []link {
	if site == nil {
		return nil
	}
	links, known := t.sites[site]
	if !known {
		links = join(t.add(nil, site.At, expands), t.callsTo(site.Parent)...)
		t.sites[site] = links
	}
	return links
}

func (t tracer) add(links []link, at source.Span, how relation) []link {
	l, written := lineOf(t.files, at)
	if !written {
		return links
	}
	if t.before == nil {
		return join(links, link{l, how})
	}
	for _, earlier := range t.before.links[l.number] {
		links = join(links, link{earlier.line, max(earlier.relation, how)})
	}
	return links
}

// join adds the links that are new. If there are too many, it keeps the innermost and the outermost.
func join(links []link, more ...link) []link {
	for _, l := range more {
		if !slices.Contains(links, l) {
			links = append(links[:min(len(links), mostLinks-1)], l)
		}
	}
	return links
}

// inherit links each constant that a round only copied, which then has no place, as it was linked before.
func (p *printed) inherit(before *printed) {
	earlier := before.linesByText()
	for text, numbers := range p.linesByText() {
		if len(earlier[text]) != len(numbers) {
			continue
		}
		for i, number := range numbers {
			if links := before.links[earlier[text][i]]; len(p.links[number]) == 0 && len(links) > 0 && links[0].relation == holdsResult {
				p.links[number] = links
			}
		}
	}
}

func (p *printed) linesByText() map[string][]int {
	numbers := map[string][]int{}
	for i, text := range strings.Split(p.file.Text, "\n") {
		text = strings.TrimSpace(text)
		numbers[text] = append(numbers[text], i+1)
	}
	return numbers
}
