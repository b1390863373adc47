package parser

import (
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// typeExpr parses a type. Here `(…)` after a name always makes a function type.
func (p *parser) typeExpr() syntax.Expr {
	start := p.token.Start
	return p.union(start, p.term())
}

func (p *parser) union(start int, first syntax.Expr) syntax.Expr {
	if p.failed || !p.at(lexer.Bar) {
		return first
	}
	members := []syntax.Expr{first}
	for !p.failed && p.accept(lexer.Bar) {
		members = append(members, p.term())
	}
	return &syntax.Union{At: p.since(start), Members: members}
}

// term parses a type that is not a bare union.
func (p *parser) term() syntax.Expr {
	start, outerPeak := p.token.Start, p.peak
	p.peak = p.depth
	e := p.suffixes(start, p.typeOperand())
	p.peak = max(p.peak, outerPeak)
	return e
}

func (p *parser) typeOperand() syntax.Expr {
	switch p.token.Kind {
	case lexer.Name, lexer.Type, lexer.Block, lexer.Auto:
		return p.nameExpr(p.name())
	case lexer.LeftParen:
		paren := &syntax.Paren{}
		b := p.open(inList)
		if !p.failed {
			paren.Inner = p.typeExpr()
		}
		p.close(b, lexer.RightParen, "`)`")
		paren.At = p.since(b.opener.Start)
		return paren
	}
	return p.expected("a type", "")
}

func (p *parser) atSuffix() bool {
	return !p.failed && (p.at(lexer.Star) || p.at(lexer.LeftAngle) || p.at(lexer.LeftParen))
}

func (p *parser) continuesType() bool { return p.atSuffix() || !p.failed && p.at(lexer.Bar) }

func (p *parser) suffixes(start int, e syntax.Expr) syntax.Expr {
	for p.atSuffix() {
		if p.reach(p.peak + 1); p.failed {
			break
		}
		switch p.token.Kind {
		case lexer.Star:
			p.advance()
			e = &syntax.Pointer{At: p.since(start), Elem: e}
		case lexer.LeftAngle:
			e = p.instance(start, e)
		default:
			b := p.open(inList)
			e = p.funcType(start, &syntax.FuncType{Result: e}, b, p.moreItems(lexer.RightParen))
		}
	}
	return e
}

func (p *parser) instance(start int, function syntax.Expr) syntax.Expr {
	var args []syntax.Expr
	b := p.open(inList)
	for more := p.moreItems(lexer.RightAngle); more; more = p.nextItem(lexer.RightAngle) {
		switch p.token.Kind {
		case lexer.Number, lexer.String, lexer.Bool, lexer.LeftBrace:
			args = append(args, p.value())
		default:
			args = append(args, p.typeExpr())
		}
	}
	if p.at(lexer.Colon) {
		p.expected("`,` or `>`", locationHelp)
	}
	p.close(b, lexer.RightAngle, "`,` or `>`")
	return &syntax.Instance{At: p.since(start), Func: function, Args: args}
}

// funcType parses the rest of a function type whose parentheses are open.
func (p *parser) funcType(start int, t *syntax.FuncType, b bracket, more bool) syntax.Expr {
	for ; more; more = p.nextItem(lexer.RightParen) {
		param := syntax.Param{Implicit: p.at(lexer.Implicit), Comptime: p.atComptime()}
		if param.Implicit || param.Comptime {
			p.advance()
		}
		param.Type = p.typeExpr()
		t.Params = append(t.Params, p.param(param))
	}
	if p.at(lexer.Colon) {
		p.expected("`,` or `)`", "a parameter's type comes first, as in `i32 count`")
	}
	p.close(b, lexer.RightParen, "`,` or `)`")
	t.Modifiers = p.modifiers()
	t.At = p.since(start)
	return t
}

func (p *parser) atComptime() bool {
	return p.at(lexer.Modifier) && syntax.ModifierNamed(p.lexer.Value(p.token)) == syntax.Comptime
}

// param parses what follows a parameter's type.
func (p *parser) param(param syntax.Param) syntax.Param {
	if p.failed {
		return param
	}
	param.Pack = p.accept(lexer.Ellipsis)
	if p.at(lexer.Name) {
		param.Name = p.name()
	} else if p.token.Kind.Reserved() {
		p.failReserved()
	}
	return param
}

// callAsFuncType goes on with what began as a call. last is the type of the parameter being read, or nil.
func (p *parser) callAsFuncType(result syntax.Name, b bracket, args []syntax.Expr, last syntax.Expr) syntax.Expr {
	t := &syntax.FuncType{Result: p.nameExpr(result), Params: asParams(args)}
	more := true
	if last != nil {
		t.Params = append(t.Params, p.param(syntax.Param{Type: asType(last)}))
		more = p.nextItem(lexer.RightParen)
	}
	return p.funcType(p.file.Offset(result.At.Start), t, b, more)
}

func canBeType(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Literal, *syntax.Aggregate, *syntax.Block, *syntax.If:
		return false
	case *syntax.Call:
		return e.Trailing == 0
	}
	return true
}

// asType reads a call again as a function type, now that what follows it shows it to be one.
func asType(e syntax.Expr) syntax.Expr {
	call, ok := e.(*syntax.Call)
	if !ok || call.Trailing > 0 {
		return e
	}
	return &syntax.FuncType{At: call.At, Result: &call.Callee, Params: asParams(call.Args), Modifiers: call.Modifiers}
}

func asParams(args []syntax.Expr) []syntax.Param {
	var params []syntax.Param
	for _, arg := range args {
		params = append(params, syntax.Param{Type: asType(arg)})
	}
	return params
}
