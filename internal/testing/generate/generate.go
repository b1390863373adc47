// Package generate writes random DOIR programs that are well typed and end, and shrinks those that show a fault.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Input is the standard input that suits every program.
const Input = "12\n-3\nword\n2.5\n\n255\nlast é"

// MostDepth is more calls than any program has in progress, provided that its tail calls are made.
const MostDepth = 60

const (
	// mostWork bounds the statements that one function runs, and with them the size of its strings and lists.
	mostWork = 400
	// mostNesting bounds open blocks, and mostDerivation the values that are made only to feed another.
	mostNesting, mostDerivation = 4, 2
)

// generator writes a program line by line. A line that cannot stand spoils its statement, which is taken back.
type generator struct {
	random *rand.Rand
	lines  []string
	names
	context
	spoiled bool
	// work estimates the statements that the current function runs.
	work int

	favourites []*dataType
	functions  []*function
	iterators  []*function
	makers     []*function

	// located says that some bindings carry a source location.
	located bool
	// isLibrary says that the program has two parts, and inClient that the second is being written.
	isLibrary, inClient bool
}

// context is what the code being written may do. It is restored when a block closes.
type context struct {
	nesting, derivation int
	// passes is how often the code may run for one call of its function.
	passes int
	// pure code has to succeed at compile time, and reckless code is likely to fault.
	pure, reckless bool
	inLoop, inTry  bool
	// lendsNothing rules out arguments that may point to the stack.
	lendsNothing bool
	// result is the function's, and nil at the top level.
	result *dataType
	labels []label
	// parameter is the integer type that a generic function takes.
	parameter *dataType
	// thrown is a type that the nearest `try` may catch.
	thrown *dataType
}

// label is an open block that `yield.to` can leave.
type label struct {
	name string
	t    *dataType
}

// Program gives the program of a seed. Some are a library and its client, with ClientMark between them.
func Program(seed uint64) string {
	g := &generator{random: rand.New(rand.NewPCG(seed, 0))}
	g.passes, g.located, g.isLibrary = 1, g.oneIn(3), g.oneIn(6)
	g.claimBuiltins()
	g.chooseTypes()
	for range g.upTo(2) {
		g.attempt(g.global)
	}
	for range g.upTo(2) {
		g.attempt(pick(g, g.definition, g.definition, g.definition, g.definition, g.maker, g.maker, g.mutualRecursion, g.cycle, g.cycle, pick(g, g.staticGroup, g.deepRecursion)))
	}
	if g.isLibrary {
		return joinLines(g.libraryAndClient())
	}
	for !g.attempt(g.entry) {
	}
	return joinLines(append(g.lines, g.helperLines()...))
}

func joinLines(lines []string) string { return strings.Join(lines, "\n") + "\n" }

// attempt keeps what write adds only if all of it can stand.
func (g *generator) attempt(write func()) bool {
	before := *g
	g.spoiled = false
	write()
	kept := !g.spoiled
	if !kept {
		*g = before
	}
	g.spoiled = before.spoiled
	return kept
}

// require spoils the current attempt unless the condition holds, and gives the condition.
func (g *generator) require(condition bool) bool {
	g.spoiled = g.spoiled || !condition
	return condition
}

func (g *generator) line(text string) {
	text = g.spell(text)
	if g.located && strings.ContainsAny(text[len(text)-1:], ")}") && g.oneIn(3) {
		text += fmt.Sprintf(" <user.scm:%d:%d>", 1+len(g.lines), 1+g.upTo(9))
	}
	g.lines = append(g.lines, strings.Repeat(indent, g.nesting)+text)
}

const indent = "    "

// nested writes a heading, and a body in a scope of its own. The caller closes the brace.
func (g *generator) nested(heading string, body func()) {
	g.line(heading)
	g.scoped(func() {
		g.nesting++
		g.derivation = 0
		body()
	})
}

func (g *generator) scoped(body func()) {
	outer, count, start := g.context, len(g.visible), g.scopeStart
	g.scopeStart = count
	body()
	g.context, g.visible, g.scopeStart = outer, g.visible[:count:count], start
}

func (g *generator) oneIn(n int) bool { return g.random.IntN(n) == 0 }

func (g *generator) upTo(n int) int { return g.random.IntN(n + 1) }

// risks decides whether to leave out the guard that keeps an operation from faulting.
func (g *generator) risks() bool { return !g.pure && (g.reckless && g.oneIn(2) || g.oneIn(12)) }

func pick[T any](g *generator, choices ...T) T { return choices[g.random.IntN(len(choices))] }

func call(callee string, arguments ...string) string {
	return callee + "(" + strings.Join(arguments, ", ") + ")"
}
