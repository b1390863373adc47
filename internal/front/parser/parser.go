// Package parser turns DOIR text into a syntax tree, and prints a tree in the standard layout.
//
// The parser is recursive descent. The first mistake in a binding sets parser.failed, after which
// every function returns without reading on. The binding then skips to its end and keeps a Bad value.
//
// So a file with mistakes still has a tree, for editors. Nesting has a limit (TooDeep), which lets later
// stages recurse on the tree. Format tries a construct on one line, and takes that back if it doesn't fit.
package parser

import (
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/slab"
	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// Parse decodes a file, adds it to files and parses it. It always gives a tree; mistakes go to log.
func Parse(files *source.Set, name string, data []byte, symbols *syntax.Symbols, log *diag.Log) (*syntax.File, *source.File) {
	text, problem := lexer.Decode(data)
	file := files.Add(name, text)
	p := &parser{file: file, symbols: symbols, log: log, origins: originTable{fileNames: []fileName{{0, name}}}}
	if problem != nil {
		p.lexerProblem(*problem)
	}
	p.lexer = lexer.New(text, p.lexerProblem)
	p.advance()
	bindings := p.topLevel()
	file.SetOrigins(p.origins.flatten(bindings))
	return &syntax.File{Symbols: symbols, Bindings: append(bindings, p.swallowed...), Comments: p.comments}, file
}

// context is the innermost kind of bracket, which decides what a newline means.
type context uint8

const (
	inBlock context = iota
	inList
	inAggregate
)

type parser struct {
	file    *source.File
	symbols *syntax.Symbols
	log     *diag.Log

	lexer   lexer.Lexer
	token   lexer.Token
	lastEnd int // of the token before this one
	// startsLine says that a newline was skipped as space just before the token.
	startsLine bool
	context    context

	recovery
	// depth counts the levels open around the token. peak is the deepest level of the current
	// operand, which suffixes such as `*` push further down after it has been parsed.
	depth, peak int

	comments []source.Span
	origins  originTable

	// Lists grow on these stacks, and are copied out at their exact size.
	bindingStack []*syntax.Binding
	exprStack    []syntax.Expr
	itemStack    []syntax.Item

	bindings     slab.Of[syntax.Binding]
	names        slab.Of[syntax.Name]
	literals     slab.Of[syntax.Literal]
	calls        slab.Of[syntax.Call]
	blocks       slab.Of[syntax.Block]
	ifs          slab.Of[syntax.If]
	places       slab.Of[source.Place]
	bindingLists slab.Of[*syntax.Binding]
	exprLists    slab.Of[syntax.Expr]
	itemLists    slab.Of[syntax.Item]
}

// advance moves to the next token. Inside brackets it skips newlines, except one before
// a binding: that bracket was left open, and the newline stops the damage from spreading.
func (p *parser) advance() {
	p.lastEnd, p.startsLine = p.token.End, false
	for {
		p.token = p.lexer.Next()
		switch p.token.Kind {
		case lexer.Comment:
			p.comments = append(p.comments, p.span(p.token))
			continue
		case lexer.MultilineComment:
			p.comments = append(p.comments, p.span(p.token))
			p.token.Kind = lexer.Newline
		case lexer.Newline:
		default:
			return
		}
		if p.context == inBlock || !p.startsLine && p.bindingOnNextLine() {
			return
		}
		p.startsLine = true
	}
}

func (p *parser) at(kind lexer.Kind) bool { return p.token.Kind == kind }

func (p *parser) accept(kind lexer.Kind) bool {
	if p.token.Kind != kind {
		return false
	}
	p.advance()
	return true
}

func (p *parser) skipNewlines() {
	for p.accept(lexer.Newline) {
	}
}

func (p *parser) atTerminator() bool {
	switch p.token.Kind {
	case lexer.Newline, lexer.Semicolon, lexer.RightBrace, lexer.EOF:
		return true
	}
	return false
}

func (p *parser) span(t lexer.Token) source.Span {
	return source.Span{Start: p.file.Pos(t.Start), End: p.file.Pos(t.End)}
}

// since gives the span from an offset to the end of the last token taken.
func (p *parser) since(start int) source.Span {
	return source.Span{Start: p.file.Pos(start), End: p.file.Pos(max(start, p.lastEnd))}
}

// name takes the token as a name.
func (p *parser) name() syntax.Name {
	name := syntax.Name{At: p.span(p.token), Symbol: p.symbols.Intern(p.lexer.Value(p.token))}
	p.advance()
	return name
}

func (p *parser) nameExpr(name syntax.Name) *syntax.Name {
	node := p.names.New()
	*node = name
	return node
}

// bracket is an opening token, and the context to go back to after its partner.
type bracket struct {
	opener lexer.Token
	outer  context
}

// open takes an opening bracket. Each open is paired with a leave or a close, even after a failure.
func (p *parser) open(inner context) bracket {
	b := bracket{p.token, p.context}
	p.context = inner
	p.descend()
	if !p.failed {
		p.advance()
	} else {
		p.unopened = true
	}
	return b
}

// close takes the closing bracket, or fails and leaves the bracket for recovery to skip.
func (p *parser) close(b bracket, closer lexer.Kind, wanted string) {
	if !p.failed && !p.at(closer) {
		p.failInBracket(b.opener, wanted)
	}
	if p.failed {
		p.abandon()
	}
	p.leave(b)
	if !p.failed {
		p.advance()
	}
}

func (p *parser) leave(b bracket) {
	p.context = b.outer
	p.depth--
}

func (p *parser) descend() {
	p.depth++
	p.reach(p.depth)
}

// maxDepth bounds the height of the tree, so that every pass over it may recurse.
const maxDepth = 10_000

func (p *parser) reach(level int) {
	p.peak = max(p.peak, level)
	if level > maxDepth {
		p.failTooDeep()
	}
}

// take moves the top of a stack, from mark up, into a list of its own.
func take[T any](stack *[]T, mark int, lists *slab.Of[T]) []T {
	items := (*stack)[mark:]
	*stack = (*stack)[:mark]
	if len(items) == 0 {
		return nil
	}
	return lists.Copy(items)
}

// push is append, but doubles: append grows a long slice by a quarter, and so copies it many times.
func push[T any](stack []T, item T) []T {
	if len(stack) == cap(stack) {
		stack = slices.Grow(stack, len(stack)+1)
	}
	return append(stack, item)
}
