package syntax

import (
	"fmt"

	"doir/internal/front/typed/scan"
)

// typ reads a type, which has no Head if any of it is wrong.
func (p *parser) typ() *Type {
	p.enter(1)
	defer p.leave(1)
	start := p.here()
	t := p.baseType()
	if p.is("|") {
		parts := []*Type{t}
		for p.accept("|") {
			parts = append(parts, p.baseType())
		}
		t = &Type{p.since(start), "|", parts}
	}
	if p.accept("?") {
		t = &Type{p.since(start), "?", []*Type{t}}
		if p.is("?") {
			p.report(p.peek().At, "optionals do not nest", "write one `?`")
			for p.accept("?") {
			}
		} else if p.is("|") {
			p.fail(p.peek().At, "`?` must come after the whole union", "write `A | B?`, or `A | B | nil`")
		}
	}
	if p.failed {
		return &Type{Node: p.since(start)}
	}
	return t
}

func (p *parser) baseType() *Type {
	start, token := p.here(), p.peek()
	t := &Type{Head: token.Text}
	switch token.Text {
	case "int", "float", "bool", "byte", "bytes", "string", "rune", "nil", "void":
		p.take()
	case "list", "set":
		p.typeArguments(t, 1, token.Text+"[int]")
	case "map":
		p.typeArguments(t, 2, "map[string, int]")
	case "fn":
		p.typeArguments(t, 0, "fn[int, bool]")
	case "(":
		p.take()
		if p.list(")", func() { t.Args = append(t.Args, p.typ()) }); len(t.Args) < 2 {
			p.report(p.since(start).At, "a tuple type has two or more elements", "a single type takes no parentheses")
			t.Head = ""
		}
	case "[":
		p.expected("a type", "a list's type is written `list[int]`")
	default:
		if p.expectKind(scan.Name, "a type"); (p.is("[") || p.is("<")) && !p.peek().StartsLine {
			p.fail(token.At, "`"+scan.Clip(token.Text)+"` takes no type arguments", "only `list[T]`, `map[K, V]`, `set[T]` and `fn[…]` do")
		}
	}
	t.Node = p.since(start)
	return t
}

// typeArguments reads a keyword and the types in brackets after it. A count of 0 allows one or more.
func (p *parser) typeArguments(t *Type, count int, example string) {
	start, help := p.take().At.Start, "write it as in `"+example+"`"
	if !p.accept("[") {
		p.expected("`[` after `"+t.Head+"`", help)
	}
	p.list("]", func() { t.Args = append(t.Args, p.typ()) })
	if len(t.Args) == 0 || count > 0 && len(t.Args) != count {
		wanted := [...]string{"at least the result's type", "one type", "two types"}[count]
		p.report(p.since(start).At, fmt.Sprintf("`%s` takes %s", t.Head, wanted), help)
		t.Head = ""
	}
}
