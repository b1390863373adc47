package syntax

import (
	"fmt"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/tree"
)

type parser struct {
	tokens []scan.Token
	next   int
	log    *diag.Log
	file   *File

	// failed hides all tokens until a construct resumes. If abandoned is set, only the top level does.
	failed, abandoned bool
	// mistakes counts failures, reported or not, and blamed is the token of the latest report.
	mistakes, blamed int
	// misaligned is the first `{` of this declaration whose `}` is less indented, and so likely another's.
	misaligned *scan.Token

	// depth counts the constructs now open, and deepest the most that the current operand has reached.
	depth, deepest, arms int

	// assigned names the target of each assignment to a variable.
	assigned []string
	// inVoidFunc and throwIsName settle what `return` and `throw` take.
	inVoidFunc, throwIsName bool
}

// Parse reads the tokens of a file.
func Parse(tokens []scan.Token, log *diag.Log) *File {
	p := &parser{tokens: tokens, log: log, file: &File{Skipped: map[string]bool{}}, blamed: -1, throwIsName: declaresThrow(tokens)}
	p.declarations()
	return p.file
}

// ahead gives a coming token. After a failure, all are the end of the file.
func (p *parser) ahead(n int) *scan.Token {
	if last := len(p.tokens) - 1; p.failed || p.next+n > last {
		return &p.tokens[last]
	}
	return &p.tokens[p.next+n]
}

func (p *parser) peek() *scan.Token { return p.ahead(0) }

func (p *parser) is(text string) bool { return p.peek().Text == text }

func (p *parser) take() *scan.Token {
	token := p.peek()
	if token.Kind != scan.EOF {
		p.next++
	}
	return token
}

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.next++
	}
	return found
}

// expect takes a token. Where says what it belongs to.
func (p *parser) expect(text, where string) {
	if !p.accept(text) {
		p.expected("`"+text+"` "+where, "")
	}
}

// expected fails at the next token, or at the end of the line if that is where something is missing.
func (p *parser) expected(what, help string) {
	token := &p.tokens[p.next]
	at, found := token.At, "`"+scan.Clip(token.Text)+"`"
	switch token.Kind {
	case scan.EOF:
		found = "the end of the file"
	case scan.Keyword:
		found = "the keyword " + found
	case scan.String, scan.Bytes:
		found = "a string"
	}
	if token.StartsLine && p.next > 0 {
		end := p.tokens[p.next-1].At.End
		at = source.Span{Start: end, End: end}
	}
	p.fail(at, "expected "+what+", found "+found, help)
}

// fail reports a mistake unless it follows from another, and hides the tokens that come after it.
func (p *parser) fail(at source.Span, message, help string) {
	if !p.failed && p.blamed != p.next && p.tokens[p.next].Kind != scan.Bad {
		p.report(at, message, help)
	}
	p.failed, p.blamed = true, p.next
	p.mistakes++
}

// report is for a mistake that the parser can read past.
func (p *parser) report(at source.Span, message, help string) {
	if !p.failed {
		p.log.Add(diag.Diagnostic{At: at, Message: message, Help: help})
	}
}

// here gives where the next construct starts.
func (p *parser) here() source.Pos { return p.tokens[p.next].At.Start }

// since gives the text from start to the end of the last token taken.
func (p *parser) since(start source.Pos) Node {
	end := start
	if p.next > 0 {
		end = max(start, p.tokens[p.next-1].At.End)
	}
	return Node{source.Span{Start: start, End: end}}
}

func identOf(token *scan.Token) Ident { return Ident{Node{token.At}, token.Text} }

// name takes a name. What says whose it is.
func (p *parser) name(what string) Ident {
	token := p.peek()
	switch {
	case token.Kind == scan.Name:
		return identOf(p.take())
	case token.Kind == scan.Keyword && (!token.StartsLine || p.ahead(1).Text == ":"):
		p.fail(token.At, fmt.Sprintf("`%s` is a keyword, and cannot be %s", token.Text, what), "choose another name")
		p.file.Skipped[token.Text] = true
		return Ident{Node: Node{token.At}}
	default:
		p.expected(what, "")
	}
	return Ident{Node: p.since(p.here())}
}

// list reads items between commas, up to and including a closing bracket.
func (p *parser) list(closer string, item func()) {
	for more := !p.is(closer); more && !p.failed; {
		item()
		comma := p.peek()
		if more = p.accept(","); more && p.is(closer) {
			p.report(comma.At, "a comma cannot come before `"+closer+"`", "remove it")
			break
		}
	}
	if !p.accept(closer) {
		p.expected("`,` or `"+closer+"`", "")
	}
}

// enter opens levels of nesting, which leave closes.
func (p *parser) enter(levels int) {
	p.depth += levels
	p.reach(p.depth)
}

func (p *parser) leave(levels int) { p.depth -= levels }

func (p *parser) reach(depth int) {
	if p.deepest = max(p.deepest, depth); depth > tree.MaxDepth {
		p.abandon(fmt.Sprintf("this code nests more than %d levels deep", tree.MaxDepth),
			fmt.Sprintf("each operator in a chain is a level, and a block is %d; move parts into variables or functions", blockLevels))
	}
}

// countArm counts one more arm of an `if`, `match` or `try`.
func (p *parser) countArm() {
	if p.arms++; p.arms > tree.MaxArms {
		p.abandon(fmt.Sprintf("more than %d branches lead here", tree.MaxArms), "split them between functions, or look the answer up in a map")
	}
}

func (p *parser) abandon(message, help string) {
	if !p.failed {
		p.report(p.tokens[p.next].At, message, help)
		p.failed, p.abandoned = true, true
	}
}
