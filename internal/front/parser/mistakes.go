package parser

import (
	"fmt"
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// This file handles the common ways to misspell a binding, keeping what later passes need to stay quiet.

const bindingHelp = "an expression is `name = value` or `name : type = value`"

// unnamed parses a binding that does not start with a name.
func (p *parser) unnamed(b *syntax.Binding) {
	start := p.token.Start
	if (p.at(lexer.If) || p.at(lexer.Block)) && !followsBindingName(p.peek()) {
		p.unstored(b, start, p.value())
		return
	}
	if p.at(lexer.Else) && !followsBindingName(p.peek()) {
		b.Name.At = p.since(start)
		p.fail("this `else` follows no `if`", "")
		return
	}
	p.badName(b, "a name")
}

func (p *parser) badName(b *syntax.Binding, wanted string) {
	b.Name.At = p.since(p.token.Start)
	if p.token.Kind.Reserved() && followsBindingName(p.peek()) {
		p.failReserved()
		return
	}
	p.expected(wanted, "")
}

func (p *parser) failReserved() {
	p.fail(p.found()+" is a reserved word, and cannot be a name", "")
}

// nameWithoutEquals goes on after a first name that neither `=` nor `:` follows.
func (p *parser) nameWithoutEquals(b *syntax.Binding) {
	first := b.Name
	word := p.symbols.Text(first.Symbol)
	switch {
	case p.at(lexer.LeftParen):
		p.unstored(b, p.file.Offset(first.At.Start), p.call(first, true))
	case p.atBinding():
		// `i32 x = 1` or `let x = 1`: the second name is the one that is used later.
		p.failAt(first.At, fmt.Sprintf("unexpected `%s` before the name %s", excerpt(word), p.found()), bindingHelp)
		b.Name = p.name()
	case word == "return" || word == "yield":
		b.Name.Symbol = 0
		p.failAt(first.At, fmt.Sprintf("`%s` is a function, and must be called", word),
			fmt.Sprintf("write `_ = %[1]s()` or `_ = %[1]s(register)`", word))
	default:
		if p.atTerminator() {
			b.Name.Symbol = 0
		}
		p.expected(fmt.Sprintf("`=` or `:` after `%s`", excerpt(word)), bindingHelp)
	}
}

// unstored reports a value with no `name =`. It stays in the tree, since it may end its block.
func (p *parser) unstored(b *syntax.Binding, start int, value syntax.Expr) {
	at := p.file.Pos(start)
	b.Name = syntax.Name{At: source.Span{Start: at, End: at}}
	if p.failed {
		return
	}
	if _, isType := value.(*syntax.FuncType); isType || !p.atTerminator() && !p.at(lexer.Location) {
		p.failAt(value.Span(), "expected a name and `=` before this", "a function is written `name : result(type parameter) = { … }`")
		return
	}
	b.Name.Symbol, b.Value = syntax.Underscore, value
	p.report(value.Span(), "this value must be stored in a register",
		fmt.Sprintf("write `_ = %s`", excerpt(p.file.Slice(p.since(start)))))
}

const braceOnNextLine = "this `{` must be on the line before"

// pullUpBrace reports a needed `{` that stands on the next line, and moves on to it.
func (p *parser) pullUpBrace() {
	if p.nextLineStartsWith(lexer.LeftBrace) {
		p.skipNewlines()
		p.report(p.span(p.token), braceOnNextLine, "a newline ends the expression")
	}
}

// detachedBlock skips a `{` that starts a line, if it was meant as part of the binding before it.
func (p *parser) detachedBlock(last *syntax.Binding) bool {
	switch last.Value.(type) {
	case *syntax.Call, *syntax.Name:
		p.fail(braceOnNextLine, "a newline ends the expression")
	case *syntax.Bad:
		p.failed = true
	default:
		return false
	}
	p.skipBinding()
	last.Value = &syntax.Bad{At: last.Span()}
	return true
}

// excerpt shortens source text for a message.
func excerpt(text string) string {
	const longest = 60
	count := 0
	for i, r := range text {
		if count++; r == '\n' || count > longest {
			return strings.TrimSpace(text[:i]) + " …"
		}
	}
	return text
}
