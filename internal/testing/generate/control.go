package generate

import "strconv"

// mostPasses is the most that any loop or recursion repeats.
const mostPasses = 3

func (g *generator) body() { g.statements(1 + g.upTo(2)) }

// when writes an `if` without a value. The branch has to end itself.
func (g *generator) when(condition string, branch func()) {
	g.nested("_ = if "+condition+" {", branch)
	g.line("} else { _ = yield() }")
}

func (g *generator) branch() {
	g.nested("_ = if "+g.condition()+" {", func() { g.body(); g.do("yield") })
	g.nested("} else {", func() { g.statements(g.upTo(1)); g.do("yield") })
	g.line("}")
}

// guarded gives what `then` does if the condition holds, and else any value of the type.
func (g *generator) guarded(t *dataType, condition string, then func() string) string {
	b := g.newBinding(t)
	g.nested(verbatim(b.name)+" : "+t.text+" = if "+condition+" {", func() { g.do("yield", then()) })
	g.nested("} else {", func() { g.do("yield", g.value(t)) })
	g.line("}")
	return g.declare(b)
}

func (g *generator) choice(t *dataType) string {
	return g.guarded(t, g.condition(), func() string { g.statements(g.upTo(1)); return g.value(t) })
}

func (g *generator) labelledBlock(t *dataType) string {
	b := g.newBinding(t)
	b.name = "exit" + strconv.Itoa(len(g.all))
	g.nested(verbatim(b.name)+" : "+t.text+" = block {", func() {
		g.labels = append(g.labels, label{b.name, t})
		g.body()
		g.do("yield", g.value(t))
	})
	g.line("}")
	return g.declare(b)
}

func (g *generator) earlyExit() {
	var exits []func()
	if g.inLoop {
		exits = append(exits, func() { g.do("break") }, func() { g.do("continue") })
	}
	if g.result != nil {
		exits = append(exits, g.leaveFunction)
	}
	if g.inTry && !g.pure {
		exits = append(exits, g.abandon)
	}
	for _, l := range g.labels {
		exits = append(exits, func() { g.do("yield.to", verbatim(l.name), g.value(l.t)) })
	}
	g.when(g.condition(), func() {
		if g.nesting < mostNesting && g.oneIn(3) {
			g.statements(1)
		}
		pick(g, exits...)()
	})
}

func (g *generator) leaveFunction() {
	if !g.oneIn(3) || !g.passOn() {
		g.do("return", g.returned()...)
	}
}

// returned gives the arguments of a `return`.
func (g *generator) returned() []string {
	if g.result == voidType {
		return nil
	}
	return []string{g.value(g.result)}
}

// bounded gives an int from 0 to mostPasses, which is often unknown at compile time.
func (g *generator) bounded() string {
	if g.oneIn(2) {
		return g.count(g.upTo(mostPasses))
	}
	return g.infer(intType, call("and", g.value(intType), g.count(mostPasses))+g.callModifier())
}

// loopBody writes a block that understands `break` and `continue`, with a name bound just outside it.
func (g *generator) loopBody(heading string, passes int, element *binding) {
	g.nested(heading, func() {
		g.passes *= passes
		g.inLoop = true
		if element != nil {
			g.declare(element)
		}
		g.body()
		if g.oneIn(2) {
			g.attempt(g.earlyExit)
			g.statements(1)
		}
	})
	g.line("}")
}

func (g *generator) repeat() {
	if !g.require(g.work+g.passes*mostPasses*mostPasses < mostWork) {
		return
	}
	switch n := g.upTo(3); {
	case len(g.iterators) > 0 && !g.oneIn(3):
		f, index := pick(g, g.iterators...), g.newBinding(intType)
		if g.mayCall(f) {
			g.loopBody("_ = "+call(f.token, g.bounded(), verbatim(index.name))+" {", f.passes, index)
		}
	case n == 0:
		index := g.newBinding(intType)
		g.loopBody("_ = "+call("for", verbatim(index.name), g.count(0), g.bounded())+" {", mostPasses, index)
	case n == 1:
		list := g.construct(listOf(g.storable()), g.value)
		item := g.newBinding(g.latest().t.element)
		// The body must not lengthen the list.
		g.latest().t = nil
		g.loopBody("_ = "+call("each", list, verbatim(item.name))+" {", mostPasses, item)
	default:
		g.countDown(n == 2)
	}
}

// countDown writes a `while` or a bare `loop`, with a counter that its body cannot reach.
func (g *generator) countDown(isWhile bool) {
	start, counter := g.bounded(), g.infer(nil, "stack.alloc(int)")
	g.line(counter + " = " + start)
	step := func() string {
		left := g.bind(intType, counter)
		g.line(counter + " = " + call("subtract", left, g.count(1)))
		return left
	}
	if isWhile {
		g.nested("_ = while() {", func() { g.do("yield", step()) })
		g.loopBody("}{", mostPasses, nil)
		return
	}
	name := verbatim("exit" + strconv.Itoa(len(g.all)))
	g.nested(name+" = loop() {", func() {
		g.passes *= mostPasses
		g.line("_ = if " + step() + " { _ = yield() } else { _ = yield.to(" + name + ") }")
		g.body()
	})
	g.line("}")
}

// quoted binds a block, and runs it after other names have come into sight.
func (g *generator) quoted() {
	b, t := g.newBinding(nil), g.storable()
	g.nested(verbatim(b.name)+" : block = {", func() {
		g.passes *= 2
		g.body()
		g.do("yield", g.value(t))
	})
	g.line("}")
	g.declare(b)
	for range 1 + g.upTo(1) {
		g.value(g.anyType())
		g.bind(t, call(pick(g, "unquote", "run_block"), b.token))
	}
}
