package parser

import (
	"fmt"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// recovery is what the parser knows about the mistakes so far.
type recovery struct {
	// failed says that the current binding has a mistake, which has been reported.
	failed bool
	// openLists and openAggregates count the brackets that the failure left open.
	openLists, openAggregates int
	// unopened says that the innermost bracket was refused, and so is still ahead.
	unopened bool
	// lostBrackets says that an error already explains why the braces may not balance.
	lostBrackets    bool
	tooDeepReported bool
	// swallowed are the top-level definitions that an unclosed block took in.
	swallowed []*syntax.Binding
}

func (p *parser) lexerProblem(problem lexer.Problem) {
	if p.failed && !problem.Unclosed && !problem.Encoding {
		return
	}
	p.lostBrackets = p.lostBrackets || problem.Unclosed
	d := diag.Diagnostic{
		At:      source.Span{Start: p.file.Pos(problem.Start), End: p.file.Pos(problem.End)},
		Message: problem.Message, Help: problem.Help,
	}
	if problem.Warning {
		d.Severity = diag.Warning
	}
	p.log.Add(d)
}

// report records a mistake after which parsing can go on as if it were mended.
func (p *parser) report(at source.Span, message, help string) {
	p.log.Add(diag.Diagnostic{At: at, Message: message, Help: help})
}

// failAt gives up on the current binding. At an invalid token, the lexer has already said why.
func (p *parser) failAt(at source.Span, message, help string) {
	if !p.failed && !p.at(lexer.Invalid) {
		p.report(at, message, help)
	}
	p.failed = true
}

func (p *parser) fail(message, help string) {
	at := p.span(p.token)
	if p.at(lexer.Newline) || p.at(lexer.EOF) {
		at = p.since(p.lastEnd)
	}
	p.failAt(at, message, help)
}

func (p *parser) expected(wanted, help string) syntax.Expr {
	p.fail(fmt.Sprintf("expected %s, found %s", wanted, p.found()), help)
	return p.bad()
}

func (p *parser) bad() syntax.Expr { return &syntax.Bad{At: p.span(p.token)} }

func (p *parser) found() string {
	switch p.token.Kind {
	case lexer.EOF:
		return "the end of the file"
	case lexer.Newline:
		return "the end of the line"
	case lexer.String:
		return "a string"
	case lexer.Location:
		return "a source location"
	}
	return "`" + excerpt(p.file.Text[p.token.Start:p.token.End]) + "`"
}

// TooDeep is the message for text that nests past the limit.
var TooDeep = fmt.Sprintf("this is nested more than %d levels deep", maxDepth)

func (p *parser) failTooDeep() {
	if !p.tooDeepReported {
		p.fail(TooDeep, "move inner parts into functions or named types; each `else if` counts as a level")
	}
	p.failed, p.tooDeepReported = true, true
}

// failInBracket reports a token that neither goes on with a list nor closes it.
func (p *parser) failInBracket(opener lexer.Token, wanted string) {
	if !p.at(lexer.Newline) && !p.at(lexer.EOF) {
		p.expected(wanted, "")
		return
	}
	help := ""
	if opener.Kind == lexer.LeftAngle {
		help = "`<` opens type arguments; to compare, call `less(a, b)`"
	}
	p.failAt(p.span(opener), fmt.Sprintf("this `%c` is never closed", p.file.Text[opener.Start]), help)
}

// abandon notes that the innermost bracket stays open.
func (p *parser) abandon() {
	switch {
	case p.unopened:
		p.unopened = false
	case p.context == inAggregate:
		p.openAggregates++
	case p.context == inList:
		p.openLists++
	}
}

// skipBinding moves to the end of a binding that has failed. It does not recurse.
func (p *parser) skipBinding() {
	braces := 0
	for braces > 0 && !p.at(lexer.EOF) || !p.atFailedBindingEnd() {
		switch p.token.Kind {
		case lexer.LeftBrace:
			braces++
		case lexer.RightBrace:
			if braces > 0 {
				braces--
			} else {
				p.openAggregates--
			}
		case lexer.LeftParen:
			if braces == 0 {
				p.openLists++
			}
		case lexer.RightParen, lexer.RightAngle:
			if braces == 0 {
				p.openLists = max(p.openLists-1, 0)
			}
		case lexer.Newline:
			p.skipNewlines()
			continue
		}
		p.advance()
	}
	p.failed, p.openLists, p.openAggregates = false, 0, 0
}

func (p *parser) atFailedBindingEnd() bool {
	switch p.token.Kind {
	case lexer.EOF:
		return true
	case lexer.Semicolon, lexer.RightBrace:
		return p.openAggregates == 0
	case lexer.Newline:
		if p.openLists+p.openAggregates == 0 {
			return !p.nextLineStartsWith(lexer.Else)
		}
		return p.bindingAfterOpenBrackets()
	}
	return false
}

// bindingAfterOpenBrackets reports whether the next line is a new binding rather than more of a list.
func (p *parser) bindingAfterOpenBrackets() bool {
	s := p.scout()
	if s.next() != lexer.Name {
		return false
	}
	kind := s.onLine()
	if kind != lexer.Colon {
		return kind == lexer.Equals
	}
	// `x: 1,` may be an item, so look for the `=` on this line.
	for kind != lexer.Equals && kind != lexer.Newline && kind != lexer.EOF {
		kind = s.onLine()
	}
	return kind == lexer.Equals
}

// failUnclosedBlock reports a block that reaches the end of the file.
func (p *parser) failUnclosedBlock(opener lexer.Token, inside []*syntax.Binding) {
	if !p.lostBrackets {
		p.report(p.span(likelyUnclosed(p.file.Text, opener)), "this `{` is never closed", "add the missing `}`")
	}
	p.failed, p.lostBrackets = true, true
	for _, b := range inside {
		_, isStruct := b.Value.(*syntax.Struct)
		unindented := p.file.Text[p.file.Offset(b.Name.At.Start)-1] == '\n'
		if unindented && (b.Type != nil || isStruct) {
			p.swallowed = append(p.swallowed, &syntax.Binding{Name: b.Name, Colon: true, End: b.End, Value: &syntax.Bad{At: b.Span()}})
		}
	}
}

// likelyUnclosed picks the `{` to blame: the first one inside opener whose `}` is indented
// less than it is, and so was meant for a block further out. Failing that it is opener itself.
func likelyUnclosed(text string, opener lexer.Token) lexer.Token {
	type openBrace struct {
		token  lexer.Token
		indent int
	}
	var open []openBrace
	lineStart, indent := 0, -1
	l := lexer.New(text, nil)
	for t := l.Next(); t.Kind != lexer.EOF; t = l.Next() {
		first := indent < 0
		if first {
			indent = t.Start - lineStart
		}
		switch {
		case t.Kind == lexer.Newline:
			lineStart, indent = t.End, -1
		case t.Kind == lexer.LeftBrace:
			open = append(open, openBrace{t, indent})
		case t.Kind == lexer.RightBrace && len(open) > 0:
			top := open[len(open)-1]
			if first && indent < top.indent && top.token.Start > opener.Start {
				return top.token
			}
			open = open[:len(open)-1]
		}
	}
	return opener
}
