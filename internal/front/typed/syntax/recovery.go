package syntax

import (
	"cmp"

	"doir/internal/front/typed/scan"
)

// startsDeclaration reports whether the token at an index can only begin a declaration.
func (p *parser) startsDeclaration(index int) bool {
	switch p.tokens[index].Text {
	case "fn", "struct", "enum", "interface":
		return p.tokens[index+1].Kind == scan.Name && !p.tokens[index+1].StartsLine
	}
	return false
}

// atBlockEnd reports whether no more can belong to a block, whether or not its `}` is there.
func (p *parser) atBlockEnd() bool {
	return p.peek().Kind == scan.EOF || p.is("}") || p.startsDeclaration(p.next)
}

// skipToken passes a token that could not be parsed, and notes a name that it may declare.
func (p *parser) skipToken() {
	if token := p.tokens[p.next]; token.Kind == scan.Name {
		after := p.tokens[p.next+1].Text
		if after == ":" || after == "in" || after == "=" || p.next > 0 && p.tokens[p.next-1].Text == "let" {
			p.file.Skipped[token.Text] = true
		}
	}
	p.next++
}

func braceStep(token *scan.Token) int {
	switch token.Text {
	case "{":
		return 1
	case "}":
		return -1
	}
	return 0
}

// resumeAfter skips the rest of a failed statement or member, which began at the token start.
// It trusts indentation, since the brackets may be what is wrong.
func (p *parser) resumeAfter(start int) {
	if !p.failed || p.abandoned {
		return
	}
	p.failed = false
	open, indent := 0, p.tokens[start].Indent
	for i := start; i < p.next; i++ {
		open += braceStep(&p.tokens[i])
	}
	for ; p.peek().Kind != scan.EOF; p.skipToken() {
		token := p.peek()
		outdented := token.StartsLine && token.Indent < indent
		switch {
		case p.next == start:
		case p.startsDeclaration(p.next), token.Text == "}" && (open <= 0 || outdented):
			return
		case token.Text == "}", token.Text == ")", token.Text == "]", token.Text == "else":
		case token.StartsLine && token.Indent <= indent:
			return
		}
		open += braceStep(token)
	}
}

// openBrace takes the `{` after a header that began at the token start. After a mistake it looks for
// one, and reports whether a block follows.
func (p *parser) openBrace(start int, where string) bool {
	if p.accept("{") {
		return true
	}
	help := ""
	if p.is("=") {
		help = "to compare, write `==`"
	}
	if p.expected("`{` "+where, cmp.Or(help, p.operatorHelp())); p.abandoned {
		return false
	}
	p.failed = false
	indent, resume := p.tokens[start].Indent, p.next
	for !p.atBlockEnd() && !(p.peek().StartsLine && !p.is("{")) {
		if p.accept("{") {
			return true
		}
		p.skipToken()
	}
	// The brace alone is missing if indented lines follow, and then a `}` under the header.
	end := p.next
	for !p.tokens[end].StartsLine || p.tokens[end].Indent > indent {
		end++
	}
	if p.peek().StartsLine && p.tokens[end].Text == "}" && p.tokens[end].Indent == indent {
		return true
	}
	p.next, p.failed = resume, true
	return false
}

// closeBrace takes the `}` of the block that the token open began.
func (p *parser) closeBrace(open *scan.Token) {
	if closer := p.peek(); p.accept("}") {
		if p.misaligned == nil && closer.StartsLine && closer.Indent < open.Indent {
			p.misaligned = open
		}
		return
	}
	if p.misaligned != nil {
		open = p.misaligned
	}
	if p.blamed != p.next && !p.swallowedBrace() {
		p.report(open.At, "this `{` is never closed", "add the `}` that ends its block")
	}
	p.blamed = p.next
	p.mistakes++
}

// swallowedBrace reports whether the last token is a mistake that may hold the missing `}`.
func (p *parser) swallowedBrace() bool { return p.tokens[p.next-1].Kind == scan.Bad }

// operatorHelp names the operator for a word that other languages use.
func (p *parser) operatorHelp() string {
	switch p.peek().Text {
	case "and":
		return "write `&&`"
	case "or":
		return "write `||`"
	case "in":
		return "`Contains(collection, x)` tests for a member"
	}
	return ""
}

// resumeAtTopLevel skips to the next declaration that is indented no more than the failed one.
func (p *parser) resumeAtTopLevel(start int) {
	p.failed, p.abandoned = false, false
	for p.peek().Kind != scan.EOF {
		token := p.peek()
		if p.next > start && p.startsDeclaration(p.next) && token.Indent <= p.tokens[start].Indent {
			return
		}
		// Whatever the mistaken text was, it may have been meant to declare this.
		if token.Kind == scan.Name && p.next <= start+1 {
			p.file.Skipped[token.Text] = true
		}
		p.skipToken()
	}
}
