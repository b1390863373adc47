package generate

// route gives the same value again, after a journey that may or may not be clear at compile time.
func (g *generator) route(t *dataType, value string) string {
	switch n := g.upTo(8); {
	case n == 0:
		slot := g.infer(nil, call(pick(g, "stack.alloc", "heap.alloc"), g.typeArgument(t)))
		g.do("store", slot, value)
		return g.infer(t, call("load", slot))
	case n == 1:
		array := g.bind(arrayOf(t), "{"+value+"}")
		g.latest().t = nil
		return g.infer(t, call("load", array))
	case n == 2:
		list := g.bind(listOf(t), "{"+value+"}")
		g.latest().t = nil
		return g.infer(t, call("list.get", list, g.zero()))
	case n == 3:
		slot := g.infer(nil, call("stack.alloc", boxOf(t).text))
		g.do("store", g.infer(nil, call("type.member.access", slot, "held")), value)
		return g.infer(t, call("type.member.access", g.infer(nil, call("load", slot)), "held"))
	case n == 4 && t.kind != kindUnion:
		holder := g.bind(unionOf(t, voidType), value)
		g.latest().t = nil
		return g.infer(t, call("union.get", holder, g.typeArgument(t)))
	case n == 5 && t.kind != kindUnion:
		caught := g.infer(nil, call("try", g.typeArgument(t))+" { _ = "+call("throw", value)+" }")
		return g.infer(t, call("union.get", caught, g.typeArgument(t)))
	case n == 6 && g.nesting < mostNesting:
		return g.guarded(t, g.condition(), func() string { return value })
	case n == 7:
		return g.throughLoop(t, value)
	}
	return g.infer(t, call("same", value)+g.anyModifier())
}

// throughLoop hands a value on from one slot to another, so that it arrives only if there are two passes.
func (g *generator) throughLoop(t *dataType, value string) string {
	other := g.value(t)
	near, far := g.infer(nil, call("stack.alloc", t.text)), g.infer(nil, call("stack.alloc", t.text))
	g.do("store", near, other)
	g.do("store", far, other)
	index := g.newBinding(nil)
	g.nested("_ = "+call("for", verbatim(index.name), g.count(0), g.bounded())+" {", func() {
		g.declare(index)
		g.do("store", far, g.infer(nil, call("load", near)))
		g.do("store", near, value)
	})
	g.line("}")
	return g.infer(t, call("load", far))
}

// zero gives an int that is 0, which is often unknown at compile time.
func (g *generator) zero() string {
	if g.pure || g.oneIn(2) {
		return g.count(0)
	}
	return g.infer(intType, call("list.length", g.infer(nil, "args()")))
}

// alias reaches one value by a second name, changes it through either, and looks at both.
func (g *generator) alias() {
	b := g.existing(func(b *binding) bool { return !b.t.isPlain() })
	if b == nil || g.oneIn(2) {
		t := pick(g, g.sharedType, g.newCollection)()
		g.construct(t, pick(g, g.value, g.constant))
		if b = g.existing(func(b *binding) bool { return b.t.text == t.text }); !g.require(b != nil) {
			return
		}
	}
	other := g.route(b.t, b.token)
	g.latest().borrowed = b.borrowed
	g.inspect(b.t, pick(g, b.token, other, other), b.token, other)
}

// inspect changes what one value refers to, and shows and compares two.
func (g *generator) inspect(t *dataType, changed, a, b string) {
	if !g.oneIn(4) {
		g.change(t, changed)
	}
	comparison := "equal"
	if t.isPointer() {
		comparison = "pointer.equal"
	}
	if same := g.infer(bitType, call(comparison, a, b)); !g.pure {
		g.do("print", a, b, same)
	}
	// Unlike printing, these can be answered at compile time from what the value once held.
	if question, ok := questions[t.kind]; ok {
		if answer := g.infer(nil, call(question, a)); !g.pure {
			g.do("print", answer)
		}
	}
}

var questions = map[kind]string{kindList: "list.length", kindSet: "set.length", kindMap: "map.length", kindPointer: "load"}

// change writes to some memory that the value leads to, if there is any.
func (g *generator) change(t *dataType, value string) {
	part := func(t *dataType, access string) {
		if !t.isPlain() {
			g.change(t, g.infer(nil, access))
		}
	}
	switch t.kind {
	case kindPointer:
		if t.element.isNode {
			g.link(t.element, value)
		} else if t.element.isPlain() || g.oneIn(2) {
			g.do("store", value, g.value(t.element))
		} else {
			part(t.element, call("load", value))
		}
	case kindArray:
		part(t.element, call("load", value))
	case kindStruct:
		i := g.upTo(len(t.members) - 1)
		part(t.members[i], call("type.member.access", value, verbatim(t.memberNames[i])))
	case kindUnion:
		if member := pick(g, t.members...); !member.isPlain() {
			g.when(g.infer(nil, call("union.is", value, member.text)), func() {
				part(member, call("union.get", value, member.text))
				g.do("yield")
			})
		}
	case kindList:
		g.do("list.append", value, g.value(t.element))
	case kindSet:
		g.do("set.add", value, g.value(t.element))
	case kindMap:
		g.do("map.set", value, g.value(t.key), g.value(t.element))
	}
}

// maker defines a function without parameters whose result has memory: its own at each call, or static if it is `comptime`.
func (g *generator) maker() {
	b := g.newBinding(nil)
	f := &function{token: g.declare(b), result: g.sharedType()}
	isStatic := g.oneIn(3)
	modifier := pick(g, "", "", " inline", " noinline")
	if isStatic {
		modifier = " comptime"
	}
	g.scoped(func() {
		g.work, g.pure = 0, true
		g.define(f, b.name, nil, modifier, func() {
			g.statements(g.upTo(1))
			g.do("return", g.construct(f.result, g.value))
		})
	})
	// Pure code must not fault, as a write to static data would.
	f.work, f.pure = g.work, !isStatic
	g.makers = append(g.makers, f)
}

// makeTwice finds out whether two calls of a maker share anything.
func (g *generator) makeTwice() {
	if !g.require(len(g.makers) > 0) {
		return
	}
	if f := pick(g, g.makers...); g.mayCall(f) {
		a, b := g.infer(f.result, call(f.token)), g.infer(f.result, call(f.token))
		if f.makesGroup {
			g.lookUpGroup(f.result, a)
		}
		if f.pure || g.risks() {
			g.inspect(f.result, a, a, b)
		} else {
			g.do("print", a, b)
		}
	}
}

// zeroed shows fresh memory, in which a union holds a member that nothing chose.
func (g *generator) zeroed() {
	if g.isLibrary {
		// Folding a library may change which of two boxes is made first, as docs/comptime.md says.
		g.do("print", g.infer(nil, call("heap.alloc", g.typeArgument(unionOf(boxOf(g.anyType()), stringType)))))
		return
	}
	t := pick(g, g.anyType(), unionOf(boxOf(g.anyType()), boxOf(g.anyType())), unionOf(boxOf(g.anyType()), g.anyType()))
	g.do("print", g.infer(nil, call(pick(g, "heap.alloc", "stack.alloc"), g.typeArgument(t))))
}
