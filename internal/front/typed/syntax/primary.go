package syntax

import (
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/tree"
)

func (p *parser) primary() Expr {
	token := p.peek()
	switch token.Kind {
	case scan.Int, scan.Float, scan.String, scan.Rune, scan.Bytes:
		return &Literal{Node{p.take().At}, token.Kind, token.Text}
	case scan.Name:
		if after := p.ahead(1); token.Text == "not" && after.Kind == scan.Name && !after.StartsLine && after.Text != "try" && after.Text != "throw" {
			p.fail(token.At, "`not` is not an operator", "write `!`")
			return &Broken{Node: Node{token.At}}
		}
		return &Ident{Node{p.take().At}, token.Text}
	}
	switch token.Text {
	case "true", "false", "nil":
		return &Literal{Node{p.take().At}, token.Kind, token.Text}
	case "self":
		return &Ident{Node{p.take().At}, token.Text}
	case "(":
		if p.atFuncLiteral() {
			return p.funcLiteral()
		}
		return p.parenthesized()
	case "[":
		return p.sequence(tree.KindList, "]")
	case "{":
		return p.setOrMap()
	}
	// A keyword that was declared as a name has had its report.
	if p.file.Skipped[token.Text] {
		p.blamed = p.next
	}
	p.expected("an expression", p.primaryHelp())
	return &Broken{Node: p.since(p.here())}
}

func (p *parser) primaryHelp() string {
	switch token := p.peek(); {
	case token.StartsLine:
	case token.Text == "if":
		return "to choose between values, write `condition ? a : b`"
	case token.Text == "fn":
		return "a function literal is written as in `(x: int) -> int => x + 1`"
	case token.Text == "int", token.Text == "float", token.Text == "string", token.Text == "byte", token.Text == "rune":
		return "conversions are built-ins, such as `FloatToInt`, `IntToFloat`, `ParseInt` and `ToString`"
	case token.Text == "map", token.Text == "set", token.Text == "list":
		return "the empty collections are `[]`, `Map()` and `Set()`"
	case token.Text == "." && p.ahead(1).Kind == scan.Int:
		return "a float needs a digit before its point"
	}
	return ""
}

func (p *parser) sequence(kind tree.Kind, closer string) *Composite {
	start, c := p.take().At.Start, &Composite{Kind: kind}
	p.list(closer, func() { c.Elems = append(c.Elems, p.expr()) })
	c.Node = p.since(start)
	return c
}

func (p *parser) parenthesized() Expr {
	tuple := p.sequence(tree.KindTuple, ")")
	switch len(tuple.Elems) {
	case 0:
		p.fail(tuple.At, "`()` is not a value", "a tuple has two or more elements")
		return &Broken{Node: tuple.Node}
	case 1:
		return tuple.Elems[0]
	}
	return tuple
}

func (p *parser) setOrMap() Expr {
	start, c := p.take().At.Start, &Composite{Kind: tree.KindSet}
	p.list("}", func() {
		if c.Elems = append(c.Elems, p.expr()); len(c.Elems) == 1 && p.is(":") {
			c.Kind = tree.KindMap
		}
		if c.Kind == tree.KindMap {
			p.expect(":", "and a value after the key")
			c.Elems = append(c.Elems, p.expr())
		}
	})
	if c.Node = p.since(start); len(c.Elems) == 0 {
		p.fail(c.At, "`{}` is not a value", "the empty map is `Map()`, and the empty set is `Set()`")
		return &Broken{Node: c.Node}
	}
	return c
}

func (p *parser) atFuncLiteral() bool {
	return p.ahead(1).Text == ")" && (p.ahead(2).Text == "->" || p.ahead(2).Text == "=>") || p.ahead(1).Kind == scan.Name && p.ahead(2).Text == ":"
}

func (p *parser) funcLiteral() Expr {
	start, f := p.next, &Func{}
	p.signature(f)
	if !p.accept("=>") && !p.failed {
		p.body(f, start)
		return f
	}
	f.Value = p.expr()
	f.Node = p.since(p.tokens[start].At.Start)
	return f
}
