// Package typed writes random programs of the typed language that are well typed and end, and shrinks those that show a fault.
package typed

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Input gives the standard input that suits every program: small numbers, like those that programs compare with.
func Input() string { return strings.Repeat("3\n1\n0\n2\n-1\n7\n2\n", 100) }

const (
	// mostWork bounds the statements that one function runs.
	mostWork = 300
	// mostNesting bounds open blocks, and mostDepth the operators in an expression.
	mostNesting, mostDepth = 4, 2
	indent                 = "    "
)

type generator struct {
	random *rand.Rand
	lines  []string
	names  int
	// awkward holds the awkwardNames that are still free.
	awkward []string
	context
	// work estimates the statements that the current function runs, and room how many more it should have.
	work, room int
	// openLiterals counts the function literals around the code at hand.
	openLiterals int

	types     map[string]*dataType
	palette   []*dataType
	thrown    []*dataType
	functions []*function
}

// context is what the code being written may use and do. It is restored when a block closes.
type context struct {
	variables []variable
	nesting   int
	// passes is how often the code may run for one call of its function.
	passes        int
	inLoop, inTry bool
	// result is the function's, and nil if it has none.
	result *dataType
	inMain bool
}

// Program gives the program of a seed.
func Program(seed uint64) string {
	g := &generator{random: rand.New(rand.NewPCG(seed, 0)), types: map[string]*dataType{}, awkward: awkwardNames}
	g.chooseTypes()
	for range g.upTo(2) {
		g.defineFunction()
	}
	g.defineMain()
	return withHelpers(strings.Join(g.lines, "\n") + "\n")
}

func (g *generator) line(format string, arguments ...any) {
	g.lines = append(g.lines, strings.Repeat(indent, g.nesting)+fmt.Sprintf(format, arguments...))
	g.work += g.passes
}

// block writes a heading and the body under it. The caller closes the brace.
func (g *generator) block(heading string, body func()) {
	g.line("%s {", heading)
	outer := g.context
	g.nesting++
	body()
	g.context = outer
}

func (g *generator) closedBlock(heading string, body func()) {
	g.block(heading, body)
	g.line("}")
}

// awkwardNames mean something in DOIR, or are what lowering calls its own registers and functions.
var awkwardNames = strings.Fields("add load store block main loop yield print equal each fault i64 zero text caught show_int float_text thrown_int")

func (g *generator) fresh(prefix string) string {
	if len(g.awkward) > 0 && g.oneIn(8) {
		name := pick(g, g.awkward)
		g.awkward = filter(g.awkward, func(other string) bool { return other != name })
		return name
	}
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) upTo(most int) int { return g.random.IntN(most + 1) }

func (g *generator) oneIn(n int) bool { return g.random.IntN(n) == 0 }

// daring says whether to write something that may well throw.
func (g *generator) daring() bool { return g.inTry && g.oneIn(2) || g.oneIn(25) }

func pick[T any](g *generator, choices []T) T { return choices[g.random.IntN(len(choices))] }

func (g *generator) oneOf(choices ...string) string { return pick(g, choices) }

func commas(items []string) string { return strings.Join(items, ", ") }

func each[From, To any](items []From, convert func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = convert(item)
	}
	return results
}

func filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
