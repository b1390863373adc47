package check

import (
	"fmt"
	"iter"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/constant"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// found is an entry in a scope. Its scope is nil if there is none.
type found struct {
	scope *scope
	index int32
}

func (f found) entry() *entry { return &f.scope.entries[f.index] }

// search finds the nearest visible register with a name. Only a call without arguments sees a replacement.
func (v view) search(symbol syntax.Symbol, replacements bool) found {
	for ; v.scope != nil; v = v.scope.parent {
		if i := v.find(symbol); i >= 0 {
			if _, replaced := v.scope.entries[i].value.static.(*replacement); replacements || !replaced {
				return found{v.scope, i}
			}
		}
	}
	return found{}
}

// name gives what a name stands for, or reports that it stands for nothing.
func (c *checker) name(name *syntax.Name) operand {
	if x, ok := c.lookup(name.Symbol, name.At, false); ok {
		return x
	}
	return c.undefined(name.Symbol, name.At)
}

// lookup tries the scopes around here, the top level, the prelude and the built-ins.
func (c *checker) lookup(symbol syntax.Symbol, at source.Span, replacements bool) (operand, bool) {
	if place := c.view.search(symbol, replacements); place.scope != nil {
		return c.read(place, at), true
	}
	if x, ok := c.lookAhead(symbol, at); ok {
		return x, true
	}
	x := c.predeclaredName(symbol)
	return x.placed(at), !x.bad()
}

// read gives a register's value.
func (c *checker) read(place found, at source.Span) operand {
	c.observeUse(place.entry().symbol, at, place.entry().value.at)
	if place.scope == c.top.scope {
		return c.readTopLevel(place.index, at)
	}
	x := place.entry().value
	switch {
	case x.bad():
		return c.spread()
	case place.scope.closed && x.node != nil && c.try(x.node) != nil:
		return c.report(diag.Diagnostic{
			At:      at,
			Message: fmt.Sprintf("this code outlives the run-time register `%s`", c.text(place.entry().symbol)),
			Help:    "a block that leaves the scope where it is written can use only values known at compile time",
			Notes:   []diag.Note{{At: x.at, Message: "the register is bound here"}},
		})
	}
	return x.placed(at)
}

func (c *checker) predeclaredName(symbol syntax.Symbol) operand {
	if _, numbered := symbol.Number(); numbered {
		return invalid
	}
	if int(symbol) >= len(c.predeclared) {
		c.predeclared = append(c.predeclared, make([]operand, int(symbol)+1-len(c.predeclared))...)
	}
	if c.predeclared[symbol].bad() {
		x := c.predeclare(symbol)
		c.predeclared[symbol] = x
	}
	return c.predeclared[symbol]
}

func (c *checker) predeclare(symbol syntax.Symbol) operand {
	text := c.text(symbol)
	if binding := c.prelude[symbol]; binding != nil {
		return operand{static: c.preludeFunction(binding)}
	}
	if b := builtin.Lookup(text); b != nil {
		return operand{static: builtinFunc{b}}
	}
	if t := types.Named(text); t != nil {
		return typeOperand(t, source.Span{})
	}
	if kind, ok := collections[text]; ok {
		return operand{static: kind}
	}
	if text == "stdout" || text == "stderr" {
		return operand{node: core.NewConst(types.Stream, value.Truth(text == "stderr"))}
	}
	if text == "inf" || text == "nan" {
		special, _ := constant.ParseNumber(text)
		return operand{static: &untyped{value: special}}
	}
	return invalid
}

// undefined reports a name that stands for nothing here, with the likeliest reason.
func (c *checker) undefined(symbol syntax.Symbol, at source.Span) operand {
	text := c.text(symbol)
	if enclosing := c.enclosing(symbol); enclosing.scope != nil {
		return c.report(diag.Diagnostic{
			At:      at,
			Message: fmt.Sprintf("`%s` belongs to the code around this function, and functions don't capture", text),
			Help:    "pass it as an argument, or define it at the top level",
			Notes:   []diag.Note{{At: enclosing.entry().value.at, Message: "it is bound here"}},
		})
	}
	return c.errorHelp(at, c.undefinedHelp(symbol, text), "`%s` is not defined", text)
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
	case text == "break" || text == "continue":
		return "`" + text + "()` works only in the body of a `for`, a `while`, or a loop that replaces it"
	case digits != "" && strings.Trim(digits, "0123456789") == "" && (text[0] == 'i' || text[0] == 'u'):
		return fmt.Sprintf("an integer has from 1 to %d bits", types.MaxBits)
	case digits != "" && strings.Trim(digits, "0123456789") == "" && text[0] == 'f':
		return "the float types are `f16`, `f32` and `f64`"
	case spelledHere[text] != "":
		return "DOIR spells it " + spelledHere[text]
	}
	// Suggestions look at many names, which a flood of errors cannot afford.
	if _, numbered := symbol.Number(); !numbered && c.log.Errors() < 100 {
		if near, ok := diag.Suggest(text, c.visibleNames()); ok {
			return fmt.Sprintf("did you mean `%s`?", near)
		}
	}
	return ""
}

// enclosing finds a name in the code around the local function that is being checked.
func (c *checker) enclosing(symbol syntax.Symbol) found {
	for f := c.view.scope.fn.function; f != nil; f = f.env.scope.fn.function {
		if place := f.env.search(symbol, false); place.scope != nil {
			return place
		}
	}
	return found{}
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
