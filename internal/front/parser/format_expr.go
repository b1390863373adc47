package parser

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/quote"
)

func (p *printer) expr(e syntax.Expr) {
	if p.gaveUp() {
		return
	}
	switch e := e.(type) {
	case *syntax.Name:
		p.name(*e)
	case *syntax.Literal:
		p.literal(e)
	case *syntax.Call:
		p.call(e)
	case *syntax.Aggregate:
		p.aggregate(e)
	case *syntax.If:
		if !p.oneLine(e.At.End, func() { p.conditional(e) }) {
			p.conditional(e)
		}
	case *syntax.Block:
		// Without the word, empty braces would read back as an aggregate.
		if e.Keyword || len(e.Bindings) == 0 {
			p.write("block ")
		}
		p.braces(e.Bindings, e.At.End, false)
	case *syntax.Struct:
		p.write("type ")
		p.braces(e.Members, e.At.End, true)
	case *syntax.Bad:
		p.verbatim(e.At)
	default:
		p.typeExpr(e)
	}
}

func (p *printer) typeExpr(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Pointer:
		p.operand(e.Elem)
		p.write("*")
	case *syntax.Paren:
		p.parenthesized(e.Inner, true)
	case *syntax.Union:
		for i, member := range e.Members {
			if i > 0 {
				p.write(" | ")
			}
			p.operand(member)
		}
	case *syntax.Instance:
		p.operand(e.Func)
		p.exprList("<", ">", e.Args, source.Span{Start: e.Func.Span().End, End: e.At.End})
	case *syntax.FuncType:
		p.operand(e.Result)
		p.list("(", ")", source.Span{Start: e.Result.Span().End, End: e.At.End}, len(e.Params),
			func(i int) source.Span { return e.Params[i].Type.Span() },
			func(i int) { p.param(e.Params[i]) })
		p.modifiers(e.Modifiers)
	}
}

// operand prints a part of a type, which binds more tightly than a union.
func (p *printer) operand(e syntax.Expr) {
	_, isUnion := e.(*syntax.Union)
	p.parenthesized(e, isUnion)
}

func (p *printer) parenthesized(e syntax.Expr, needed bool) {
	if !needed {
		p.expr(e)
		return
	}
	p.write("(")
	p.expr(e)
	p.write(")")
}

func (p *printer) param(param syntax.Param) {
	if param.Implicit {
		p.write("implicit ")
	}
	if param.Comptime {
		p.write("comptime ")
	}
	p.expr(param.Type)
	if param.Pack {
		p.write("...")
	}
	if param.Name.Symbol != 0 {
		p.write(" ")
		p.name(param.Name)
	}
}

func (p *printer) modifiers(modifiers syntax.Modifiers) {
	if modifiers != 0 {
		p.write(" " + modifiers.String())
	}
}

func (p *printer) name(name syntax.Name) { p.write(p.file.Symbols.Text(name.Symbol)) }

func (p *printer) literal(literal *syntax.Literal) {
	switch {
	case literal.Kind != syntax.String:
		p.write(literal.Text)
	case p.text != nil && literal.At.Start != 0:
		p.write(p.text.Slice(literal.At))
	default:
		p.out = quote.AppendSource(p.out, literal.Text)
	}
}

func (p *printer) call(call *syntax.Call) {
	plain := len(call.Args) - int(call.Trailing)
	p.name(call.Callee)
	p.exprList("(", ")", call.Args[:plain], source.Span{Start: call.Callee.At.End, End: call.At.End})
	p.modifiers(call.Modifiers)
	if call.Trailing == 0 {
		return
	}
	p.write(" ")
	trailing := func() {
		for _, arg := range call.Args[plain:] {
			if block, ok := arg.(*syntax.Block); ok {
				p.shortBlock(block)
			}
		}
	}
	if !p.oneLine(call.Args[len(call.Args)-1].Span().End, trailing) {
		trailing()
	}
}

func (p *printer) conditional(e *syntax.If) {
	for chained := true; chained && !p.gaveUp(); {
		p.starts(e)
		p.write("if ")
		p.parenthesized(e.Condition, !isScalar(e.Condition))
		p.write(" ")
		p.shortBlock(e.Then)
		if e.Else != nil {
			p.write(" else ")
		}
		if last, ok := e.Else.(*syntax.Block); ok {
			p.shortBlock(last)
		}
		e, chained = e.Else.(*syntax.If)
	}
}

func isScalar(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Name, *syntax.Literal:
		return true
	}
	return false
}

func (p *printer) exprList(opener, closer string, items []syntax.Expr, at source.Span) {
	p.list(opener, closer, at, len(items),
		func(i int) source.Span { return extent(items[i]) },
		func(i int) { p.expr(items[i]) })
}

// extent is an expression's span with any trailing blocks.
func extent(e syntax.Expr) source.Span {
	if call, ok := e.(*syntax.Call); ok && call.Trailing > 0 {
		return call.At.To(call.Args[len(call.Args)-1].Span())
	}
	return e.Span()
}

// list prints arguments or parameters on one line, unless comments stand between them.
func (p *printer) list(opener, closer string, at source.Span, n int, span func(int) source.Span, item func(int)) {
	p.write(opener)
	if p.commentBetween(at, n, span) {
		p.column(closer, at.End, n, span, item)
		return
	}
	p.row(n, item)
	p.write(closer)
}

func (p *printer) row(n int, item func(int)) {
	for i := 0; i < n && !p.gaveUp(); i++ {
		if i > 0 {
			p.write(", ")
		}
		item(i)
	}
}

func (p *printer) column(closer string, end source.Pos, n int, span func(int) source.Span, item func(int)) {
	p.indented(closer, func() {
		for i := range n {
			p.commentsBefore(span(i).Start)
			p.newline(false)
			item(i)
			p.write(",")
		}
		p.commentsBefore(end)
	})
}

func (p *printer) aggregate(e *syntax.Aggregate) {
	item := func(i int) {
		if name := e.Items[i].Name; name.Symbol != 0 {
			p.name(name)
			p.write(": ")
		}
		p.expr(e.Items[i].Value)
	}
	commented := p.commentBefore(e.At.End)
	p.write("{")
	switch {
	case len(e.Items) == 0 && !commented:
		p.write("}")
	case p.oneLine(e.At.End, func() { p.row(len(e.Items), item); p.write("}") }):
	case commented || slices.ContainsFunc(e.Items, needsOwnLine):
		p.column("}", e.At.End, len(e.Items), func(i int) source.Span { return e.Items[i].Value.Span() }, item)
	default:
		p.indented("}", func() { p.fill(e.Items) })
	}
}

func needsOwnLine(item syntax.Item) bool { return item.Name.Symbol != 0 || !isScalar(item.Value) }

// fill puts as many items on each line as fit.
func (p *printer) fill(items []syntax.Item) {
	for i, item := range items {
		if mark := len(p.out); i > 0 {
			p.write(" ")
			p.expr(item.Value)
			if p.write(","); !p.overflows() {
				continue
			}
			p.out = p.out[:mark]
		}
		p.newline(false)
		p.expr(item.Value)
		p.write(",")
	}
}
