package typed

import "slices"

func (g *generator) statements(count int) {
	for range count {
		g.statement()
	}
}

func (g *generator) statement() {
	g.room--
	if g.room > 0 && g.nesting < mostNesting && g.affords(20) && g.oneIn(2) {
		pick(g, []func(){g.branch, g.branch, g.narrow, g.match, g.count, g.repeat, g.iterate, g.try, g.try})()
		return
	}
	pick(g, []func(){
		g.newVariable, g.newVariable, g.assign, g.assign, g.assign, g.update, g.update, g.change, g.change, g.change,
		g.call, g.call, g.call, g.show, g.show, g.unpack, g.law, g.rarity,
	})()
}

// newVariable may hide a variable of an outer block, or give a second name to what one holds.
func (g *generator) newVariable() {
	outer := filter(g.variables, func(v variable) bool {
		return v.role == assignable && !slices.ContainsFunc(g.variables, func(w variable) bool { return w.text == v.text && w.nesting == g.nesting })
	})
	t := g.someType()
	switch {
	case len(outer) > 0 && g.oneIn(5):
		v := pick(g, outer)
		g.line("let %s: %s = %s", v.text, v.t, g.value(v.t, mostDepth))
		g.declare(v.text, v.t, assignable)
	case g.oneIn(3):
		v := g.anyPlace()
		g.bind(v.t, v.text)
	case (t.kind == basicKind || t.isCollection() || t.isOptional()) && g.oneIn(6):
		name := g.fresh("v")
		g.line("let %s: %s", name, t)
		g.declare(name, t, assignable)
	default:
		g.bind(t, g.value(t, mostDepth))
	}
}

func (g *generator) target() variable {
	return g.place(g.someType(), func(v variable) bool { return v.role == assignable })
}

func (g *generator) assign() {
	v := g.target()
	g.line("%s = %s", v.text, g.value(v.t, mostDepth))
}

func (g *generator) update() {
	v := g.place(intType, func(v variable) bool {
		return v.role == assignable && (v.t == intType || v.t == byteType || v.t == floatType)
	})
	operator := g.oneOf("+", "+", "-", "*")
	if v.t != floatType && g.oneIn(4) {
		operator = g.oneOf("^", "|", "&")
	}
	g.line("%s %s= %s", v.text, operator, g.exact(v.t, 1))
}

// changes are statements, in which `@` is the collection.
var changes = map[kind]operations{
	listKind: {`Append(@, $E); Insert(@, 0, $E); if Len(@) > 0 { @[Len(@) - 1] = $E }; if Len(@) > 1 { RemoveAt(@, 1) }`, `@[$n] = $E; RemoveAt(@, $n); Insert(@, $n, $E); Pop(@)`},
	setKind:  {`Add(@, $E); Add(@, $E); Remove(@, $E)`, ``},
	mapKind:  {`@[$E] = $V; @[$E] = $V; Delete(@, $E)`, ``},
}

func (g *generator) change() {
	v, found := g.existing(func(v variable) bool { return v.role != repeated && v.t.isCollection() })
	if !found {
		g.assign()
		return
	}
	choices := templates(changes[v.t.kind].safe)
	if g.daring() {
		choices = append(choices, templates(changes[v.t.kind].risky)...)
	}
	if (v.t.kind == listKind || v.t.kind == mapKind) && v.t.parts[len(v.t.parts)-1] == intType && g.daring() {
		choices = []string{`@[$E] += $i`}
	}
	g.line("%s", g.fill(about(pick(g, choices), v.text), v.t, 1))
}

func (g *generator) call() {
	text, result, found := g.someCall(1, func(*dataType) bool { return true })
	if !found {
		g.newVariable()
		return
	}
	g.use(result, text)
}

func (g *generator) unpack() {
	a, b := g.target(), g.target()
	if a.t == b.t && g.oneIn(2) {
		g.line("%s, %s = (%[2]s, %[1]s)", a.text, b.text)
		return
	}
	g.line("%s, %s = %s", a.text, b.text, g.exact(g.tupleOf(a.t, b.t), 0))
}

func (g *generator) show() {
	if g.oneIn(4) {
		g.line("%s", g.fill(g.oneOf(`Printf("%d %s\n", $i, $s)`, `Printf("%f %x\n", $f, $b)`, `WritelnErr($s)`, `Print($s)`, `WritelnOut($z)`), intType, 1))
		return
	}
	g.showText(g.anyPlace().text)
}

func (g *generator) showText(text string) { g.line("WritelnOut(ToString(%s))", text) }

// showVariables shows most of what is in scope. The rest is left for the folder to find unused.
func (g *generator) showVariables() {
	for _, v := range g.variables {
		if v.role != repeated && !g.oneIn(3) {
			g.showText(v.text)
		}
	}
}

// rarity writes what the other statements cannot: cycles, and ways to end the program.
func (g *generator) rarity() {
	switch {
	case g.oneIn(2):
		ring := g.fresh("ring")
		g.line("let %s: Ring = NewRing(%s, %s)", ring, g.exact(intType, 1), g.exact(intType, 0))
		g.declare(ring+".count", intType, fixed)
		g.declare("Turn("+ring+", "+g.oneOf("1", "2", "3")+")", intType, repeated)
	case g.oneIn(3):
		g.line("if %s { Exit(%s) }", g.exact(boolType, 1), g.small())
	default:
		g.line("%s", g.fill(g.oneOf(`Assert($c || $c)`, `Assert($c || $c, $s)`), intType, 1))
	}
}
