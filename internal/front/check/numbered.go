package check

import (
	"strings"

	"doir/internal/front/syntax"
)

// numbersReadLater finds the top level's numbered registers that its generic functions and blocks may read.
// A library has to keep those, even if `_` bound them, since such code is checked only when it is used.
func (c *checker) numbersReadLater() map[syntax.Symbol]bool {
	finder := numberFinder{symbols: c.symbols, free: map[syntax.Symbol]bool{}}
	for index, i := range c.top.bindingOf {
		x := c.top.scope.entries[index].value
		if f, isFunction := x.static.(*function); x.static != nil && (!isFunction || f.generic) {
			finder.definition(c.top.bindings[i], view{scope: &scope{highest: -1}})
		}
	}
	return finder.free
}

// numberFinder collects the numbered registers that code mentions without having bound them.
type numberFinder struct {
	symbols *syntax.Symbols
	free    map[syntax.Symbol]bool
}

func (f numberFinder) definition(b *syntax.Binding, v view) {
	f.expr(b.Type, v)
	if signature, _, isFunction := b.Function(); isFunction {
		v = view{scope: &scope{highest: -1}}
		for _, p := range signature.Params {
			v = withBinding(v, &syntax.Binding{Name: p.Name})
		}
	}
	f.expr(b.Value, v)
}

func withBinding(v view, b *syntax.Binding) view {
	symbol, automatic := v.target(b)
	return v.with(symbol, local, automatic)
}

func (f numberFinder) expr(e syntax.Expr, v view) {
	switch e := e.(type) {
	case *syntax.Name:
		receiver, _, _ := strings.Cut(f.symbols.Text(e.Symbol), ".")
		if !strings.HasPrefix(receiver, "%") {
			return
		}
		if symbol := f.symbols.Intern(receiver); v.search(symbol, false).scope == nil {
			f.free[symbol] = true
		}
	case *syntax.Block:
		v = v.child()
		for _, b := range e.Bindings {
			f.definition(b, v)
			v = withBinding(v, b)
		}
	case *syntax.Struct:
		for _, member := range e.Members {
			f.definition(member, v)
		}
	case *syntax.Call:
		f.expr(&e.Callee, v)
		for _, arg := range e.Args {
			f.expr(arg, v)
		}
	default:
		syntax.EachPart(e, func(part syntax.Expr) { f.expr(part, v) })
	}
}
