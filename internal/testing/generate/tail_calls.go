package generate

import "slices"

// cycle defines functions that end by calling one another, for as long as their first argument lasts.
// Later code may enter at any of them.
func (g *generator) cycle() {
	result, pure := pick(g, g.anyType(), g.anyType(), voidType), g.oneIn(2)
	members, names := make([]*function, 1+g.upTo(3)), []string{}
	// A deep cycle does nothing else, and ends only if its calls use no stack.
	deep := g.oneIn(4)
	for i := range members {
		b := g.newBinding(nil)
		members[i] = &function{token: g.declare(b), parameters: []*dataType{intType}, result: result, recursive: true, pure: pure}
		for range g.upTo(2) {
			members[i].parameters = append(members[i].parameters, g.anyType())
		}
		names = append(names, b.name)
	}
	g.work = 0
	for i, f := range members {
		g.scoped(func() {
			g.pure, g.passes = pure, mostPasses
			declarations, tokens := g.takesAll(f.parameters)
			g.define(f, names[i], declarations, pick(g, "", "", "", " inline", " noinline"), func() { g.turn(members, tokens[0], deep) })
		})
	}
	for _, f := range members {
		f.work, f.deep = g.work+1, deep
	}
	g.functions = append(g.functions, members...)
}

// turn writes the body of one member of a cycle.
func (g *generator) turn(members []*function, fuel string, deep bool) {
	if deep {
		// Its values come from little or no code.
		g.derivation = mostDerivation
	} else {
		g.statements(g.upTo(1))
	}
	g.nested("_ = if "+fuel+" { _ = yield() } else {", func() { g.do("return", g.returned()...) })
	g.line("}")
	left := g.infer(intType, call("subtract", fuel, g.count(1)))
	onward := func() {
		next := pick(g, members...)
		arguments := []string{left}
		for _, t := range next.parameters[1:] {
			arguments = append(arguments, g.value(t))
		}
		g.returnCall(next, arguments)
	}
	for range g.upTo(2) {
		g.when(g.condition(), onward)
	}
	onward()
}

// returnCall ends a block with a `return.call`, which may go through a value or stand in a block.
func (g *generator) returnCall(f *function, arguments []string) {
	callee := f.token
	if f.isValue() && g.oneIn(4) {
		callee = g.asValue(f)
	}
	write := func() {
		g.line("_ = " + call("return.call", slices.Concat([]string{callee}, arguments)...) + g.anyModifier())
	}
	if !g.oneIn(5) {
		write()
		return
	}
	g.nested("_ = "+pick(g, "block", "run_block()", "with_slot()", "loop()")+" {", write)
	g.line("}")
}

// passOn leaves the function by way of an earlier one with the same result, and reports whether there is one.
func (g *generator) passOn() bool {
	suits := func(f *function) bool {
		return f.result.text == g.result.text && f.generic == nil && !f.comptime && (f.pure || !g.pure) && g.work+g.passes*f.work < mostWork
	}
	i := slices.IndexFunc(g.functions, suits)
	return i >= 0 && !g.inTry && g.attempt(func() {
		f := g.functions[i]
		g.mayCall(f)
		// The function's stack memory is about to end.
		g.lendsNothing = true
		arguments := g.arguments(f, nil, false)
		g.lendsNothing = false
		g.returnCall(f, arguments)
	})
}
