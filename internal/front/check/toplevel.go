package check

import (
	"fmt"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

type progress uint8

const (
	waiting progress = iota
	working
	done
)

// topLevel is one file's own scope. Its names are all entered first, so that a
// definition can be checked on demand, ahead of its turn.
type topLevel struct {
	name     string
	lexicon  *lexicon
	scope    *scope
	bindings []*syntax.Binding
	items    []topItem
	// bindingOf gives the index of the binding that makes each entry.
	bindingOf []int32
	// early holds the code of bindings that were checked ahead of their turn.
	early map[int32]*builder

	imports []importedFile
	// importing is the latest import that has loaded a file, and importCalls all the calls that are imports.
	importing   source.Span
	importCalls map[*syntax.Call]bool
	// runsBefore holds the code of each file that this one is the first to import, by the import's binding.
	runsBefore map[int32]*builder
	// importStores are the bindings that store through an imported pointer, and so make no entry.
	importStores map[*syntax.Binding]bool
	// lacksImport says that an import has failed, and so any name may have been defined.
	lacksImport bool
	// spelled and importedNames are caches.
	spelled       map[syntax.Symbol]bool
	importedNames map[syntax.Symbol]importedName
}

type topItem struct {
	// visible counts the entries before the binding. If it binds a name, that is the next entry.
	visible  int32
	progress progress
}

func (c *checker) checkProgram(name string, file *syntax.File) {
	c.tops.main = c.newTopLevel(name, file.Bindings)
	code := c.checkFile(c.tops.main)
	c.context = context{view: c.tops.main.whole(), unit: c.tops.unit, out: code}
	c.findMain()
	c.finishPending()
	if c.reporter.log.Errors() == 0 {
		c.listDefinitions()
		c.finishPending()
		c.program.Top = c.finishUnit(nil, nil, code.nodes)
		c.settleLending()
	}
}

func (c *checker) newTopLevel(name string, bindings []*syntax.Binding) *topLevel {
	top := &topLevel{
		name: name, lexicon: &c.lexicon, bindings: bindings, early: map[int32]*builder{},
		items: make([]topItem, len(bindings)), bindingOf: make([]int32, 0, len(bindings)),
		importCalls: map[*syntax.Call]bool{}, runsBefore: map[int32]*builder{},
		importStores: map[*syntax.Binding]bool{}, importedNames: map[syntax.Symbol]importedName{},
	}
	top.scope = &scope{top: top, fn: &activation{top: top, unit: c.tops.unit}, highest: -1, entries: make([]entry, 0, len(bindings))}
	return top
}

// checkFile gives the code of a file's top level, with that of the files that it is the first to import.
func (c *checker) checkFile(top *topLevel) *builder {
	c.tops.byName[top.name], c.tops.open = top, append(c.tops.open, top)
	c.enterTopLevel(top)
	code := &builder{nodes: make([]*core.Node, 0, len(top.bindings))}
	splice := func(part *builder) {
		if part != nil && !code.ended {
			code.nodes, code.ended = append(code.nodes, part.nodes...), part.ended
		}
	}
	for i := range int32(len(top.bindings)) {
		splice(top.runsBefore[i])
		if early := top.early[i]; early != nil {
			splice(early)
		} else {
			c.checkTopBinding(top, i, code)
		}
	}
	top.runsBefore, c.tops.finished = nil, append(c.tops.finished, pop(&c.tops.open))
	return code
}

func (c *checker) enterTopLevel(top *topLevel) {
	v := view{scope: top.scope}
	for i, binding := range top.bindings {
		top.items[i].visible = v.count
		symbol, automatic := v.target(binding)
		switch earlier := v.find(symbol); {
		case symbol == 0 || earlier >= 0 && !top.scope.entries[earlier].automatic:
		case top.storesThroughImport(binding):
			top.importStores[binding] = true
		default:
			v = v.with(symbol, operand{at: binding.Name.At}, automatic)
			top.bindingOf = append(top.bindingOf, int32(i))
		}
		c.enterImport(v, int32(i))
	}
}

// top is the top level of the file whose code is at hand.
func (c *checker) top() *topLevel { return c.view.top() }

func (v view) top() *topLevel {
	if f := v.scope.fn.function; f != nil {
		return f.top
	}
	return v.scope.fn.top
}

// top gives the top level that an entry is in, or nil if it is in none.
func (f found) top() *topLevel {
	if f.scope == nil {
		return nil
	}
	return f.scope.top
}

// binding gives the binding that makes a top-level entry.
func (f found) binding() *syntax.Binding { return f.scope.top.binding(f.index) }

// whole is the top level as a function's body sees it.
func (t *topLevel) whole() view { return view{t.scope, int32(len(t.scope.entries))} }

// before is the top level as its binding with an index sees it.
func (t *topLevel) before(i int32) view { return view{t.scope, t.items[i].visible} }

// seenBySignature is what the signature of a function that is defined in a view sees.
func (v view) seenBySignature() view {
	if top := v.scope.top; top != nil {
		return top.whole()
	}
	return v
}

// binding gives the binding that makes an entry.
func (t *topLevel) binding(entry int32) *syntax.Binding { return t.bindings[t.bindingOf[entry]] }

func (c *checker) checkTopBinding(top *topLevel, i int32, out *builder) {
	item, binding, outer := &top.items[i], top.bindings[i], c.context
	item.progress = working
	c.inProgress.enter(binding.Name)
	c.context = context{view: top.before(i), unit: c.tops.unit, out: out}
	if out.ended {
		c.discarded(func() { c.binding(binding) })
	} else {
		c.binding(binding)
	}
	c.context = outer
	c.inProgress.leave()
	item.progress = done
}

// topValue gives a top-level name's value, checking its definition first if need be.
func (c *checker) topValue(place found, at source.Span) operand {
	top, index := place.scope.top, place.index
	i := top.bindingOf[index]
	switch top.items[i].progress {
	case working:
		return c.bindingCycle(top.bindings[i], at)
	case waiting:
		if !c.growth.deeper(at) {
			return invalid
		}
		top.early[i] = &builder{}
		c.checkTopBinding(top, i, top.early[i])
		c.growth.shallower()
	}
	x := top.scope.entries[index].value
	switch {
	case !x.bad():
		return x.placed(at)
	case c.reporter.log.Errors() > 0 || c.dead > 0:
		return c.spread()
	}
	// With no error to blame, it comes from an expression that does not come back.
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` never gets a value: it needs the result of a call that does not return", c.text(top.bindings[i].Name.Symbol)),
		Notes:   []diag.Note{{At: top.bindings[i].Name.At, Message: "it is bound here"}},
	})
}

// readTopLevel is topValue, with the rule that a function reads only what is known at compile time.
func (c *checker) readTopLevel(place found, at source.Span) operand {
	x := c.topValue(place, at)
	// What is checked aside is a type or an initial value, which says for itself that it must be known.
	if x.node == nil || c.view.scope.fn.function == nil && (c.unit == c.tops.unit || c.unit.aside) {
		return x
	}
	why, name := c.evaluator.evaluate(x.node, true), c.text(place.entry().symbol)
	switch {
	case why == nil:
		return x
	case why.reported:
		return c.spread()
	case why.cycle != nil:
		why.reported = true
		chain := slices.Concat([]string{name}, why.cycle[:len(why.cycle)-1], []string{name})
		return c.reportCycle(place.binding().Name, chain, at, "")
	case why.failure != nil && why.failure.Kind != fault.Effect:
		return c.report(diag.Diagnostic{
			At:      at,
			Message: fmt.Sprintf("functions don't capture, so `%s` must be known at compile time, but evaluating it fails: %s", name, why.reason),
			Notes:   why.notes(),
		})
	}
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` is not known at compile time, and functions don't capture run-time registers", name),
		Help:    "pass it as an argument, or make it a global variable with `data.alloc`",
		Notes:   why.notes(),
	})
}

