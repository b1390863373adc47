package syntax

import (
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/tree"
)

const comparisonPrecedence = 3

func binaryOperator(text string) (op tree.Op, precedence int, found bool) {
	precedences := [...]int{
		tree.Or: 1, tree.And: 2, tree.Eq: 3, tree.Ne: 3, tree.Lt: 3, tree.Le: 3, tree.Gt: 3, tree.Ge: 3, tree.BitOr: 4, tree.BitXor: 5,
		tree.BitAnd: 6, tree.Shl: 7, tree.Shr: 7, tree.Plus: 8, tree.Minus: 8, tree.Mul: 9, tree.Div: 9, tree.Rem: 9,
	}
	for i, precedence := range precedences {
		if tree.Op(i).String() == text {
			return tree.Op(i), precedence, true
		}
	}
	return 0, 0, false
}

func startsExpression(token *scan.Token) bool {
	switch token.Text {
	case "true", "false", "nil", "self", "(", "[", "{", "-", "!", "~", "@", "@@":
		return true
	}
	return token.Kind != scan.EOF && token.Kind != scan.Keyword && token.Kind != scan.Punct
}

// wholeExpr reads an expression that is directly part of a statement.
func (p *parser) wholeExpr() Expr { return p.whole(p.expr()) }

// whole marks an expression that has a mistake, or that one has cut short.
func (p *parser) whole(x Expr) Expr {
	if token := p.peek(); token.Text == ")" || token.Text == "]" {
		p.fail(token.At, "this `"+token.Text+"` closes nothing", "")
	} else if !token.StartsLine {
		if help := p.operatorHelp(); help != "" && startsExpression(p.ahead(1)) && p.ahead(1).Text != "(" || token.Kind == scan.Bad {
			p.fail(token.At, "`"+token.Text+"` is not an operator", help)
		}
	}
	if p.failed {
		return &Broken{Node{x.Span()}, x}
	}
	return x
}

func (p *parser) expr() Expr {
	p.enter(1)
	defer p.leave(1)
	start := p.here()
	cond := p.binary(1)
	if !p.accept("?") {
		return cond
	}
	then := p.expr()
	p.expect(":", "and the value for a false condition")
	otherwise := p.expr()
	return &Conditional{p.since(start), cond, then, otherwise}
}

// binary reads operators of at least the given precedence. Each one pushes all that came before it a level down.
func (p *parser) binary(lowest int) Expr {
	start, outer := p.here(), p.deepest
	p.deepest = p.depth
	x := p.unary()
	for compared := false; p.peek().Kind == scan.Punct; {
		token := p.peek()
		if token.Text == ">>>" {
			p.fail(token.At, "`>>>` belongs to strict math, which is not supported", "shift with `>>`, and mask off the sign with `&`")
		}
		op, precedence, found := binaryOperator(token.Text)
		if !found || precedence < lowest {
			break
		}
		if compared && precedence == comparisonPrecedence {
			p.fail(token.At, "comparisons do not chain", "join two with `&&`, as in `a < b && b < c`")
		}
		p.take()
		p.refuseDoubled(token)
		y := p.binary(precedence + 1)
		x, compared = &Binary{p.since(start), op, token.At, x, y}, precedence == comparisonPrecedence
		p.reach(p.deepest + 1)
	}
	p.deepest = max(p.deepest, outer)
	return x
}

// refuseDoubled explains the operators of other languages that are two of ours.
func (p *parser) refuseDoubled(operator *scan.Token) {
	if next := p.peek(); next.At.Start == operator.At.End {
		at := operator.At.To(next.At)
		switch operator.Text + next.Text {
		case "++":
			p.fail(at, "there is no `++`", "write `+= 1`")
		case "**":
			p.fail(at, "there is no `**`", "write `Pow(a, b)`")
		case "===", "!==":
			p.fail(at, "there is no `"+operator.Text+"=`", "write `"+operator.Text+"`")
		}
	}
}

func (p *parser) unary() Expr {
	op := tree.Neg
	switch p.peek().Text {
	case "-":
	case "!":
		op = tree.Not
	case "~":
		op = tree.Complement
	default:
		return p.postfix()
	}
	start := p.take().At.Start
	p.enter(1)
	defer p.leave(1)
	x := p.unary()
	return &Unary{p.since(start), op, x}
}

func (p *parser) postfix() Expr {
	p.annotations()
	start := p.here()
	x := p.primary()
	for {
		switch {
		case p.accept("."):
			name := p.memberName(x)
			x = &Selector{p.since(start), x, name}
		case p.accept("["):
			index := p.index(x)
			index.Node, x = p.since(start), index
		case p.accept("("):
			call := p.call(x)
			call.Node, x = p.since(start), call
		default:
			return x
		}
		p.reach(p.deepest + 1)
	}
}

func (p *parser) memberName(of Expr) Ident {
	token := p.peek()
	if literal, isLiteral := of.(*Literal); isLiteral && literal.Kind == scan.Int && (token.Kind != scan.Name || token.StartsLine) {
		if p.accept(".") {
			p.fail(p.since(literal.At.Start).At, "there is no `..` operator", "count with `for i in range(start, end)`")
		}
		p.fail(p.since(literal.At.Start).At, "a float needs a digit after its point", "write `"+scan.Clip(literal.Text)+".0`")
	}
	if p.peek().Kind == scan.Int {
		return identOf(p.take())
	}
	if p.file.Skipped[token.Text] && token.Kind == scan.Keyword {
		p.blamed = p.next
	}
	return p.name("a field's name")
}

func (p *parser) index(x Expr) *Index {
	const help = "a slice has both its bounds, as in `xs[0:Len(xs)]`"
	if p.is(":") {
		p.expected("the slice's start", help)
	}
	index := &Index{X: x, Index: p.expr()}
	if p.accept(":") {
		if p.is("]") {
			p.expected("the slice's end", help)
		}
		index.High = p.expr()
	}
	p.expect("]", "after the index")
	return index
}

func (p *parser) call(callee Expr) *Call {
	call := &Call{Callee: callee}
	p.list(")", func() {
		var name Ident
		if p.peek().Kind == scan.Name && p.ahead(1).Text == ":" {
			name = identOf(p.take())
			p.take()
		}
		call.Names, call.Args = append(call.Names, name), append(call.Args, p.expr())
	})
	return call
}
