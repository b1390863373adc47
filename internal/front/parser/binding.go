package parser

import (
	"fmt"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

func (p *parser) topLevel() []*syntax.Binding {
	for p.sequence(false); !p.at(lexer.EOF); p.sequence(false) {
		if !p.lostBrackets {
			p.report(p.span(p.token), "this `}` closes nothing", "")
		}
		p.advance()
	}
	return p.bindingStack
}

// sequence pushes bindings, or a struct's members, up to a `}` or the end of the file.
func (p *parser) sequence(members bool) {
	var last *syntax.Binding
	endsLine := false
	for {
		switch p.token.Kind {
		case lexer.RightBrace, lexer.EOF:
			return
		case lexer.Newline, lexer.Semicolon:
			p.advance()
		case lexer.Location:
			p.lateLocation(last, endsLine)
		default:
			if p.at(lexer.LeftBrace) && last != nil && p.detachedBlock(last) {
				continue
			}
			last = p.bindings.New()
			p.binding(last, members)
			p.bindingStack, endsLine = push(p.bindingStack, last), p.at(lexer.Newline)
		}
	}
}

// binding parses one binding or member with its location, and recovers from a mistake in it.
func (p *parser) binding(b *syntax.Binding, member bool) {
	start := p.token.Start
	if member {
		p.member(b)
	} else {
		p.register(b)
	}
	b.End = p.since(start).End
	if !p.failed && p.at(lexer.Location) {
		p.location(b)
	}
	if !p.failed && !p.atTerminator() && !p.at(lexer.Location) {
		p.missingTerminator(member)
	}
	if p.failed {
		p.skipBinding()
		b.End = p.since(start).End
		b.Value = &syntax.Bad{At: b.Span()}
		if member && b.Type == nil {
			b.Type = b.Value
		}
	}
}

func (p *parser) missingTerminator(member bool) {
	const message = "expected a newline or `;` before %s"
	switch {
	case p.atBinding():
		p.report(p.span(p.token), fmt.Sprintf(message, p.found()), "")
	case member && p.at(lexer.Comma):
		p.report(p.span(p.token), "members are separated by a newline or `;`, not by `,`", "")
		p.advance()
	case p.at(lexer.LeftAngle):
		p.fail(fmt.Sprintf(message, p.found()), locationHelp)
	default:
		p.fail(fmt.Sprintf(message, p.found()), "")
	}
}

func (p *parser) register(b *syntax.Binding) {
	if !p.at(lexer.Name) {
		p.unnamed(b)
		return
	}
	b.Name = p.name()
	if !followsBindingName(p.token.Kind) {
		p.nameWithoutEquals(b)
		return
	}
	if b.Colon = p.accept(lexer.Colon); b.Colon && !p.at(lexer.Equals) {
		declared := p.typeExpr()
		if p.failed {
			return
		}
		b.Type = declared
	}
	signature, isFunction := b.Type.(*syntax.FuncType)
	equals := p.accept(lexer.Equals)
	if isFunction || equals {
		p.pullUpBrace()
	}
	switch {
	case isFunction && p.at(lexer.LeftBrace) && !(equals && p.atNullFunction(signature)):
		b.Value = p.block(p.token.Start)
	case equals:
		b.Value = p.value()
	case isFunction:
		p.expected("`=` and the function's body", "")
	default:
		p.expected("`=` and a value", "a register always has a value; `= {}` gives it the type's default")
	}
}

// atNullFunction reports whether `{}` is here, after a type that cannot be that of a definition.
func (p *parser) atNullFunction(signature *syntax.FuncType) bool {
	if !hasUnnamedParam(signature) {
		return false
	}
	s := p.scout()
	return s.next() == lexer.RightBrace
}

func hasUnnamedParam(signature *syntax.FuncType) bool {
	return slices.ContainsFunc(signature.Params, func(param syntax.Param) bool { return param.Name.Symbol == 0 })
}

func (p *parser) member(b *syntax.Binding) {
	if !p.at(lexer.Name) {
		p.badName(b, "a member's name")
		return
	}
	b.Name = p.name()
	if b.Colon = p.accept(lexer.Colon); !b.Colon {
		p.expected("`:` and the member's type", "a member is written `name : type`")
		return
	}
	declared := p.typeExpr()
	if p.failed {
		return
	}
	b.Type = declared
	if p.accept(lexer.Equals) {
		b.Value = p.value()
	}
}

// block parses bindings in braces. start is before the word `block`, if there is one.
func (p *parser) block(start int) *syntax.Block {
	block := p.blocks.New()
	block.Keyword = start != p.token.Start
	block.Bindings = p.braced(false)
	block.At = p.since(start)
	return block
}

func (p *parser) braced(members bool) []*syntax.Binding {
	if !p.at(lexer.LeftBrace) {
		p.expected("`{`", "")
		return nil
	}
	mark := len(p.bindingStack)
	b := p.open(inBlock)
	if !p.failed {
		p.sequence(members)
		if p.at(lexer.EOF) {
			p.failUnclosedBlock(b.opener, p.bindingStack[mark:])
		}
	}
	p.close(b, lexer.RightBrace, "`}`")
	return take(&p.bindingStack, mark, &p.bindingLists)
}

const locationHelp = "a source location looks like `<file:line:column>` or `<line:column-column>`"

func (p *parser) location(b *syntax.Binding) {
	place := source.Place(p.lexer.Place(p.token))
	switch {
	case b == nil:
		p.report(p.span(p.token), "this source location has no expression before it", "a location follows the expression that it describes")
	case b.Location != nil:
		p.report(p.span(p.token), "the expression before this already has a source location", "")
	default:
		b.Location = p.places.New()
		*b.Location = place
		p.origins.locate(b)
	}
	p.advance()
}

// lateLocation parses a location after the terminator of its binding, which may have ended the line above.
func (p *parser) lateLocation(b *syntax.Binding, onNewLine bool) {
	at, taken := p.span(p.token), b != nil && b.Location == nil
	p.location(b)
	if taken && onNewLine && !p.atTerminator() && !p.at(lexer.Location) {
		p.log.Add(diag.Diagnostic{
			Severity: diag.Warning, At: at,
			Message: "this source location belongs to the binding above, not to the one on its line",
			Help:    "write a location at the end of the binding that it describes",
		})
	}
}
