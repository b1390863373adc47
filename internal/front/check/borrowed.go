package check

import (
	"cmp"
	"fmt"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// borrower finds what a library needs of its imports. Its generic functions and blocks are folded as they are
// written, so the definitions that they name have to come along, under names that are free in the one file.
type borrower struct {
	deaf
	r       resolver
	c       *checker
	library *core.Library
	// names has the name of each definition that comes along, and taken all the names of the one file.
	names   map[found]syntax.Symbol
	taken   map[syntax.Symbol]bool
	pending []found
	// respelled has the new names in the definition at hand, by their places.
	respelled map[source.Span]syntax.Symbol
	// registers are the bindings whose `=` would store, if the one file had a global of that name.
	registers []*syntax.Binding
	// A dotted call means `b(a)` or a function `a.b`, depending on the names in sight, which the one file adds to.
	// whole marks those of the second kind, withReceiver lists the first as they will be spelled, and newer the calls of built-ins that give way.
	whole        map[source.Span]bool
	withReceiver []syntax.Name
	newer        []newerCall
}

type newerCall struct {
	name syntax.Name
	// hasReceiver says that the first part of the name is one of the program's there.
	hasReceiver bool
}

// borrowDefinitions gives the definitions of other files that the main file's need.
func (c *checker) borrowDefinitions() (definitions []core.Definition) {
	b := &borrower{c: c, library: &c.program.Library, names: map[found]syntax.Symbol{}, taken: map[syntax.Symbol]bool{}, whole: map[source.Span]bool{}}
	b.r = resolver{c: c, listener: b}
	main := c.tops.main
	if len(main.imports) == 0 && !c.symbols.Has("compile.file") {
		return nil
	}
	for index, e := range main.scope.entries {
		if !e.automatic {
			b.taken[e.symbol], b.pending = true, append(b.pending, found{main.scope, int32(index)})
		}
	}
	for len(b.pending) > 0 {
		b.follow(pop(&b.pending))
	}
	if len(b.names) > 0 {
		b.refuseChangedCalls()
	}
	for _, binding := range b.registers {
		if b.taken[binding.Name.Symbol] {
			b.library.Registers = append(b.library.Registers, binding)
		}
	}
	for _, top := range c.tops.finished {
		for index := range top.scope.entries {
			place := found{top.scope, int32(index)}
			if symbol, needed := b.names[place]; needed && !place.entry().value.bad() {
				definition := c.definitionAt(place)
				definition.Imported = true
				definitions = append(definitions, definition)
				b.rename(&definition.Binding.Name, symbol)
			}
		}
	}
	return definitions
}

// follow goes through a definition, if it stays as it is written.
func (b *borrower) follow(place found) {
	if !staysAsWritten(place.entry().value) {
		return
	}
	b.respelled = map[source.Span]syntax.Symbol{}
	b.r.topBinding(place.scope.top, place.scope.top.bindingOf[place.index])
	visit := func(e syntax.Expr) {
		switch e := e.(type) {
		case *syntax.Name:
			b.respell(e)
		case *syntax.Block:
			for _, binding := range e.Bindings {
				b.respell(&binding.Name)
			}
		}
	}
	syntax.Inspect(place.binding().Type, visit)
	syntax.Inspect(place.binding().Value, visit)
}

func staysAsWritten(x operand) bool {
	f, isFunction := x.static.(*function)
	_, isConstant := x.static.(*untyped)
	return x.static != nil && !isConstant && (!isFunction || f.generic)
}

func (b *borrower) respell(name *syntax.Name) {
	if symbol, ok := b.respelled[name.At]; ok {
		b.rename(name, symbol)
	} else if receiver, rest := b.c.receiverOf(name); receiver != nil {
		spell := func(part syntax.Name) string {
			if symbol, ok := b.respelled[part.At]; ok {
				return b.c.text(symbol)
			}
			return b.c.text(part.Symbol)
		}
		symbol := b.c.symbols.Intern(spell(*receiver) + "." + spell(rest))
		b.rename(name, symbol)
		if !b.whole[name.At] {
			b.withReceiver = append(b.withReceiver, syntax.Name{At: name.At, Symbol: symbol})
		}
	}
}

// refuseChangedCalls refuses if a dotted call would mean something else among the names of the one file.
func (b *borrower) refuseChangedCalls() {
	refuse := func(call syntax.Name, rival syntax.Symbol) {
		b.refuse(call, fmt.Sprintf("in one file with `%s`, this call would mean that function", b.c.text(rival)), "rename that function")
	}
	for _, call := range b.withReceiver {
		if b.taken[call.Symbol] {
			refuse(call, call.Symbol)
		}
	}
	borrowed := map[syntax.Symbol]found{}
	for place, symbol := range b.names {
		borrowed[symbol] = place
	}
	for _, call := range b.newer {
		parts := b.c.split(call.name.Symbol)
		place := cmp.Or(borrowed[parts.rest], b.c.tops.main.whole().search(parts.rest, false))
		if b.c.takesReceiver(place, call.hasReceiver || b.taken[parts.receiver]) {
			refuse(call.name, parts.rest)
		}
	}
}

func (b *borrower) rename(name *syntax.Name, to syntax.Symbol) {
	if name.Symbol != to {
		b.library.Renames = append(b.library.Renames, core.Rename{Name: name, To: to})
	}
}

func (b *borrower) stores(binding *syntax.Binding) bool {
	if binding.Colon || b.r.view.scope.top != nil {
		return false
	}
	place := b.r.view.search(binding.Name.Symbol, false)
	if place.top() != nil && (place.isGlobal() || b.r.view.scope.fn.function == nil && place.entry().value.isPointer()) {
		return true
	}
	if len(b.c.tops.finished) > 1 && (place.scope == nil || place.top() != nil) {
		b.registers = append(b.registers, binding)
	}
	return false
}

func (b *borrower) used(name syntax.Name, definition source.Span) {
	place, _ := b.r.find(name.Symbol)
	main, text := b.c.tops.main, b.c.text(name.Symbol)
	if parts := b.c.split(name.Symbol); parts.rest != 0 {
		b.whole[name.At] = true
		if builtin, ok := b.c.predeclaredName(name.Symbol).static.(builtinFunc); ok && builtin.GivesWay && place.scope == nil {
			b.newer = append(b.newer, newerCall{name, b.c.ownName(parts.receiver, b.r.view).scope != nil})
		}
	}
	switch {
	case place.scope == nil && definition != source.Span{}:
	case place.scope == nil && isForm(b.c.predeclaredName(name.Symbol), core.FormCompileFile):
		b.refuse(name, "it would still need the file that this generic code reads", "call `compile.file` at the top level, and name its result here")
	case place.scope == nil && b.r.view.top() != main && main.whole().find(name.Symbol) >= 0:
		b.refuse(name, fmt.Sprintf("its `%s` would hide the built-in one from this imported code", text), "give the library's another name")
	case place.top() == nil || place.top() == main || place.entry().value.at != definition:
	case b.r.view.top() != place.top() && b.r.view.top().imported(name.Symbol).rival.scope != nil:
		b.refuse(name, fmt.Sprintf("`%s` comes from two imports", text), "rename one of them")
	default:
		b.respelled[name.At] = b.borrow(place)
	}
}

func (b *borrower) refuse(name syntax.Name, why, help string) {
	b.library.Refusal = &diag.Diagnostic{At: name.At, Message: "cannot fold this library: " + why, Help: help}
}

// borrow gives the name that an imported definition has in the one file: its own, if that is free.
func (b *borrower) borrow(place found) syntax.Symbol {
	if symbol, known := b.names[place]; known {
		return symbol
	}
	symbol := place.entry().symbol
	stem, private := strings.CutPrefix(b.c.text(symbol), "%")
	signature, _, isFunction := place.binding().Function()
	switch {
	case isFunction && signature.Modifiers.Has(syntax.Intrinsic):
		// Its name is what binds it.
		if b.taken[symbol] {
			return symbol
		}
	case private:
		symbol = b.freeName("private_" + stem)
	case b.taken[symbol] || !b.c.predeclaredName(symbol).bad() || stem == "main":
		symbol = b.freeName(stem)
	}
	b.names[place], b.taken[symbol], b.pending = symbol, true, append(b.pending, place)
	return symbol
}

func (b *borrower) freeName(stem string) syntax.Symbol {
	for n := 2; ; n++ {
		if text := fmt.Sprintf("%s_%d", stem, n); !b.c.symbols.Has(text) {
			return b.c.symbols.Intern(text)
		}
	}
}
