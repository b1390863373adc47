package htmlreport

import (
	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// code is what the source's text holds, whether or not it was ever checked.
type code struct {
	// statements are those that do something. A definition, a literal or a `yield` does not.
	statements []source.Span
	// ifs has the value of each binding that is an `if`, by the place of its name, and calls the same of DOIR's calls.
	ifs, calls map[source.Span]source.Span
	isCall     map[source.Span]bool
	// following has the statement after each one.
	following map[source.Span]source.Span
	// results has the register and the type of each expression of the typed language that computes something.
	results map[result]*tree.Type
}

// result tells the node that gives an expression's value from the others that lowering put at the same place.
type result struct {
	at       source.Span
	register syntax.Symbol
}

func (r *Report) readCode(files []*source.File) *code {
	c := &code{
		ifs: map[source.Span]source.Span{}, calls: map[source.Span]source.Span{}, following: map[source.Span]source.Span{},
		isCall: map[source.Span]bool{}, results: map[result]*tree.Type{},
	}
	if lowered := r.loaded.Lowered; lowered != nil {
		for _, register := range r.loaded.Registers {
			if e := register.Expr; e != nil {
				c.results[result{e.Span(), register.Name.Symbol}] = e.Type()
			}
		}
		// What lowering adds to a function or a struct has the place of its name, and is no statement of the user's.
		isName := map[source.Span]bool{}
		for _, f := range r.loaded.Typed.Funcs {
			isName[f.NameAt] = true
		}
		for _, register := range r.loaded.Registers {
			// A built-in that is used as a value is wrapped in a function there.
			if reference, ok := register.Expr.(*tree.FuncRef); ok {
				isName[reference.Span()] = true
			}
		}
		for _, s := range r.loaded.Typed.Structs {
			isName[s.NameAt] = true
		}
		eachStatement(lowered, func(b *syntax.Binding) {
			if at := b.Value.Span(); !isName[at] {
				c.add(b, b.Name.At, at)
			}
		})
		return c
	}
	for _, file := range files {
		parsed, again := parser.Parse(&source.Set{}, file.Name, []byte(file.Text), syntax.NewSymbols(), &diag.Log{})
		moved := func(at source.Span) source.Span {
			return source.Span{Start: file.Pos(again.Offset(at.Start)), End: file.Pos(again.Offset(at.End))}
		}
		eachStatement(parsed, func(b *syntax.Binding) {
			name, at := moved(b.Name.At), moved(b.Value.Span())
			c.add(b, name, at)
			if _, ok := b.Value.(*syntax.Call); ok {
				c.calls[name], c.isCall[at] = at, true
			}
		})
	}
	return c
}

func (c *code) add(statement *syntax.Binding, name, value source.Span) {
	if len(c.statements) > 0 {
		c.following[c.statements[len(c.statements)-1]] = value
	}
	c.statements = append(c.statements, value)
	if _, ok := statement.Value.(*syntax.If); ok {
		c.ifs[name] = value
	}
}

func eachStatement(file *syntax.File, visit func(*syntax.Binding)) {
	syntax.EachBinding(&syntax.Block{Bindings: file.Bindings}, func(b *syntax.Binding) {
		switch value := b.Value.(type) {
		case *syntax.If:
			visit(b)
		case *syntax.Call:
			if callee := file.Symbols.Text(value.Callee.Symbol); callee != "yield" && callee != "import" {
				visit(b)
			}
		}
	})
}

// givesValue reports whether a node's value is that of an expression in the source, and gives its type if that is typed.
func (c *code) givesValue(n *core.Node) (*tree.Type, bool) {
	if t := c.results[result{n.At, n.Name}]; t != nil {
		return t, true
	}
	// A Copy there passes an argument to a function that is expanded.
	return nil, c.isCall[n.At] && n.Op != core.Convert && n.Op != core.Copy && (n.Name != 0 || n.Op == core.Call || n.Builtin != nil)
}
