package format

import (
	"slices"
	"unicode/utf8"
)

// widestList is how many columns a list may take under `~y` and stay on one line.
const widestList = 79

// breakWideLists lays out again the list that was written on one line from start on, where column
// was last asked. Marks are the offsets of its parentheses and of the spaces between elements.
func (w *writer) breakWideLists(start int, marks []int) {
	wide := wideLists(w.out, marks)
	if !wide[0] {
		return
	}
	const unbroken = 0
	flat, copied := slices.Clone(w.out[start:]), 0
	w.out = w.out[:start]
	var indents []int
	for i, mark := range marks {
		w.out, copied = append(w.out, flat[copied:mark-start+1]...), mark-start+1
		switch last := len(indents) - 1; flat[mark-start] {
		case '(':
			indents = append(indents, unbroken)
			if wide[i] {
				indents[last+1] = w.column()
			}
		case ')':
			indents = indents[:last]
		default:
			if indents[last] != unbroken {
				w.out[len(w.out)-1] = '\n'
				w.fill(len(w.out), indents[last], ' ')
				w.account()
			}
		}
	}
}

// wideLists says for each mark whether it opens a list that is too wide.
func wideLists(text []byte, marks []int) []bool {
	type opener struct{ mark, column int }
	var open []opener
	wide, column := make([]bool, len(marks)), 0
	for i, mark := range marks {
		column += utf8.RuneCount(text[marks[max(i-1, 0)]:mark])
		switch last := len(open) - 1; text[mark] {
		case '(':
			open = append(open, opener{i, column})
		case ')':
			wide[open[last].mark] = column-open[last].column+1 > widestList
			open = open[:last]
		}
	}
	return wide
}
