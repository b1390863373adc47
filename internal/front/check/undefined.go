package check

import (
	"fmt"
	"iter"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// undefinedFinder reports the undefined names in generic functions, which may never be specialised.
type undefinedFinder struct {
	deaf
	r resolver
	// searched is the functions whose undefined names are already reported.
	searched map[*syntax.Binding]bool
}

func newUndefinedFinder(c *checker) *undefinedFinder {
	u := &undefinedFinder{searched: map[*syntax.Binding]bool{}}
	u.r = resolver{c: c, listener: u, skipsDoubt: true, labels: make([]syntax.Name, 0, 16)}
	return u
}

func (u *undefinedFinder) search(f *function) {
	if !u.searched[f.binding] {
		u.searched[f.binding] = true
		u.r.c.aside(f.env, func() { u.r.function(f) })
	}
}

func (u *undefinedFinder) undefined(name *syntax.Name) {
	u.r.c.view = u.r.view
	u.r.c.undefined(name.Symbol, name.At)
}

func (u *undefinedFinder) undefinedCallee(name *syntax.Name) {
	u.r.c.view = u.r.view
	u.r.c.undefinedCallee(name)
}

func (u *undefinedFinder) bound(_ syntax.Name, b *syntax.Binding, _ *syntax.Block) {
	if _, _, isFunction := b.Function(); isFunction {
		u.searched[b] = true
	}
}

// undefined reports a name that stands for nothing here, with the likeliest reason.
func (c *checker) undefined(symbol syntax.Symbol, at source.Span) operand {
	if c.top().lacksImport {
		return c.spread()
	}
	text := c.text(symbol)
	if enclosing := c.view.enclosing(symbol); enclosing.scope != nil {
		return c.report(diag.Diagnostic{
			At:      at,
			Message: fmt.Sprintf("`%s` belongs to the code around this function, and functions don't capture", text),
			Help:    "pass it as an argument, or define it at the top level",
			Notes:   []diag.Note{{At: enclosing.entry().value.at, Message: "it is bound here"}},
		})
	}
	return c.errorHelp(at, c.undefinedHelp(symbol, text), "`%s` is not defined", text)
}

// undefinedCallee blames the part after the receiver, if the receiver is a register.
func (c *checker) undefinedCallee(name *syntax.Name) operand {
	if receiver, rest := c.receiverOf(name); receiver != nil && c.view.search(receiver.Symbol, false).scope != nil {
		return c.undefined(rest.Symbol, rest.At)
	}
	return c.undefined(name.Symbol, name.At)
}

// spelledHere gives DOIR's words for names that are common in other languages.
var spelledHere = map[string]string{
	"float":     "`f64`, `f32` or `f16`",
	"double":    "`f64`",
	"sub":       "`subtract`",
	"mul":       "`multiply`",
	"div":       "`divide`",
	"mod":       "`remainder`",
	"len":       lengthFunctions,
	"length":    lengthFunctions,
	"list.each": "`each`",
}

const lengthFunctions = "`list.length`, `string.length`, `map.length`, `set.length` or `array.length`"

func (c *checker) undefinedHelp(symbol syntax.Symbol, text string) string {
	digits := text[1:]
	if help := c.memberHelp(symbol); help != "" {
		return help
	}
	switch {
	case symbol == syntax.Underscore:
		return "`_` binds the next numbered register, and cannot be read; give the value a name"
	case symbol == c.words.auto:
		return "`auto` stands only for the whole type of a register, a parameter or a result"
	case c.leavesLoop(symbol):
		return "`" + text + "()` works only in the body of a `for`, a `while`, or a loop that replaces it"
	case digits != "" && strings.Trim(digits, "0123456789") == "" && (text[0] == 'i' || text[0] == 'u'):
		return fmt.Sprintf("an integer has from 1 to %d bits", types.MaxBits)
	case digits != "" && strings.Trim(digits, "0123456789") == "" && text[0] == 'f':
		return "the float types are `f16`, `f32` and `f64`"
	case spelledHere[text] != "":
		return "DOIR spells it " + spelledHere[text]
	}
	// Suggestions look at many names, which a flood of errors cannot afford.
	if _, numbered := symbol.Number(); !numbered && c.reporter.log.Errors() < 100 {
		if near, ok := diag.Suggest(text, c.visibleNames()); ok {
			return fmt.Sprintf("did you mean `%s`?", near)
		}
	}
	return ""
}

// visibleNames lists the names that a misspelt one may have meant, nearest first.
func (c *checker) visibleNames() iter.Seq[string] {
	const mostPerScope = 2000
	return func(yield func(string) bool) {
		for v := c.view; v.scope != nil; v = v.scope.parent {
			for i := v.count - 1; i >= max(v.count-mostPerScope, 0); i-- {
				if e := &v.scope.entries[i]; !e.automatic && !yield(c.text(e.symbol)) {
					return
				}
			}
		}
		for _, file := range c.top().imports {
			entries := file.top.scope.entries
			for _, e := range entries[:min(len(entries), mostPerScope)] {
				if file.top.export(e.symbol).scope != nil && !yield(c.text(e.symbol)) {
					return
				}
			}
		}
		for _, b := range builtin.All() {
			if !yield(b.Name) {
				return
			}
		}
		for _, name := range []string{"while", "for", "each", "list", "map", "set", "stdout", "stderr", "rune", "int", "string", "void", "bool", "i32", "i64", "f32", "f64"} {
			if !yield(name) {
				return
			}
		}
	}
}
