package generate

import "slices"

// ClientMark is the line between a library and its client, in a program that has the two parts.
const ClientMark = "// client"

func (g *generator) mainBody() {
	g.statements(2 + g.upTo(3))
	if !g.pure {
		g.show()
	}
}

// entry writes the code that runs: at the top level, in `main`, or in both.
func (g *generator) entry() {
	g.work = 0
	if g.oneIn(2) {
		g.mainBody()
		return
	}
	isCalled := g.oneIn(3)
	g.nested("main : u8()"+pick(g, "", "", " inline", " noinline")+" = {", func() {
		g.result, g.pure = integerType(false, 8), isCalled && g.oneIn(2)
		g.mainBody()
		g.leaveFunction()
	})
	g.line("}")
	if isCalled {
		g.callMain()
	}
}

// callMain mentions `main` in one of the ways that decide whether it also runs after the top level.
func (g *generator) callMain() {
	direct := func() { g.line("_ = main()" + g.anyModifier()) }
	switch g.upTo(5) {
	case 0:
		direct()
	case 1:
		g.when(g.condition(), func() { direct(); g.do("yield") })
	case 2:
		g.nested("start : void()"+g.anyModifier()+" = {", direct)
		g.line("}")
		g.do("start")
	case 3:
		g.nested("start : void(block #body) = {", func() { direct(); g.do("unquote", "#body") })
		g.line("}")
		g.line("_ = start() { _ = yield() }")
	case 4:
		g.nested("_ = run_block() {", func() { direct(); g.do("yield") })
		g.line("}")
	default:
		g.line("_ = " + call(g.infer(nil, pick(g, "main", call("same", "main")))))
	}
}

// libraryAndClient ends a library with a top level that has no effects, and writes a client that uses its names.
func (g *generator) libraryAndClient() []string {
	g.work, g.pure = 0, true
	g.statements(g.upTo(2))
	if g.oneIn(2) {
		g.attempt(pick(g, g.repeat, func() { g.labelledBlock(g.storable()) }))
	}
	g.attempt(func() { g.construct(g.newBox(), g.value) })
	end := len(g.lines)
	g.work, g.pure, g.inClient = 0, false, true
	g.attempt(g.member)
	for !g.attempt(g.mainBody) {
	}
	return slices.Concat(g.lines[:end], g.helperLines(), []string{ClientMark}, g.lines[end:])
}
