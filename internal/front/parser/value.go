package parser

import (
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// value parses the right side of a binding, an argument or an item. A type is a value too.
func (p *parser) value() syntax.Expr {
	start := p.token.Start
	switch p.token.Kind {
	case lexer.Name:
		return p.named()
	case lexer.Number:
		return p.literal(syntax.Number)
	case lexer.String:
		return p.literal(syntax.String)
	case lexer.Bool:
		return p.literal(syntax.Bool)
	case lexer.If:
		return p.conditional()
	case lexer.LeftBrace:
		if p.braceOpensBlock() {
			return p.block(start)
		}
		return p.aggregate()
	case lexer.Block, lexer.Type:
		if p.peek() == lexer.LeftBrace {
			return p.keywordBraces()
		}
		return p.typeExpr()
	case lexer.Auto, lexer.LeftParen:
		return p.typeExpr()
	}
	return p.expected("a value", "")
}

func (p *parser) keywordBraces() syntax.Expr {
	keyword := p.token
	p.advance()
	if keyword.Kind == lexer.Block {
		return p.block(keyword.Start)
	}
	members := p.braced(true)
	return &syntax.Struct{Members: members, At: p.since(keyword.Start)}
}

func (p *parser) literal(kind syntax.LiteralKind) syntax.Expr {
	literal := p.literals.New()
	*literal = syntax.Literal{At: p.span(p.token), Kind: kind, Text: p.lexer.Value(p.token)}
	p.advance()
	return literal
}

// named parses a value that starts with a name: the name alone, a call, or a type.
func (p *parser) named() syntax.Expr {
	start, outerPeak := p.token.Start, p.peak
	p.peak = p.depth
	var e syntax.Expr
	if name := p.name(); p.at(lexer.LeftParen) {
		e = p.call(name, true)
	} else {
		e = p.nameExpr(name)
	}
	if call, isCall := e.(*syntax.Call); p.continuesType() && (!isCall || call.Trailing == 0) {
		e = p.union(start, p.suffixes(start, asType(e)))
	}
	p.peak = max(p.peak, outerPeak)
	return e
}

// call parses from the `(` on. It gives a *FuncType if an argument can only be a parameter.
func (p *parser) call(callee syntax.Name, trailing bool) syntax.Expr {
	start, mark := p.file.Offset(callee.At.Start), len(p.exprStack)
	b := p.open(inList)
	for more := p.moreItems(lexer.RightParen); more; more = p.nextItem(lexer.RightParen) {
		var arg syntax.Expr
		if !p.at(lexer.Implicit) && !p.atComptime() {
			arg = p.value()
		}
		if arg == nil || !p.failed && (p.at(lexer.Name) || p.at(lexer.Ellipsis)) && canBeType(arg) {
			return p.callAsFuncType(callee, b, take(&p.exprStack, mark, &p.exprLists), arg)
		}
		p.exprStack = append(p.exprStack, arg)
	}
	p.close(b, lexer.RightParen, "`,` or `)`")

	call := p.calls.New()
	call.At, call.Callee, call.Modifiers = p.since(start), callee, p.modifiers()
	for trailing && !p.failed && p.at(lexer.LeftBrace) && !p.startsLine {
		block := p.block(p.token.Start)
		p.exprStack = append(p.exprStack, block)
		call.Trailing++
	}
	call.Args = take(&p.exprStack, mark, &p.exprLists)
	return call
}

// moreItems reports whether a list in brackets has an item here.
func (p *parser) moreItems(closer lexer.Kind) bool {
	return !p.failed && !p.at(closer) && !p.at(lexer.Newline) && !p.at(lexer.EOF)
}

// nextItem takes the comma after an item, and reports whether another follows.
func (p *parser) nextItem(closer lexer.Kind) bool {
	return !p.failed && p.accept(lexer.Comma) && p.moreItems(closer)
}

func (p *parser) modifiers() syntax.Modifiers {
	var modifiers syntax.Modifiers
	for !p.failed && p.at(lexer.Modifier) {
		modifiers |= syntax.ModifierNamed(p.lexer.Value(p.token))
		p.advance()
	}
	return modifiers
}

func (p *parser) aggregate() syntax.Expr {
	start, mark := p.token.Start, len(p.itemStack)
	b := p.open(inAggregate)
	for more := p.moreItems(lexer.RightBrace); more; more = p.nextItem(lexer.RightBrace) {
		var item syntax.Item
		if p.at(lexer.Name) {
			if s := p.scout(); s.next() == lexer.Colon {
				item.Name = p.name()
				p.advance()
			}
		}
		item.Value = p.value()
		p.itemStack = append(p.itemStack, item)
	}
	p.close(b, lexer.RightBrace, "`,` or `}`")
	return &syntax.Aggregate{At: p.since(start), Items: take(&p.itemStack, mark, &p.itemLists)}
}

func (p *parser) conditional() syntax.Expr {
	keyword := p.token
	p.advance()
	node := p.ifs.New()
	node.Condition = p.condition()
	if !p.failed {
		node.Then = p.branch()
	}
	if p.failed {
		return p.bad()
	}
	if p.nextLineStartsWith(lexer.Else) {
		p.skipNewlines()
	}
	switch {
	case !p.accept(lexer.Else):
		if p.atTerminator() || p.at(lexer.Location) || p.context != inBlock {
			p.report(p.span(keyword), "this `if` has no `else`", "add `else { _ = yield() }`")
		} else {
			p.expected("`else`", "")
		}
	case p.at(lexer.If):
		if p.descend(); !p.failed {
			node.Else = p.conditional()
		}
		p.depth--
	default:
		node.Else = p.branch()
	}
	node.At = p.since(keyword.Start)
	return node
}

func (p *parser) branch() *syntax.Block {
	p.pullUpBrace()
	return p.block(p.token.Start)
}

// condition takes constants and calls as well as names, so that the checker can show what to write instead.
func (p *parser) condition() syntax.Expr {
	switch p.token.Kind {
	case lexer.Name:
		name := p.name()
		if p.at(lexer.LeftParen) {
			return p.call(name, false)
		}
		return p.nameExpr(name)
	case lexer.Bool, lexer.Number, lexer.String:
		return p.value()
	case lexer.LeftParen:
		var inner syntax.Expr
		b := p.open(inList)
		if !p.failed {
			inner = p.value()
		}
		p.close(b, lexer.RightParen, "`)`")
		return inner
	}
	return p.expected("a condition", "")
}
