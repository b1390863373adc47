package syntax

import (
	"regexp"
	"sync"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
)

// annotations reads any number of `@[…]` and `@@[…]`. Only `doir.comptime` has an effect: it gives the names that that lists.
func (p *parser) annotations() (comptime []Ident) {
	for p.is("@") || p.is("@@") {
		isPragma := p.take().Text == "@@"
		if p.expect("[", "to start the annotation"); p.is("]") {
			p.expected("a string as the annotation's key", "")
		}
		p.list("]", func() { comptime = append(comptime, p.annotationEntry(isPragma)...) })
	}
	if len(comptime) > 0 && !p.failed && !(p.is("fn") && p.ahead(1).Kind == scan.Name) {
		p.log.Add(diag.Diagnostic{Severity: diag.Warning, At: comptime[0].At, Message: "`doir.comptime` is ignored here",
			Help: "put it just before the `fn` of a function or a method"})
	}
	return comptime
}

func (p *parser) annotationEntry(isPragma bool) (comptime []Ident) {
	key := p.peek()
	p.expectKind(scan.String, "a string as the annotation's key")
	if isPragma && key.Text == `"strict_math"` {
		p.log.Add(diag.Diagnostic{Severity: diag.Warning, At: key.At, Message: "`strict_math` is ignored",
			Help: "an `int` has 64 bits and wraps, and floats are the hardware's"})
	}
	if !isPragma && key.Text == `"doir.comptime"` {
		if p.is("=") && p.ahead(1).Kind == scan.String {
			p.take()
			return wordsOf(p.take())
		}
		p.report(key.At, "`doir.comptime` needs a string that names parameters", "write `@[\"doir.comptime\" = \"code pc\"]`, for example")
	}
	switch {
	case !p.accept("="), p.accept("true"), p.accept("false"):
	case p.peek().Kind == scan.String:
		p.take()
	case p.accept("("):
		p.expectKind(scan.Int, "an integer")
		p.expect(",", "in the pair")
		p.expectKind(scan.Int, "an integer")
		p.expect(")", "after the pair")
	default:
		p.expectKind(scan.Int, "a string, an integer, `true`, `false` or a pair of integers")
	}
	return nil
}

var word = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[^\s"]+`) })

// wordsOf splits a string at its spaces, as it is written, so that each word has its place.
func wordsOf(literal *scan.Token) []Ident {
	var words []Ident
	for _, span := range word().FindAllStringIndex(literal.Text, -1) {
		at := source.Span{Start: literal.At.Start + source.Pos(span[0]), End: literal.At.Start + source.Pos(span[1])}
		words = append(words, Ident{Node{At: at}, literal.Text[span[0]:span[1]]})
	}
	return words
}
