package generate

import (
	"cmp"
	"slices"
)

func (g *generator) statements(count int) {
	for tries := 0; count > 0 && tries < 30; tries++ {
		if g.attempt(g.statement) {
			count--
		}
	}
}

func (g *generator) statement() {
	g.work += g.passes
	kinds := []func(){
		g.compute, g.compute, g.compute, g.callFunction, g.callFunction, g.callFunction, g.callFunction,
		g.variable, g.assign, g.assign, g.read, g.array, g.member, g.unpack, g.collection, g.collection,
		pick(g, g.untyped, g.reinterpret, g.widen, g.generic, g.generic),
		pick(g, g.rawBytes, g.elements),
		g.alias, g.alias, g.makeTwice, g.makeTwice, g.makeTwice,
	}
	if !g.pure {
		kinds = append(kinds, g.show, g.show, g.show, pick(g, g.input, g.input, g.mishap, g.functionValue, g.functionValue, g.twins),
			g.callValue, pick(g, g.zeroed, g.input))
	}
	if g.nesting < mostNesting && g.upTo(3) >= g.nesting {
		kinds = append(kinds, g.branch, g.branch, g.multiway, g.repeat, g.repeat, g.repeat, g.repeat, g.try, g.try, g.quoted)
	}
	if g.inLoop || len(g.labels) > 0 || g.result != nil {
		kinds = append(kinds, g.earlyExit)
	}
	first := len(g.visible)
	pick(g, kinds...)()
	if len(g.visible) > first && g.latest().t != nil && !g.pure && g.oneIn(2) {
		g.do("print", g.latest().token)
	}
}

func (g *generator) compute() { g.derive(g.anyType()) }

func (g *generator) show() {
	var shown []string
	for range 3 {
		if b := g.existing(func(b *binding) bool { return !slices.Contains(shown, b.token) }); b != nil {
			shown = append(shown, b.token)
		}
	}
	if len(shown) > 0 && g.oneIn(8) {
		g.do("printf", g.bind(stringType, `"%?|%d\n"`), shown[0], g.value(g.integer()))
		return
	}
	g.do(pick(g, "print", "print", "write"), shown...)
}

func (g *generator) input() {
	line := g.infer(unionOf(stringType, voidType), "read.line()")
	if g.oneIn(2) {
		t := g.number()
		text := g.infer(stringType, call("string.of", line))
		g.infer(unionOf(t, voidType), call("string.parse", text, t.text))
	}
}

// mishap writes something that is likely to end the program, or the nearest `try`.
func (g *generator) mishap() {
	switch g.upTo(6) {
	case 0:
		g.do(pick(g, "assert", "need"), g.condition())
	case 1:
		if b := g.existingOf(kindPointer); g.require(b != nil && !b.borrowed) {
			g.do("heap.free", b.token)
		}
	case 2:
		g.bind(pointerTo(g.plainType()), "{}")
	case 3:
		// Nothing uses the result, but the fault has to stay.
		t := g.integer()
		g.do(pick(g, "divide", "remainder"), g.value(t), g.value(t))
	case 4:
		g.when(g.condition(), g.giveUp)
	default:
		g.when(g.condition(), g.abandon)
	}
}

// giveUp calls a `terminating` function, which comes back if it is given 0.
func (g *generator) giveUp() {
	g.line("_ = " + call("give_up", pick(g, g.value(intType), g.zero())) + g.anyModifier())
}

// abandon ends a block by leaving the program or the nearest `try`.
func (g *generator) abandon() {
	switch g.upTo(5) {
	case 0:
		g.do("terminate", g.count(g.upTo(9)))
	case 1:
		g.do("panic", g.value(stringType))
	case 2:
		g.giveUp()
	default:
		g.do("throw", g.value(pick(g, intType, stringType, g.anyType(), cmp.Or(g.thrown, intType), cmp.Or(g.thrown, intType))))
	}
}
