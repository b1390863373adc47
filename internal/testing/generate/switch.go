package generate

import (
	"slices"
	"strings"
)

// multiway writes a `switch` of any form, with or without a value.
func (g *generator) multiway() {
	head, blocks := pick(g, g.byNumber, g.byKey, g.byMember)()
	heading := call("switch", head...) + " {"
	if g.oneIn(2) {
		g.switchBlocks("_ = "+heading, blocks, func() { g.do("yield") })
		return
	}
	t := g.storable()
	b := g.newBinding(t)
	g.switchBlocks(verbatim(b.name)+" : "+t.text+" = "+heading, blocks, func() { g.do("yield", g.value(t)) })
	g.declare(b)
}

func (g *generator) switchBlocks(heading string, count int, end func()) {
	for range count {
		g.nested(heading, func() { g.statements(g.upTo(1)); end() })
		heading = "}{"
	}
	g.line("}")
}

func (g *generator) byNumber() (head []string, blocks int) {
	if g.oneIn(2) {
		return []string{g.bounded()}, 1 + g.upTo(3)
	}
	return []string{g.value(g.integer())}, 1 + g.upTo(3)
}

func (g *generator) byKey() (head []string, blocks int) {
	t := pick(g, g.integer(), g.integer(), stringType, runeType)
	var keys []string
	for range 1 + g.upTo(2) {
		// Each value has one spelling here, so different texts are different keys.
		key := pick(g, `"a"`, `"b"`, `"é"`, `" "`)
		if t.kind == kindInteger {
			key = g.integerLiteral(t).String()
		}
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	selector := g.value(t)
	if g.oneIn(2) {
		selector = g.infer(t, call("same", g.bind(t, pick(g, keys...)))+g.callModifier())
	}
	list := g.bind(listOf(t), "{"+strings.Join(keys, ", ")+"}")
	// The list is read-only from here on.
	g.latest().t = nil
	return []string{selector, list}, len(keys) + 1
}

func (g *generator) byMember() (head []string, blocks int) {
	union := g.existingOf(kindUnion)
	if union == nil {
		return g.byNumber()
	}
	head = []string{union.token}
	members := union.t.members
	for _, i := range g.random.Perm(len(members))[:1+g.upTo(len(members)-1)] {
		head = append(head, g.typeArgument(members[i]))
	}
	return head, len(head)
}
