package typed

import (
	"fmt"
	"slices"
)

// variable is something in scope that gives a value: a name, a part of one, or an expression worth repeating.
type variable struct {
	text string
	t    *dataType
	role role
	// nesting is that of the block that declares it.
	nesting int
}

type role int

const (
	assignable role = iota
	// fixed is for what must keep its value: counters, narrowed names and links.
	fixed
	repeated
)

func (g *generator) declare(text string, t *dataType, role role) {
	if t != nilType {
		g.variables = append(slices.Clip(g.variables), variable{text, t, role, g.nesting})
	}
}

// let binds a new name, and does not offer it to later code.
func (g *generator) let(t *dataType, value string) string {
	name := g.fresh("v")
	g.line("let %s: %s = %s", name, t, value)
	return name
}

// bind binds a new name that later code may use.
func (g *generator) bind(t *dataType, value string) string {
	name := g.let(t, value)
	g.declare(name, t, assignable)
	return name
}

// reachable lists the variables with their fields and items.
func (g *generator) reachable() []variable {
	var all []variable
	for _, v := range g.variables {
		all = appendParts(all, v, 2)
	}
	return all
}

func appendParts(all []variable, whole variable, depth int) []variable {
	all = append(all, whole)
	if depth == 0 || whole.role == repeated {
		return all
	}
	part := func(name string, t *dataType, role role) {
		all = appendParts(all, variable{text: whole.text + "." + name, t: t, role: role}, depth-1)
	}
	switch t := whole.t; t.kind {
	case structKind:
		for i, field := range t.parts {
			part(fieldName(i), field, assignable)
		}
		if t.link != nil {
			part(fieldName(len(t.parts)), t.link, fixed)
		}
	case unionKind:
		differs := func(member *dataType) bool {
			return member.kind != structKind || member.parts[0] != t.parts[0].parts[0]
		}
		if !slices.ContainsFunc(t.parts, differs) {
			part(fieldName(0), t.parts[0].parts[0], fixed)
		}
	case tupleKind:
		for i, item := range t.parts {
			part(fmt.Sprint(i), item, fixed)
		}
	}
	return all
}

// existing picks something reachable that suits.
func (g *generator) existing(suits func(variable) bool) (variable, bool) {
	choices := filter(g.reachable(), suits)
	if len(choices) == 0 {
		return variable{}, false
	}
	return pick(g, choices), true
}

// place gives a variable, or a part of one, that suits. If there is none it binds one of the fallback type.
func (g *generator) place(fallback *dataType, suits func(variable) bool) variable {
	v, found := g.existing(func(v variable) bool { return v.role != repeated && suits(v) })
	if found {
		return v
	}
	return variable{text: g.bind(fallback, g.value(fallback, 1)), t: fallback}
}

func (g *generator) placeOf(t *dataType) string {
	return g.place(t, func(v variable) bool { return v.t == t }).text
}

func (g *generator) anyPlace() variable {
	return g.place(g.someType(), func(variable) bool { return true })
}
