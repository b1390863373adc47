package format

import (
	"strconv"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// datum writes any value for `~a`, `~s`, `~w` or `~y`. It reports false if it meets a cycle that it cannot label.
func (w *writer) datum(x item, letter byte) bool {
	x = x.resolved(w.rt)
	if !x.printsAsList() {
		w.atom(x, letter != 'a')
		return true
	}
	p := listPrinter{writer: *w, quotes: letter != 'a', pretty: letter == 'y'}
	if letter == 'w' {
		p.labels = sharedLists(w.rt, x)
	}
	start := len(p.out)
	if p.pretty {
		p.column()
	}
	acyclic := p.print(x)
	if acyclic && p.pretty {
		p.breakWideLists(start, p.marks)
	}
	*w = p.writer
	return acyclic
}

func (w *writer) atom(x item, quotes bool) {
	switch {
	case x.isNull():
		w.write("()")
	case quotes && isText(x.typ):
		w.quoted(x)
	case quotes && x.typ == types.Rune:
		w.write(`#\` + runeName(rune(x.cells[0].Word)))
	case x.as != nil && !isText(x.typ) && x.typ != types.Rune:
		w.inspect(x)
	default:
		w.show(x)
	}
}

func runeName(r rune) string {
	switch r {
	case ' ':
		return "space"
	case '\n':
		return "newline"
	}
	return string(r)
}

// listPrinter keeps its own stack, since a linked list may be a million deep.
type listPrinter struct {
	writer
	quotes, pretty bool
	open           []openList
	// inside holds the open lists, where there are no labels to end a cycle.
	inside map[identity]bool
	// labels holds each shared list's number, which is 0 until the list is written.
	labels   map[identity]int
	labelled int
	// marks are the offsets of the parentheses and the spaces between elements, for pretty.
	marks []int
}

type openList struct {
	rest    sequence
	id      identity
	started bool
}

func (p *listPrinter) print(root item) bool {
	acyclic := p.begin(root)
	for ; acyclic && len(p.open) > 0; p.account() {
		p.rt.Spend(1)
		top := &p.open[len(p.open)-1]
		if top.rest.left == 0 {
			delete(p.inside, top.id)
			p.open = p.open[:len(p.open)-1]
			p.punctuate(')')
			continue
		}
		if top.started {
			p.punctuate(' ')
		}
		top.started = true
		acyclic = p.begin(top.rest.next().resolved(p.rt))
	}
	return acyclic
}

// begin writes an atom or a label, or opens a list. It reports false if that is open already.
func (p *listPrinter) begin(x item) bool {
	if !x.printsAsList() {
		p.atom(x, p.quotes)
		return true
	}
	id, identified := x.identity()
	switch label, shared := p.labels[id]; {
	case label > 0:
		p.write("#" + strconv.Itoa(label) + "#")
		return true
	case shared:
		p.labelled++
		p.labels[id] = p.labelled
		p.write("#" + strconv.Itoa(p.labelled) + "=")
	case p.inside[id]:
		return false
	case identified && p.labels == nil:
		if p.inside == nil {
			p.inside = map[identity]bool{}
		}
		p.inside[id] = true
	}
	p.punctuate('(')
	p.open = append(p.open, openList{rest: x.elements(p.rt), id: id})
	return true
}

func (p *listPrinter) punctuate(mark byte) {
	if p.pretty {
		p.marks = append(p.marks, len(p.out))
	}
	p.out = append(p.out, mark)
}

// sharedLists finds the lists that are reached twice from a root. As in Scheme, an empty one never counts.
func sharedLists(rt *value.Runtime, root item) map[identity]int {
	shared, seen := map[identity]int{}, map[identity]bool{}
	for pending := []item{root}; len(pending) > 0; {
		x := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if id, identified := x.identity(); identified && x.length() > 0 {
			if seen[id] {
				shared[id] = 0
				continue
			}
			seen[id] = true
		}
		for elements := x.elements(rt); elements.left > 0; {
			rt.Spend(1)
			if element := elements.next().resolved(rt); element.printsAsList() {
				pending = append(pending, element)
			}
		}
	}
	return shared
}
