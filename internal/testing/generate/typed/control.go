package typed

import (
	"fmt"
	"slices"
	"strings"
)

// mostPasses bounds every loop.
const mostPasses = 4

var builtinErrors = []string{"KeyError", "IndexError", "ZeroDivisionError", "AssertError", "NilError", "ValueError", "IOError"}

func (g *generator) body() {
	g.statement()
	if g.room > 0 && g.oneIn(2) {
		g.statement()
	}
}

// arm is a body that runs on a condition, and so may end by jumping away.
func (g *generator) arm() {
	g.body()
	switch {
	case g.inLoop && g.oneIn(3):
		g.line("%s", g.oneOf("break", "continue"))
	case g.daring():
		g.throw()
	case !g.inMain && g.oneIn(3) || g.oneIn(30):
		g.leave()
	}
}

func (g *generator) condition() string {
	sum, found := g.existing(func(v variable) bool { return v.t.isSum() })
	if found && g.oneIn(3) {
		// An element does not narrow, as a variable would.
		return "([" + sum.text + "][0] " + g.oneOf("==", "!=") + " " + g.exact(pick(g, sum.t.parts), 0) + ")"
	}
	if g.oneIn(2) {
		return g.exact(boolType, g.upTo(mostDepth))
	}
	return g.operation(boolType, 1)
}

func (g *generator) branch() {
	first, second := g.condition(), ""
	if g.oneIn(5) {
		second = g.condition()
	}
	g.block("if "+first, g.arm)
	if second != "" {
		g.block("} else if "+second, g.arm)
	}
	if g.oneIn(2) {
		g.block("} else", g.body)
	}
	g.line("}")
}

// narrow, like match, tests a name of its own, which no other code takes for its declared type.
func (g *generator) narrow() {
	t := g.someTypeThat(func(t *dataType) bool { return t.kind != unionKind || t.isOptional() })
	t = g.optionalOf(t)
	name := g.let(t, g.value(t, mostDepth))
	present := func() {
		g.declare(name, t.parts[0], fixed)
		g.arm()
	}
	if g.oneIn(2) {
		g.closedBlock("if "+name+" != nil", present)
		return
	}
	g.block("if "+name+" == nil", g.body)
	g.closedBlock("} else", present)
}

func (g *generator) match() {
	choices := filter(g.palette, func(t *dataType) bool { return t.isSum() || t.kind == enumKind })
	t := g.optionalOf(g.someType())
	if len(choices) > 0 {
		t = pick(g, choices)
	}
	subject := g.let(t, g.value(t, mostDepth))
	cases := len(t.parts)
	if t.kind == enumKind {
		cases = len(variants)
	}
	g.closedBlock("match "+subject, func() {
		order := g.random.Perm(cases)
		for n, i := range order {
			if n > 0 && g.oneIn(3) {
				rest := g.fresh("rest")
				g.closedBlock("default "+rest, func() {
					g.showText(rest)
					if t.kind == unionKind {
						g.declare(rest, g.without(t, order[:n]...), fixed)
						g.statement()
					}
				})
				return
			}
			g.matchCase(subject, t, i, n == 0)
		}
	})
}

// matchCase lets only the first case jump away, so that the code after the match is reached.
func (g *generator) matchCase(subject string, t *dataType, index int, first bool) {
	body := g.body
	if first {
		body = g.arm
	}
	switch {
	case t.kind == enumKind:
		g.closedBlock("case "+t.name+"."+variants[index], body)
	case t.parts[index] == nilType:
		g.closedBlock("case nil", body)
	default:
		name := g.fresh("v")
		g.closedBlock(fmt.Sprintf("case %s: %s", name, t.parts[index]), func() {
			g.declare(g.oneOf(name, name, subject), t.parts[index], fixed)
			body()
		})
	}
}

func (g *generator) loop(heading string, start func()) {
	g.closedBlock(heading, func() {
		g.inLoop, g.passes = true, g.passes*mostPasses
		start()
		g.body()
	})
}

