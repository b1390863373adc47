package parser

import (
	"sort"
	"strings"

	"doir/internal/base/source"
)

// A comment is printed at the first line break after its place in the source.

func (p *printer) commentBefore(end source.Pos) bool {
	return len(p.comments) > 0 && p.comments[0].Start < end
}

// commentBetween reports whether a comment stands within a list but in none of its items.
func (p *printer) commentBetween(at source.Span, n int, span func(int) source.Span) bool {
	if !p.commentBefore(at.End) {
		return false
	}
	from := at.Start
	for i := range n {
		item := span(i)
		if p.commentWithin(from, item.Start) {
			return true
		}
		from = item.End
	}
	return p.commentWithin(from, at.End)
}

func (p *printer) commentWithin(start, end source.Pos) bool {
	i := sort.Search(len(p.comments), func(i int) bool { return p.comments[i].Start >= start })
	return i < len(p.comments) && p.comments[i].Start < end
}

// commentsBefore ends the current line with the comments that followed code in the source,
// and gives the others lines of their own.
func (p *printer) commentsBefore(end source.Pos) {
	sameLine := len(p.out) > 0
	for ; p.commentBefore(end); p.comments = p.comments[1:] {
		at := p.comments[0]
		if sameLine = sameLine && p.newlinesBefore(at.Start) == 0; sameLine {
			p.write(" ")
		} else {
			p.newline(p.blankBefore(at.Start))
		}
		comment := p.text.Slice(at)
		p.write(strings.TrimRight(comment, " \t"))
		sameLine = sameLine && strings.HasPrefix(comment, "/*")
	}
}

func (p *printer) blankBefore(at source.Pos) bool { return p.newlinesBefore(at) > 1 }

// newlinesBefore counts the newlines in the space just before a position.
func (p *printer) newlinesBefore(at source.Pos) int {
	if p.text == nil || at == 0 {
		return 0
	}
	count := 0
	for i := p.text.Offset(at) - 1; i >= 0; i-- {
		if c := p.text.Text[i]; c == '\n' {
			count++
		} else if c != ' ' && c != '\t' {
			break
		}
	}
	return count
}

// verbatim copies text that did not parse, with the comments in it.
func (p *printer) verbatim(at source.Span) {
	if p.flat {
		p.unfit = true
		return
	}
	if p.text != nil && at.Start != 0 {
		p.write(p.text.Slice(at))
	}
	for p.commentBefore(at.End) && p.comments[0].Start >= at.Start {
		p.comments = p.comments[1:]
	}
}
