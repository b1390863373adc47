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

// topLevel is the program's own scope. Its names are all entered first, so that a
// definition can be checked on demand, ahead of its turn.
type topLevel struct {
	scope    *scope
	unit     *unit
	bindings []*syntax.Binding
	items    []topItem
	// bindingOf gives the index of the binding that makes each entry.
	bindingOf []int32
	// early holds the code of bindings that were checked ahead of their turn.
	early      map[int32]*builder
	mainCalled bool
}

type topItem struct {
	// visible counts the entries before the binding. If it binds a name, that is the next entry.
	visible  int32
	progress progress
}

func (c *checker) checkProgram(file *syntax.File) {
	c.enterTopLevel(file.Bindings)
	code := &builder{nodes: make([]*core.Node, 0, len(file.Bindings))}
	for i := range int32(len(file.Bindings)) {
		if early := c.top.early[i]; early != nil && !code.ended {
			code.nodes, code.ended = append(code.nodes, early.nodes...), early.ended
		} else if early == nil {
			c.checkTopBinding(i, code)
		}
	}
	c.context = context{view: c.top.whole(), unit: c.top.unit, out: code}
	c.findMain()
	c.finishPending()
	if c.reporter.log.Errors() == 0 {
		c.listDefinitions()
		c.finishPending()
		c.program.Top = c.finishUnit(nil, nil, code.nodes)
		c.settleLending()
	}
}

func (c *checker) enterTopLevel(bindings []*syntax.Binding) {
	top := &c.top
	top.unit, top.bindings, top.early = &unit{}, bindings, map[int32]*builder{}
	top.scope = &scope{fn: &activation{unit: top.unit}, highest: -1, entries: make([]entry, 0, len(bindings))}
	top.items, top.bindingOf = make([]topItem, len(bindings)), make([]int32, 0, len(bindings))
	v := view{scope: top.scope}
	for i, binding := range bindings {
		top.items[i].visible = v.count
		symbol, automatic := v.target(binding)
		if earlier := v.find(symbol); symbol != 0 && (earlier < 0 || top.scope.entries[earlier].automatic) {
			v = v.with(symbol, operand{at: binding.Name.At}, automatic)
			top.bindingOf = append(top.bindingOf, int32(i))
		}
	}
}

// whole is the top level as a function's body sees it.
func (t *topLevel) whole() view { return view{t.scope, int32(len(t.scope.entries))} }

// before is the top level as its binding with an index sees it.
func (t *topLevel) before(i int32) view { return view{t.scope, t.items[i].visible} }

// seenBySignature is what the signature of a function that is defined in a view sees.
func (t *topLevel) seenBySignature(v view) view {
	if v.scope == t.scope {
		return t.whole()
	}
	return v
}

// binding gives the binding that makes an entry.
func (t *topLevel) binding(entry int32) *syntax.Binding { return t.bindings[t.bindingOf[entry]] }

func (c *checker) checkTopBinding(i int32, out *builder) {
	item, binding, outer := &c.top.items[i], c.top.bindings[i], c.context
	item.progress = working
	c.inProgress.enter(binding.Name)
	c.context = context{view: c.top.before(i), unit: c.top.unit, out: out}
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
func (c *checker) topValue(index int32, at source.Span) operand {
	i := c.top.bindingOf[index]
	switch c.top.items[i].progress {
	case working:
		return c.cycle(c.top.bindings[i].Name, at)
	case waiting:
		if !c.growth.deeper(at) {
			return invalid
		}
		c.top.early[i] = &builder{}
		c.checkTopBinding(i, c.top.early[i])
		c.growth.shallower()
	}
	x := c.top.scope.entries[index].value
	switch {
	case !x.bad():
		return x.placed(at)
	case c.reporter.log.Errors() > 0 || c.dead > 0:
		return c.spread()
	}
	// With no error to blame, it comes from an expression that does not come back.
	return c.report(diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` never gets a value: it needs the result of a call that does not return", c.text(c.top.bindings[i].Name.Symbol)),
		Notes:   []diag.Note{{At: c.top.bindings[i].Name.At, Message: "it is bound here"}},
	})
}

// readTopLevel is topValue, with the rule that a function reads only what is known at compile time.
func (c *checker) readTopLevel(index int32, at source.Span) operand {
	x := c.topValue(index, at)
	// What is checked aside is a type or an initial value, which says for itself that it must be known.
	if x.node == nil || c.view.scope.fn.function == nil && (c.unit == c.top.unit || c.unit.aside) {
		return x
	}
	why, name := c.evaluator.evaluate(x.node, true), c.text(c.top.scope.entries[index].symbol)
	switch {
	case why == nil:
		return x
	case why.reported:
		return c.spread()
	case why.cycle != nil:
		why.reported = true
		chain := slices.Concat([]string{name}, why.cycle[:len(why.cycle)-1], []string{name})
		return c.reportCycle(c.top.binding(index).Name, chain, at)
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
	index := c.top.whole().find(symbol)
	if index < 0 || c.top.scope.entries[index].automatic {
		return invalid, false
	}
	i := c.top.bindingOf[index]
	binding := c.top.bindings[i]
	if c.definesFunctionOrType(binding) {
		c.observed.use(symbol, at, binding.Name.At)
		return c.topValue(index, at), true
	}
	if c.top.items[i].progress == working || c.precedesDefinition(symbol, binding) {
		return invalid, false
	}
	x := c.topValue(index, at)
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

func (c *checker) definesFunctionOrType(binding *syntax.Binding) bool {
	_, _, isFunction := binding.Function()
	_, isStruct := binding.Value.(*syntax.Struct)
	return isFunction || isStruct || isWord(binding.Type, c.words.meta)
}

// mainFunction gives the top-level `main`, if it is a function without parameters.
func (c *checker) mainFunction() *function {
	if index := c.top.whole().find(c.words.main); index >= 0 {
		if f, ok := c.top.scope.entries[index].value.static.(*function); ok && len(f.params) == 0 && !f.generic {
			return f
		}
	}
	return nil
}

func (c *checker) findMain() {
	main := c.mainFunction()
	c.program.DefinesMain = main != nil
	if main != nil && !c.top.mainCalled {
		if entry := c.plainInstance(main, main.binding.Name.At); entry != nil {
			c.program.Main = entry.code
		}
	}
}

func (c *checker) listDefinitions() {
	named := 0
	for i := range c.top.scope.entries {
		if !c.top.scope.entries[i].automatic {
			named++
		}
	}
	c.program.Definitions = slices.Grow(c.program.Definitions, named)
	read := c.numbersReadLater()
	for index, i := range c.top.bindingOf {
		e, binding := &c.top.scope.entries[index], c.top.bindings[i]
		if e.value.bad() || e.automatic && (!read[e.symbol] || c.top.whole().find(e.symbol) != int32(index)) {
			continue
		}
		if e.automatic {
			numbered := *binding
			numbered.Name.Symbol, binding = e.symbol, &numbered
		}
		x := e.value
		if u, ok := x.static.(*untyped); ok {
			x = operand{node: c.widestUse(u)}
		}
		c.program.Definitions = append(c.program.Definitions, core.Definition{Binding: binding, Value: c.typed(x).node, Global: c.isGlobal(int32(index))})
	}
}

// none is a view that shows no names.
func (t *topLevel) none() view { return view{scope: t.scope} }
