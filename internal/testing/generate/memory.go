package generate

import (
	"strconv"
	"strings"
)

func (g *generator) global() {
	// A function above that binds this name would store to it.
	g.needsUnusedName = true
	defer func() { g.needsUnusedName = false }()
	t := g.plainType()
	switch g.upTo(3) {
	case 0:
		g.constant(t)
	case 1:
		g.infer(pointerTo(t), call("data.alloc.array", t.text, g.count(1+g.upTo(3))))
		g.latest().global = true
	default:
		g.infer(pointerTo(t), call("data.alloc", t.text))
		g.latest().global = true
	}
}

func (g *generator) borrow(t *dataType, value string) string {
	pointer := g.infer(pointerTo(t), value)
	g.latest().borrowed = true
	return pointer
}

func (g *generator) variable() {
	t := g.storable()
	held := g.value(t)
	pointer := g.borrow(t, call(pick(g, "stack.alloc", "stack.alloc", "heap.alloc"), g.typeArgument(t)))
	if !t.isNumber() || !g.oneIn(4) {
		g.line(pointer + " = " + held)
	}
}

func (g *generator) assign() {
	b := g.existingOf(kindPointer)
	if !g.require(b != nil) {
		return
	}
	switch t := b.t.element; {
	case t.isNumber() && g.oneIn(2):
		g.line(b.token + " = " + call(pick(g, "add", "subtract", "multiply"), b.token, g.value(t)))
	case g.oneIn(3):
		g.do("store", b.token, g.value(t))
	default:
		g.line(b.token + " = " + g.value(t))
	}
}

func (g *generator) read() {
	if b := g.existingOf(kindPointer); g.require(b != nil) {
		g.bind(b.t.element, pick(g, b.token, call("load", b.token)))
	}
}

func (g *generator) array() {
	t, length := g.number(), 1+g.upTo(3)
	var array string
	if g.risks() {
		items := make([]string, length)
		for i := range items {
			items[i] = g.literal(t)
		}
		array = g.bind(pointerTo(t), "{"+strings.Join(items, ", ")+"}")
	} else {
		array = g.borrow(t, call(pick(g, "stack.alloc.array", "heap.alloc.array"), t.text, g.count(length)))
	}
	if b := g.existingOf(kindPointer); b != nil && b.global {
		t, array, length = b.t.element, b.token, 1
	}
	index := strconv.Itoa(g.upTo(length - 1))
	if g.risks() {
		index = g.value(intType)
	}
	g.borrow(t, call("pointer.offset", array, g.bind(intType, index)))
}

func (g *generator) member() {
	b := g.existing(func(b *binding) bool {
		return b.t.kind == kindStruct || b.t.kind == kindPointer && b.t.element.kind == kindStruct
	})
	if !g.require(b != nil) {
		return
	}
	t := b.t
	if t.kind == kindPointer {
		t = t.element
	}
	i := g.upTo(len(t.members) - 1)
	access := call("type.member.access", b.token, verbatim(t.memberNames[i]))
	if b.t.isBox && g.oneIn(2) {
		g.infer(t.members[i], call("unboxed", b.token))
	} else if b.t.kind == kindStruct {
		g.infer(t.members[i], access)
	} else if t.members[i].isPointer() {
		g.infer(t.members[i], call("load", g.infer(nil, access)))
	} else {
		g.borrow(t.members[i], access)
	}
}

func (g *generator) unpack() {
	b := g.existingOf(kindUnion)
	if !g.require(b != nil) {
		return
	}
	t := pick(g, b.t.members...)
	get := func() string { return g.infer(t, call("union.get", b.token, t.text)) }
	switch {
	case t == voidType:
		g.infer(bitType, call("union.is", b.token, t.text))
	case g.risks():
		get()
	default:
		g.guarded(t, g.infer(bitType, call("union.is", b.token, t.text)), get)
	}
}

func (g *generator) collection() {
	b := g.existing(func(b *binding) bool { return b.t.kind >= kindList })
	if b == nil {
		g.construct(g.newCollection(), g.value)
		b = g.latest()
	}
	switch b.t.kind {
	case kindList:
		g.useList(b.token, b.t)
	case kindSet:
		g.useSet(b.token, b.t)
	default:
		g.useMap(b.token, b.t)
	}
}

func (g *generator) useList(list string, t *dataType) {
	switch g.upTo(5) {
	case 0, 1:
		g.do("list.append", list, g.value(t.element))
	case 2:
		g.infer(t, call("list.copy", list))
	case 3:
		if t.element.isNumber() {
			g.do("list.sort", list)
		} else {
			g.do("list.reverse", list)
		}
	default:
		if g.risks() {
			g.infer(t.element, call("list.get", list, g.count(g.upTo(3))))
			return
		}
		g.guarded(t.element, g.infer(intType, call("list.length", list)), func() string {
			return g.infer(t.element, pick(g, call("list.pop", list), call("list.get", list, g.count(0))))
		})
	}
}

func (g *generator) useSet(set string, t *dataType) {
	switch g.upTo(3) {
	case 0:
		g.infer(listOf(t.element), call("set.items", set))
	case 1:
		g.infer(bitType, call("set.contains", set, g.value(t.element)))
	default:
		g.do("set.add", set, g.value(t.element))
	}
}

func (g *generator) useMap(table string, t *dataType) {
	key := g.value(t.key)
	get := func() string { return g.infer(t.element, call("map.get", table, key)) }
	switch {
	case g.oneIn(2):
		g.do("map.set", table, key, g.value(t.element))
	case g.oneIn(4):
		g.infer(listOf(t.element), call("map.values", table))
	case g.risks():
		get()
	default:
		g.guarded(t.element, g.infer(bitType, call("map.contains", table, key)), get)
	}
}
