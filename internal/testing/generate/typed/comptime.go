package typed

import (
	"fmt"
	"slices"
)

// chooseKnown makes some of a function's parameters known at compile time.
func (g *generator) chooseKnown(f *function) {
	for i, t := range f.parameters {
		if isSpelled(t) && g.oneIn(3) {
			f.known = append(f.known, i)
		}
	}
}

// isSpelled reports whether a type's values can be written with literals alone, and cannot be changed.
func isSpelled(t *dataType) bool {
	if t.kind == tupleKind {
		return !slices.ContainsFunc(t.parts, func(part *dataType) bool { return !isSpelled(part) })
	}
	return t.kind == enumKind || t.kind == basicKind && t != bytesType && t != nilType
}

func (g *generator) spelled(t *dataType) string { return g.compose(t, g.spelled) }

// argumentsFrom gives the arguments of a call, from an index on.
func (g *generator) argumentsFrom(f *function, first, depth int) (arguments []string) {
	for i := first; i < len(f.parameters); i++ {
		if slices.Contains(f.known, i) {
			arguments = append(arguments, g.spelled(f.parameters[i]))
		} else {
			arguments = append(arguments, g.value(f.parameters[i], depth))
		}
	}
	return arguments
}

const (
	// steering counts an interpreter's first parameters: its fuel, its guest and its counter.
	steering = 3
	// longestGuest bounds the instructions, which a fuel of 3 runs four times at most.
	longestGuest = 4
)

// defineInterpreter writes a machine that is specialised for a random guest.
// An instruction is an operation and an operand. The last two operations jump, which takes fuel, and stop.
func (g *generator) defineInterpreter(f *function) {
	operations, length := 1+g.upTo(1), 1+g.upTo(longestGuest-1)
	var words []string
	for range length {
		words = append(words, fmt.Sprint(g.upTo(operations)), fmt.Sprint(2*g.upTo(length)))
	}
	f.guest = "[" + commas(append(words, fmt.Sprint(operations+1), "0")) + "]"
	// The guest has a type of its own, so that no other code gets hold of it.
	f.parameters, f.known = append([]*dataType{intType, {name: "list[int]"}, intType}, f.parameters...), []int{1, 2}
	f.recursive = true
	goTo := func(fuel, counter string) {
		arguments := append([]string{fuel, "p1", counter}, g.arguments(f.parameters[steering:], 1)...)
		if call := f.name + g.argumentList(arguments, parameterName); f.result == nil {
			g.line("%s", call)
			g.line("return")
		} else {
			g.line("return %s", call)
		}
	}
	g.define(f, "fn "+f.name, operations, func() {
		g.passes = 4 * length
		g.variables = filter(g.variables, func(v variable) bool { return v.text != "p1" })
		g.declare("p1[p2 + 1]", intType, repeated)
		for op := range operations {
			g.closedBlock(fmt.Sprint("if p1[p2] == ", op), func() {
				g.statement()
				goTo("p0", "p2 + 2")
			})
		}
		g.closedBlock(fmt.Sprint("if p1[p2] == ", operations), func() {
			g.closedBlock("if p0 > 0 && ("+g.value(boolType, 1)+")", func() { goTo("p0 - 1", "p1[p2 + 1]") })
			goTo("p0", "p2 + 2")
		})
		g.leave()
	})
	g.functions = append(g.functions, f)
}
