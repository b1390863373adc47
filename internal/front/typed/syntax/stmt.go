package syntax

import (
	"slices"
	"strings"

	"doir/internal/front/typed/scan"
)

// blockLevels is how many levels of nesting a block counts as, since each lowers to several.
const blockLevels = 3

// block reads the block of a construct that began at the token start.
func (p *parser) block(start int, where string) *Block {
	p.enter(blockLevels)
	defer p.leave(blockLevels)
	b := &Block{Node: p.since(p.here())}
	if !p.openBrace(start, where) {
		return b
	}
	open, firstAssigned := &p.tokens[p.next-1], len(p.assigned)
	// ownFrom says from which assignment on a name means a variable of this block.
	ownFrom := map[string]int{}
	for !p.atBlockEnd() {
		first := p.next
		s := p.statement()
		if let, isLet := s.(*Let); isLet {
			ownFrom[let.Name.Text] = len(p.assigned)
		}
		b.Stmts = append(b.Stmts, s)
		p.resumeAfter(first)
	}
	p.closeBrace(open)
	b.Node = p.since(open.At.Start)
	for i, name := range p.assigned[firstAssigned:] {
		if from, own := ownFrom[name]; !own || firstAssigned+i < from {
			b.Assigns = append(b.Assigns, name)
		}
	}
	slices.Sort(b.Assigns)
	b.Assigns = slices.Compact(b.Assigns)
	p.assigned = append(p.assigned[:firstAssigned], b.Assigns...)
	return b
}

func (p *parser) statement() Stmt {
	p.annotations()
	switch p.peek().Text {
	case "let":
		return p.let()
	case "if":
		return p.ifChain()
	case "while":
		return p.while()
	case "for":
		return p.forLoop()
	case "match":
		return p.match()
	case "return", "break", "continue":
		return p.jump()
	case "try":
		if p.ahead(1).Text == "{" {
			return p.try()
		}
	case "throw":
		if p.atThrow() {
			return p.jump()
		}
	}
	p.refuseForeignStatement()
	return p.simpleStatement()
}

// declaresThrow reports whether the program may have something of its own named `throw`.
func declaresThrow(tokens []scan.Token) bool {
	for i := 1; i < len(tokens)-1; i++ {
		if tokens[i].Text == "throw" {
			before, after := tokens[i-1].Text, tokens[i+1].Text
			if before == "fn" || before == "struct" || before == "for" || after == ":" || after == "in" {
				return true
			}
		}
	}
	return false
}

func (p *parser) atThrow() bool {
	after := p.ahead(1)
	return !p.throwIsName || startsExpression(after) && after.Text != "(" && after.Text != "[" && after.Text != "-"
}

// refuseForeignStatement explains a statement that starts as another language's would, or out of place.
func (p *parser) refuseForeignStatement() {
	token, after := p.peek(), p.ahead(1)
	twoWords := (after.Kind == scan.Name || after.Text == "{") && !after.StartsLine
	switch word := token.Text; {
	case word == "else":
		p.fail(token.At, "this `else` follows no `if`", "")
	case word == "case":
		p.fail(token.At, "this `case` is outside a `match`", "")
	case (word == "catch" || word == "finally") && twoWords:
		p.fail(token.At, "this `"+word+"` follows no `try`", "")
	case token.Kind == scan.Name && after.Text == ":":
		p.fail(token.At, "a declaration starts with `let`", "write `let "+scan.Clip(word)+": …`")
		p.file.Skipped[word] = true
	case twoWords && foreignWordHelp(word) != "":
		p.fail(token.At, "`"+word+"` does not start a statement", foreignWordHelp(word))
	}
}

func foreignWordHelp(word string) string {
	switch word {
	case "var", "const", "val", "int", "float", "string", "bool":
		return "a variable is declared as in `let count: int = 0`"
	case "elif", "elsif", "elseif":
		return "write `else if`"
	case "raise":
		return "write `throw`"
	case "except":
		return "write `catch`"
	case "switch":
		return "write `match`"
	case "loop":
		return "write `while true`"
	}
	return ""
}

func (p *parser) let() Stmt {
	start := p.take().At.Start
	if p.is("mut") && p.ahead(1).Kind == scan.Name {
		p.report(p.take().At, "there is no `mut`", "every variable can be assigned to")
	}
	s := &Let{}
	if p.peek().Kind == scan.Name && p.ahead(1).Text == "=" && p.ahead(1).Kind == scan.Punct {
		s.Name, s.LacksType = identOf(p.take()), p.peek().At
	} else {
		s.Binding = p.binding("a variable's name")
	}
	if p.accept("=") || p.failed {
		s.Value = p.wholeExpr()
	}
	s.Node = p.since(start)
	return s
}

func (p *parser) jump() Stmt {
	keyword := p.take()
	s := &Jump{Keyword: keyword.Text}
	next := p.peek()
	strayMark := next.Kind == scan.Punct && next.Text != "}" && !next.StartsLine
	bare := !startsExpression(next) && !strayMark || p.inVoidFunc && next.StartsLine
	if s.Keyword == "throw" || s.Keyword == "return" && !bare {
		s.Value = p.expr()
		if p.is(",") {
			p.fail(p.peek().At, "`"+s.Keyword+"` takes one value", "put several in parentheses, as a tuple")
		}
		s.Value = p.whole(s.Value)
	}
	s.Node = p.since(keyword.At.Start)
	return s
}

// simpleStatement reads an assignment or an expression.
func (p *parser) simpleStatement() Stmt {
	start := p.here()
	if token := p.peek(); !startsExpression(token) && !p.file.Skipped[token.Text] {
		p.fail(token.At, "expected a statement, found `"+scan.Clip(token.Text)+"`", "")
	}
	targets := []Expr{p.wholeExpr()}
	if token := p.peek(); len(token.Text) > 1 && strings.HasSuffix(token.Text, "=") {
		if op, _, isOperator := binaryOperator(strings.TrimSuffix(token.Text, "=")); isOperator {
			p.take()
			value := p.assignedValue(targets)
			return &Update{p.since(start), op, token.At, targets[0], value}
		}
	}
	for p.accept(",") {
		targets = append(targets, p.wholeExpr())
	}
	if len(targets) == 1 && !p.is("=") {
		return &ExprStmt{p.since(start), targets[0]}
	}
	p.expect("=", "after the targets")
	value := p.assignedValue(targets)
	return &Assign{p.since(start), targets, value}
}

func (p *parser) assignedValue(targets []Expr) Expr {
	for _, target := range targets {
		if name, isName := target.(*Ident); isName {
			p.assigned = append(p.assigned, name.Text)
		}
	}
	value := p.expr()
	if p.is(",") {
		p.fail(p.peek().At, "an assignment takes one value", "put several in parentheses, as in `a, b = (b, a)`")
	}
	return p.whole(value)
}
