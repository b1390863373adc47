package syntax

import (
	"doir/internal/front/typed/scan"
)

func (p *parser) declarations() {
	var previous *Func
	for p.peek().Kind != scan.EOF {
		start := p.next
		p.misaligned = nil
		comptime := p.annotations()
		switch token := p.peek(); token.Text {
		case "fn":
			previous = p.function(comptime)
			p.file.Funcs = append(p.file.Funcs, previous)
		case "struct":
			p.structDecl()
		case "interface":
			p.interfaceDecl()
		case "enum":
			p.enumDecl()
		default:
			p.strayAtTopLevel()
			// An extra `}` may have cut the function short.
			if previous != nil && token.Indent > 0 {
				previous.BadBody = true
			}
		}
		if p.failed {
			p.resumeAtTopLevel(start)
		}
	}
}

func (p *parser) strayAtTopLevel() {
	token := p.peek()
	help := "statements go inside a function, such as `fn Main() -> void { … }`"
	switch token.Text {
	case "}":
		p.fail(token.At, "this `}` closes nothing", "")
		return
	case "let", "const", "var":
		help = "there are no global variables; declare it inside a function"
	case "def", "func", "function":
		help = "a function starts with `fn`"
	case "class", "type":
		help = "a type is declared with `struct`, `interface` or `enum`"
	case "import", "use":
		help = "a program is one file, and the built-ins need no import"
	}
	if token.Kind == scan.EOF {
		p.expected("a declaration", "")
		return
	}
	p.fail(token.At, "expected `fn`, `struct`, `interface` or `enum`, found `"+scan.Clip(token.Text)+"`", help)
}

func (p *parser) declaredName(what string) Ident {
	if kind := p.peek().Kind; kind != scan.Name && kind != scan.Keyword {
		p.file.Nameless = true
	}
	return p.name(what)
}

func (p *parser) function(comptime []Ident) *Func {
	start := p.next
	p.take()
	f := &Func{Name: p.declaredName("a function's name"), Comptime: comptime}
	p.signature(f)
	p.body(f, start)
	return f
}

func (p *parser) signature(f *Func) {
	p.expect("(", "before the parameters")
	p.list(")", func() {
		if len(f.Params) == 0 && p.is("self") && p.ahead(1).Text != ":" {
			f.Params = append(f.Params, Binding{Name: identOf(p.take())})
		} else {
			f.Params = append(f.Params, p.binding("a parameter's name"))
		}
	})
	f.BadHeader = p.failed
	if !p.accept("->") {
		p.expected("`->` and the result's type", "a function that gives nothing has `-> void`")
	}
	f.Result = p.typ()
}

// body reads the block of a function that began at the token start.
func (p *parser) body(f *Func, start int) {
	outer, mistakes := p.inVoidFunc, p.mistakes
	p.inVoidFunc = f.Result.Head == "void"
	f.Body = p.block(start, "before the function's body")
	p.inVoidFunc = outer
	f.Node, f.BadBody, f.Abandoned = p.since(p.tokens[start].At.Start), p.mistakes > mistakes, p.abandoned
}

// binding reads `name: type`.
func (p *parser) binding(what string) Binding {
	name := p.name(what)
	if !p.accept(":") {
		p.expected("`:` and a type after `"+scan.Clip(name.Text)+"`", "types are never inferred: write `"+scan.Clip(name.Text)+": int`, for example")
	}
	return Binding{name, p.typ()}
}

func (p *parser) structDecl() {
	start, keyword := p.next, p.take()
	s := &Struct{Name: p.declaredName("a struct's name")}
	p.file.Structs = append(p.file.Structs, s)
	for p.accept(":") || len(s.Implements) > 0 && p.accept(",") {
		s.Implements = append(s.Implements, p.name("an interface's name"))
	}
	if p.openBrace(start, "before the fields") {
		open := &p.tokens[p.next-1]
		for !p.atBlockEnd() || p.atMethod(keyword) {
			p.member(s)
		}
		p.closeBrace(open)
	}
	s.Node, s.Damaged = p.since(keyword.At.Start), s.Damaged || p.failed
}

// atMethod tells a method from a function that follows a struct without its `}`.
func (p *parser) atMethod(structKeyword *scan.Token) bool {
	return p.is("fn") && (p.ahead(3).Text == "self" || !p.peek().StartsLine || p.peek().Indent > structKeyword.Indent)
}

func (p *parser) member(s *Struct) {
	start := p.next
	comptime := p.annotations()
	if p.is("fn") && p.ahead(1).Text != ":" {
		s.Methods = append(s.Methods, p.function(comptime))
	} else {
		s.Fields = append(s.Fields, p.binding("a field's name"))
		p.strayComma("fields")
		if p.is("=") {
			p.fail(p.peek().At, "a field cannot have a default value", "each construction gives every field")
		}
	}
	s.Damaged = s.Damaged || p.failed
	p.resumeAfter(start)
}

func (p *parser) strayComma(between string) {
	if p.is(",") {
		p.report(p.take().At, "there are no commas between "+between, "remove it")
	}
}

func (p *parser) interfaceDecl() {
	start, keyword := p.next, p.take()
	name := p.declaredName("an interface's name")
	if p.openBrace(start, "after the interface's name") && !p.accept("}") {
		p.fail(keyword.At.To(name.At), "an interface's body must be empty: `{}`",
			"give fields and methods to the structs that implement it, and tell those apart with `match`")
	}
	p.file.Interfaces = append(p.file.Interfaces, Interface{p.since(keyword.At.Start), name})
}

func (p *parser) enumDecl() {
	start, mistakes, keyword := p.next, p.mistakes, p.take()
	e := &Enum{Name: p.declaredName("an enum's name")}
	if p.openBrace(start, "before the variants") {
		open := &p.tokens[p.next-1]
		for !p.atBlockEnd() {
			variant := p.next
			e.Variants = append(e.Variants, p.name("a variant's name"))
			if p.strayComma("variants"); p.is("=") || p.is("(") {
				p.fail(p.peek().At, "a variant is only a name", "for variants that hold data, use structs that implement an interface")
			}
			p.resumeAfter(variant)
		}
		p.closeBrace(open)
	}
	e.Node, e.Damaged = p.since(keyword.At.Start), p.mistakes > mistakes
	if len(e.Variants) == 0 && !e.Damaged {
		p.report(e.Name.At, "an enum needs at least one variant", "")
	}
	p.file.Enums = append(p.file.Enums, e)
}

func (p *parser) expectKind(kind scan.Kind, what string) {
	if p.peek().Kind != kind {
		p.expected(what, "")
	}
	p.take()
}
