package syntax

import "doir/internal/front/typed/scan"

// header reads the expression between a keyword and its block.
func (p *parser) header() Expr {
	if p.is("{") && (p.ahead(1).StartsLine || p.ahead(1).Text == "}") && !p.blockFollowsLiteral() {
		p.expected("an expression", "")
	}
	x := p.expr()
	if !p.is("{") {
		return &Broken{Node{x.Span()}, x}
	}
	return x
}

// blockFollowsLiteral reports whether the braces that come next look like a set or a map, not a block.
func (p *parser) blockFollowsLiteral() bool {
	return p.ahead(1).Kind != scan.Keyword && (p.ahead(2).Text == "," || p.ahead(2).Text == ":" || p.ahead(2).Text == "}") ||
		p.tokens[p.next-1].Text == "in"
}

func (p *parser) ifChain() Stmt {
	s, first, outer := &If{}, p.here(), p.arms
	for {
		start := p.next
		p.take()
		p.countArm()
		s.Conds = append(s.Conds, p.header())
		s.Bodies = append(s.Bodies, p.block(start, "after the condition"))
		if !p.accept("else") {
			break
		}
		if !p.is("if") {
			s.Else = p.block(p.next-1, "or `if` after `else`")
			break
		}
	}
	s.Node, p.arms = p.since(first), outer
	return s
}

func (p *parser) while() Stmt {
	start, keyword := p.next, p.take()
	cond := p.header()
	body := p.block(start, "after the condition")
	return &While{p.since(keyword.At.Start), cond, body}
}

func (p *parser) forLoop() Stmt {
	start, keyword := p.next, p.take()
	if p.is("(") {
		p.expected("a loop variable's name", "write `for x in xs`, `for i, x in xs` or `for i in range(n)`")
	}
	s := &For{Names: []Ident{p.name("a loop variable's name")}}
	if p.accept(",") {
		s.Names = append(s.Names, p.name("a loop variable's name"))
	}
	p.expect("in", "after the loop's one or two variables")
	s.Over = p.header()
	s.Body = p.block(start, "before the loop's body")
	s.Node = p.since(keyword.At.Start)
	return s
}

func (p *parser) match() Stmt {
	start, outer, keyword := p.next, p.arms, p.take()
	s := &Match{Subject: p.header()}
	if p.openBrace(start, "before the cases") {
		open := &p.tokens[p.next-1]
		for !p.atBlockEnd() {
			first := p.next
			if clause := p.matchClause(); clause != nil {
				s.Cases = append(s.Cases, clause)
			}
			s.Damaged = s.Damaged || p.failed
			p.resumeAfter(first)
		}
		if len(s.Cases) == 0 && !s.Damaged {
			p.report(keyword.At, "a `match` needs at least one case", "")
		}
		p.closeBrace(open)
	}
	s.Node, s.Damaged, p.arms = p.since(keyword.At.Start), s.Damaged || len(s.Cases) == 0, outer
	return s
}

func (p *parser) matchClause() *Clause {
	start, keyword, clause := p.next, p.peek(), &Clause{}
	switch {
	case p.accept("default"):
		if p.peek().Kind == scan.Name {
			clause.Name = identOf(p.take())
		}
	case p.accept("case"):
		p.pattern(clause)
	default:
		p.fail(keyword.At, "expected `case` or `default`, found `"+scan.Clip(keyword.Text)+"`", "")
		return nil
	}
	return p.clauseBody(clause, start)
}

func (p *parser) pattern(clause *Clause) {
	switch token := p.peek(); {
	case p.accept("nil"):
		clause.Type = &Type{Node: Node{token.At}, Head: "nil"}
	case token.Kind == scan.Name && p.ahead(1).Text == ".":
		p.next += 2
		clause.Type, clause.Variant = &Type{Node: Node{token.At}, Head: token.Text}, p.name("a variant's name")
	case p.ahead(1).Text == ":" && p.ahead(2).Text != "{" && !p.ahead(2).StartsLine:
		clause.Binding = p.binding("a variable's name")
	default:
		p.fail(p.tokens[p.next].At, "expected `name: Type`, `Enum.Variant` or `nil` after `case`",
			"`default` takes everything else; to compare with a value, use `if`")
	}
	if p.failed {
		clause.Type = &Type{Node: p.since(p.here())}
	}
}

func (p *parser) clauseBody(clause *Clause, start int) *Clause {
	p.countArm()
	clause.Head = p.since(p.tokens[start].At.Start).At
	if !p.is("{") {
		clause.Type, clause.Variant = &Type{Node: Node{clause.Head}}, Ident{}
	}
	clause.Body = p.block(start, "before the clause's body")
	clause.Node = p.since(clause.Head.Start)
	return clause
}

func (p *parser) try() Stmt {
	start, outer, keyword := p.next, p.arms, p.take()
	s := &Try{Body: p.block(start, "after `try`")}
	for p.is("catch") && (p.ahead(1).Kind == scan.Name || p.ahead(1).Text == "{" || len(s.Catches) == 0) {
		first, clause := p.next, &Clause{}
		if p.take(); p.peek().Kind != scan.Name {
			p.expected("a name for what is caught", "write `catch e: ValueError`, or `catch e` for everything")
		}
		if clause.Name = p.name("a variable's name"); p.accept(":") {
			clause.Type = p.typ()
		}
		s.Catches = append(s.Catches, p.clauseBody(clause, first))
	}
	if p.is("finally") && p.ahead(1).Text == "{" {
		p.take()
		s.Finally = p.block(p.next-1, "after `finally`")
	} else if len(s.Catches) == 0 && !p.is("except") {
		p.report(keyword.At, "a `try` needs a `catch` or a `finally`", "")
	}
	s.Node, p.arms = p.since(keyword.At.Start), outer
	return s
}
