package check

import (
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

// numbersReadLater finds the top level's numbered registers that its generic functions and blocks may read.
// A library has to keep those, even if `_` bound them, since such code is checked only when it is used.
func (c *checker) numbersReadLater() map[syntax.Symbol]bool {
	finder := &numberFinder{read: map[syntax.Symbol]bool{}}
	finder.r = resolver{c: c, listener: finder}
	top := c.tops.main
	for index, i := range top.bindingOf {
		x := top.scope.entries[index].value
		if f, isFunction := x.static.(*function); x.static != nil && (!isFunction || f.generic) && c.mentionsNumber(top.bindings[i]) {
			finder.r.topBinding(top, i)
		}
	}
	return finder.read
}

// mentionsNumber reports whether a binding names any numbered register. Few do, and this costs far less than resolving it.
func (l *lexicon) mentionsNumber(b *syntax.Binding) bool {
	mentions := false
	visit := func(e syntax.Expr) {
		if name, ok := e.(*syntax.Name); ok && !mentions {
			mentions = strings.HasPrefix(l.text(name.Symbol), "%")
		}
	}
	syntax.Inspect(b.Type, visit)
	syntax.Inspect(b.Value, visit)
	return mentions
}

type numberFinder struct {
	deaf
	r    resolver
	read map[syntax.Symbol]bool
}

func (f *numberFinder) used(name syntax.Name, _ source.Span) { f.mentioned(name.Symbol) }

// spelled counts too, since the register may turn out to hold an identifier.
func (f *numberFinder) spelled(name syntax.Name, _ source.Span) { f.mentioned(name.Symbol) }

func (f *numberFinder) mentioned(symbol syntax.Symbol) {
	if _, numbered := symbol.Number(); !numbered {
		return
	}
	if place, _ := f.r.find(symbol); place.top() != nil {
		f.read[symbol] = true
	}
}