// lookAhead finds a top-level function or type that is defined further down.
func (c *checker) lookAhead(symbol syntax.Symbol, at source.Span) (operand, bool) {
	if c.view.scope.fn.function != nil {
		return invalid, false
	}
	top := c.top()
	index := top.whole().find(symbol)
	if index < 0 || top.scope.entries[index].automatic {
		return c.lookAheadInImports(symbol, at)
	}
	i := top.bindingOf[index]
	binding := top.bindings[i]
	if c.definesFunctionOrType(binding) {
		c.observed.use(symbol, at, binding.Name.At)
		return c.topValue(found{top.scope, index}, at), true
	}
	if top.items[i].progress == working || c.precedesDefinition(symbol, found{top.scope, index}) {
		return invalid, false
	}
	x := c.topValue(found{top.scope, index}, at)
	if _, isFunction := x.static.(*function); x.bad() || isFunction || x.node != nil && x.node.Type == types.Meta && c.evaluator.evaluate(x.node, true) == nil {
		return x, true
	}
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` is used before its definition", c.text(symbol)),
		Help:    "at the top level, only functions and types can be used before they are defined",
		Notes:   []diag.Note{{At: binding.Name.At, Message: "it is defined here"}},
	}), true
}

func (l *lexicon) definesFunctionOrType(binding *syntax.Binding) bool {
	_, _, isFunction := binding.Function()
	_, isStruct := binding.Value.(*syntax.Struct)
	return isFunction || isStruct || isWord(binding.Type, l.words.meta)
}

// mainFunction gives the top-level `main`, if it is a function without parameters.
func (c *checker) mainFunction() *function {
	top := c.tops.main
	if index := top.whole().find(c.words.main); index >= 0 {
		if f, ok := top.scope.entries[index].value.static.(*function); ok && len(f.params) == 0 && !f.generic {
			return f
		}
	}
	return nil
}

func (c *checker) findMain() {
	main := c.mainFunction()
	c.program.DefinesMain = main != nil
	if main != nil && !c.tops.mainCalled {
		if entry := c.plainInstance(main, main.binding.Name.At); entry != nil {
			c.program.Main = entry.code
		}
	}
}

func (c *checker) listDefinitions() {
	top, named := c.tops.main, 0
	for i := range top.scope.entries {
		if !top.scope.entries[i].automatic {
			named++
		}
	}
	c.program.Definitions = slices.Grow(c.borrowDefinitions(), named)
	read := c.numbersReadLater()
	for index := range int32(len(top.bindingOf)) {
		e := &top.scope.entries[index]
		if !e.value.bad() && (!e.automatic || read[e.symbol] && top.whole().find(e.symbol) == index) {
			c.program.Definitions = append(c.program.Definitions, c.definitionAt(found{top.scope, index}))
		}
	}
}

func (c *checker) definitionAt(place found) core.Definition {
	e, binding := place.entry(), place.binding()
	if e.automatic {
		numbered := *binding
		numbered.Name.Symbol, binding = e.symbol, &numbered
	}
	x := e.value
	if u, ok := x.static.(*untyped); ok {
		x = operand{node: c.widestUse(u)}
	}
	return core.Definition{Binding: binding, Value: c.typed(x).node, Global: place.isGlobal()}
}
