package generate

import "strings"

// PlaceMark starts a line of output that shows where a caught fault happened.
const PlaceMark = "Place!"

func (g *generator) try() {
	b := g.newBinding(nil)
	thrown := g.typeThat(func(t *dataType) bool { return t.kind != kindUnion && !t.isNumber() || t == intType })
	caught := pick(g, "fault", "fault | int | string", "fault | "+thrown.text, "int | string", thrown.text)
	catchesFaults := strings.HasPrefix(caught, "fault")
	g.nested(verbatim(b.name)+" := try("+caught+") {", func() {
		g.reckless, g.inTry, g.thrown = catchesFaults, true, thrown
		g.body()
		if !g.pure && g.oneIn(2) {
			g.mishap()
		}
	})
	g.line("}")
	if g.declare(b); g.pure {
		return
	}
	if catchesFaults {
		g.when(g.infer(nil, call("union.is", b.token, "fault")), func() { g.handleFault(b.token) })
	} else {
		g.do("print", b.token)
	}
	if g.oneIn(6) {
		// The `try` may have caught nothing.
		g.when(g.condition(), func() {
			if g.oneIn(3) {
				g.do("throw", g.passedOn(b.token))
			} else {
				g.do("throw", g.value(thrown), g.passedOn(b.token))
			}
		})
	}
}

func (g *generator) handleFault(caught string) {
	failure := g.infer(nil, call("union.get", caught, "fault"))
	member := func(name string) string { return g.infer(nil, call("type.member.access", failure, name)) }
	g.do("print", member("kind"), member("message"))
	g.do("print", g.bind(stringType, `"`+PlaceMark+`"`), member("place"))
	if g.oneIn(4) {
		g.do("throw", g.passedOn(failure))
	} else {
		g.do("yield")
	}
}

// passedOn gives what a `try` gave, either as it is or after a call, a branch or memory.
func (g *generator) passedOn(caught string) string {
	switch g.upTo(4) {
	case 0, 1:
		return g.infer(nil, call("same", caught)+g.anyModifier())
	case 2:
		branch := "{ _ = " + call("yield", caught) + " }"
		return g.infer(nil, "if "+g.condition()+" "+branch+" else "+branch)
	}
	return caught
}
