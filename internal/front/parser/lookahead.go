package parser

import "doir/internal/front/lexer"

// scout reads past the current token without reporting anything.
type scout struct{ lexer lexer.Lexer }

func (p *parser) scout() scout { return scout{p.lexer.Lookahead()} }

// onLine gives the kind of the next token that is not a comment.
func (s *scout) onLine() lexer.Kind {
	for {
		switch kind := s.lexer.Next().Kind; kind {
		case lexer.Comment:
		case lexer.MultilineComment:
			return lexer.Newline
		default:
			return kind
		}
	}
}

// next is onLine, but skips newlines too.
func (s *scout) next() lexer.Kind {
	for {
		if kind := s.onLine(); kind != lexer.Newline {
			return kind
		}
	}
}

func (p *parser) peek() lexer.Kind {
	s := p.scout()
	return s.onLine()
}

// nextLineStartsWith reports whether the token is a newline, and the first token after it is of a kind.
func (p *parser) nextLineStartsWith(kind lexer.Kind) bool {
	if !p.at(lexer.Newline) {
		return false
	}
	s := p.scout()
	return s.next() == kind
}

func followsBindingName(kind lexer.Kind) bool { return kind == lexer.Equals || kind == lexer.Colon }

func (p *parser) atBinding() bool { return p.at(lexer.Name) && followsBindingName(p.peek()) }

func (p *parser) bindingOnNextLine() bool {
	s := p.scout()
	if s.next() != lexer.Name {
		return false
	}
	after := s.onLine()
	if after == lexer.Colon && p.context == inAggregate {
		return s.typeFollowsColon()
	}
	return followsBindingName(after)
}

// braceOpensBlock tells a block from an aggregate, at a `{` where a value is expected.
// It never reads past another brace, so nesting does not make it quadratic.
func (p *parser) braceOpensBlock() bool {
	s := p.scout()
	first := s.next()
	if first == lexer.Semicolon {
		return true
	}
	if first != lexer.Name && first != lexer.Invalid && !first.Reserved() {
		return false
	}
	switch second := s.next(); second {
	case lexer.Equals:
		return true
	case lexer.Colon:
		return s.typeFollowsColon()
	case lexer.LeftParen:
		// A lone call is a binding that lacks its name.
		return s.itemEnd(1) != lexer.Comma
	default:
		return first == lexer.If
	}
}

// typeFollowsColon tells `x : T = v` from the item `x: v`, just after the colon.
func (s *scout) typeFollowsColon() bool {
	if first := *s; first.next() == lexer.LeftBrace {
		return false
	}
	end := s.itemEnd(0)
	return end == lexer.Equals || end == lexer.Semicolon || end == lexer.LeftBrace
}

// itemEnd gives the token that ends an aggregate's item, or that shows this not to be one.
func (s *scout) itemEnd(depth int) lexer.Kind {
	for {
		switch kind := s.next(); kind {
		case lexer.LeftParen, lexer.LeftAngle:
			depth++
		case lexer.RightParen, lexer.RightAngle:
			depth--
		case lexer.Comma:
			if depth <= 0 {
				return kind
			}
		case lexer.Equals, lexer.Semicolon, lexer.LeftBrace, lexer.RightBrace, lexer.EOF:
			return kind
		}
	}
}
