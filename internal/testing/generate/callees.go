package generate

// newFunctionType defines the functions that a value of the new type can be.
// They come before any such value, so a call through one cannot recur.
func (g *generator) newFunctionType() *dataType {
	parameter, result := g.anyType(), pick(g, g.plainType(), voidType)
	t := &dataType{kind: kindFunction, text: "(" + call(result.text, parameter.text) + ")"}
	for range 1 + g.upTo(1) {
		b := g.newBinding(nil)
		f := &function{token: g.declare(b), parameters: []*dataType{parameter}, result: result}
		modifier := pick(g, "", " inline", " noinline")
		terminating := result == voidType && !g.isLibrary && g.oneIn(2)
		if terminating {
			modifier += " terminating"
		}
		g.scoped(func() {
			// Merely taking a function with effects as a value keeps a file from being a library.
			g.work, g.pure = 0, g.isLibrary || !terminating && g.oneIn(2)
			declaration, _ := g.takes(parameter.text, parameter)
			g.define(f, b.name, []string{declaration}, modifier, func() {
				if terminating {
					g.when(g.condition(), g.abandon)
					return
				}
				g.statements(1)
				g.leaveFunction()
			})
		})
		f.work, t.callees = g.work, append(t.callees, f)
	}
	return t
}

// callValue calls whichever function a value holds.
func (g *generator) callValue() {
	t := g.typeThat(func(t *dataType) bool { return t.kind == kindFunction || g.oneIn(20) })
	if !g.require(t.kind == kindFunction) {
		return
	}
	for _, f := range t.callees {
		g.mayCall(f)
	}
	f := t.callees[0]
	g.infer(f.result, call(g.route(t, g.value(t)), g.arguments(f, nil, false)...))
}

// mutualRecursion defines two functions that call each other.
func (g *generator) mutualRecursion() {
	shape := function{parameters: []*dataType{intType, g.anyType()}, result: pick(g, g.anyType(), voidType), recursive: true, pure: g.oneIn(2)}
	pair, names := [...]function{shape, shape}, [2]string{}
	for i := range pair {
		b := g.newBinding(nil)
		pair[i].token, names[i] = g.declare(b), b.name
	}
	g.work = 0
	for i := range pair {
		g.scoped(func() {
			g.pure, g.passes = shape.pure, mostPasses
			declarations, tokens := g.takesAll(shape.parameters)
			g.define(&pair[i], names[i], declarations, pick(g, "", "", " inline", " noinline"), func() {
				g.statements(g.upTo(1))
				g.recur(&pair[1-i], tokens[0])
				g.leaveFunction()
			})
		})
	}
	pair[0].work = g.work
	g.functions = append(g.functions, &pair[0])
}

// deepRecursion defines a function that ends only if its tail call is made, and one that starts it.
func (g *generator) deepRecursion() {
	deepName := g.newBinding(nil)
	deep := &function{token: g.declare(deepName), result: g.plainType()}
	g.scoped(func() {
		declarations, tokens := g.takesAll([]*dataType{intType, deep.result})
		levels, carried := tokens[0], tokens[1]
		g.define(deep, deepName.name, declarations, pick(g, "", " noinline"), func() {
			g.when(levels, func() {
				fewer := g.infer(intType, call("subtract", levels, g.count(1)))
				g.nested("_ = "+pick(g, "block", "run_block()", "with_slot()", "with_slot()")+" {", func() {
					g.do("return", g.infer(nil, call(deep.token, fewer, carried)))
				})
				g.line("}")
				g.do("yield")
			})
			g.do("return", carried)
		})
	})
	b := g.newBinding(nil)
	start := &function{token: g.declare(b), parameters: []*dataType{deep.result}, result: deep.result, work: MostDepth}
	g.scoped(func() {
		declarations, tokens := g.takesAll(start.parameters)
		g.define(start, b.name, declarations, "", func() {
			g.do("return", g.infer(nil, call(deep.token, g.count(MostDepth+1), tokens[0])+g.callModifier()))
		})
	})
	g.functions = append(g.functions, start)
}