func (g *generator) count() {
	name := g.fresh("i")
	bounds := g.fill(g.oneOf("$n", "$n", "$n, 4", "3, $n, -1", "0, 4, $n + 1", "$n, -4, -2"), intType, 0)
	g.loop("for "+name+" in range("+bounds+")", func() { g.declare(name, intType, fixed) })
}

func (g *generator) repeat() {
	counter := g.let(intType, g.small())
	g.declare(counter, intType, fixed)
	if g.oneIn(3) {
		g.loop("while true", func() { g.countPass(counter) })
		return
	}
	condition := fmt.Sprint(counter, " < ", mostPasses)
	if g.oneIn(2) {
		condition += " && " + g.exact(boolType, 1)
	}
	g.loop("while "+condition, func() { g.line("%s += 1", counter) })
}

func (g *generator) countPass(counter string) {
	g.line("%s += 1  if %[1]s > %d { break }", counter, mostPasses)
}

// iterate counts its passes, since the body may add to the collection.
func (g *generator) iterate() {
	v := g.place(g.listOf(g.someType()), func(v variable) bool { return v.t.isCollection() || v.t == stringType || v.t == bytesType })
	var types []*dataType
	switch {
	case v.t == stringType:
		types = []*dataType{intType, runeType}
	case v.t == bytesType:
		types = []*dataType{intType, byteType}
	case v.t.kind == listKind:
		types = []*dataType{intType, v.t.parts[0]}
	default:
		types = v.t.parts
	}
	if len(types) == 2 && g.oneIn(2) {
		if v.t.kind == mapKind {
			types = types[:1]
		} else {
			types = types[1:]
		}
	}
	names, counter := each(types, func(*dataType) string { return g.fresh("x") }), g.let(intType, "0")
	g.loop("for "+commas(names)+" in "+v.text, func() {
		g.countPass(counter)
		for i, name := range names {
			g.declare(name, types[i], fixed)
		}
	})
}

func (g *generator) throw() {
	switch g.upTo(9) {
	case 0:
		g.line("throw nil")
	case 1:
		g.line("throw %s(%s)", pick(g, builtinErrors), g.exact(stringType, 0))
	default:
		t := g.someType()
		g.thrown = append(g.thrown, t)
		g.line("throw %s", g.exact(t, 1))
	}
}

func (g *generator) try() {
	g.block("try", func() {
		g.inTry = true
		g.body()
		if !g.oneIn(3) {
			g.closedBlock("if "+g.condition(), g.throw)
			g.statement()
		}
	})
	// The clause of a type that was thrown last is the likeliest to run.
	typed, builtin, catchAll := len(g.thrown) > 0 && !g.oneIn(3), g.oneIn(3), !g.oneIn(3)
	if typed {
		t := g.thrown[max(0, len(g.thrown)-1-g.upTo(1))]
		g.catch(": "+t.name, func(name string) { g.declare(name, t, fixed) })
	}
	if builtin {
		errors := slices.DeleteFunc(slices.Clone(builtinErrors), func(name string) bool { return name != "IndexError" && g.oneIn(3) })
		g.catch(": "+strings.Join(errors, " | "), func(name string) { g.showText(name + ".message") })
	}
	if catchAll {
		g.catch("", g.showText)
	}
	if !typed && !builtin && !catchAll || g.oneIn(3) {
		g.block("} finally", g.clause)
	}
	g.line("}")
}

func (g *generator) catch(annotation string, receive func(name string)) {
	name := g.fresh("e")
	g.block("} catch "+name+annotation, func() {
		if !g.oneIn(4) {
			receive(name)
		}
		if g.oneIn(2) {
			g.statement()
		}
		if g.daring() || g.oneIn(8) {
			g.line("throw %s", name)
		}
	})
}

// clause is the body of a finally, which seldom overrides the way out.
func (g *generator) clause() {
	g.statement()
	if g.oneIn(4) {
		g.closedBlock("if "+g.condition(), g.arm)
	}
}
