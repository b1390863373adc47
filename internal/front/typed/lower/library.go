package lower

import (
	"cmp"

	"doir/internal/front/syntax"
)

// makeGenericsPrintable readies a library's functions that have `comptime` parameters, which `fold` keeps as they are written.
// As text, their registers need spellings that differ, and the file needs its own copy of the run-time functions that they call.
func (l *lowerer) makeGenericsPrintable(runtime []*syntax.Binding) {
	missing := map[syntax.Symbol]*syntax.Binding{}
	for _, f := range runtime {
		missing[f.Name.Symbol] = f
	}
	var adoptCallees func(f *syntax.Binding)
	adoptCallees = func(f *syntax.Binding) {
		eachName(f.Value, func(name *syntax.Name) {
			if callee := missing[name.Symbol]; callee != nil {
				delete(missing, name.Symbol)
				l.functions = append(l.functions, callee)
				adoptCallees(callee)
			}
		})
	}
	for _, f := range l.generics {
		l.respell(f)
		adoptCallees(f)
	}
}

// respell gives each register of a function a name that nothing else in the file has.
func (l *lowerer) respell(f *syntax.Binding) {
	symbols, respelled := l.names.symbols, map[syntax.Symbol]syntax.Symbol{}
	define := func(name *syntax.Name) {
		if name.Symbol != syntax.Underscore {
			spelled := symbols.Intern(l.names.claim(cmp.Or(symbols.Text(name.Symbol), "value")))
			respelled[name.Symbol], name.Symbol = spelled, spelled
		}
	}
	signature, body, _ := f.Function()
	for i := range signature.Params {
		define(&signature.Params[i].Name)
	}
	syntax.EachBinding(body, func(b *syntax.Binding) { define(&b.Name) })
	eachName(body, func(name *syntax.Name) { name.Symbol = cmp.Or(respelled[name.Symbol], name.Symbol) })
}

func eachName(e syntax.Expr, visit func(*syntax.Name)) {
	syntax.Inspect(e, func(e syntax.Expr) {
		if name, ok := e.(*syntax.Name); ok {
			visit(name)
		}
	})
}
