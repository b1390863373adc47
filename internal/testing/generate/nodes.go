package generate

// newNode declares a struct that points to its own kind, and gives the pointer type.
// Its member `groups` has lists as keys. No list may change while it is one, so only this file reaches it.
func (g *generator) newNode() *dataType {
	b, payload := g.newBinding(nil), g.anyType()
	t := &dataType{kind: kindStruct, text: g.declare(b), isNode: true}
	pointer := pointerTo(t)
	items := listOf(pointer)
	t.members, t.memberNames = []*dataType{payload, pointer, items}, []string{"value", "next", "items"}
	g.line(verbatim(b.name) + " : type = type { #value : " + payload.text + "; #next : " + pointer.text +
		"; #groups : set<" + items.text + ">; #items : " + items.text + " }")
	return pointer
}

func (g *generator) memberAddress(node, name string) string {
	return g.infer(nil, call("type.member.access", node, verbatim(name)))
}

func (g *generator) nodeMember(node, name string) string {
	return g.infer(nil, call("load", g.memberAddress(node, name)))
}

// node allocates a node whose links are never null.
func (g *generator) node(t *dataType, part func(*dataType) string) string {
	payload := part(t.members[0])
	node := g.infer(pointerTo(t), call("heap.alloc", t.text))
	g.do("store", g.memberAddress(node, "value"), payload)
	g.do("store", g.memberAddress(node, "next"), node)
	if !g.oneIn(3) {
		g.link(t, node)
	}
	return node
}

// link makes a node refer to itself or to another, which often closes a cycle.
func (g *generator) link(t *dataType, node string) {
	target := g.existing(func(b *binding) bool { return b.t.text == pointerTo(t).text && !b.borrowed })
	if target == nil {
		return
	}
	if g.oneIn(3) {
		g.do("store", g.memberAddress(node, "next"), target.token)
		return
	}
	items := g.nodeMember(node, "items")
	g.do("list.append", items, target.token)
	if g.oneIn(3) {
		g.do("set.add", g.nodeMember(node, "groups"), g.infer(nil, call("list.copy", items)))
	}
}

// staticGroup defines a `comptime` function that gives a node or its list, where the list holds the node and is one of its keys.
// Static data cannot change, so the key need not be a copy.
func (g *generator) staticGroup() {
	pointer := g.newNode()
	b := g.newBinding(nil)
	f := &function{token: g.declare(b), result: pick(g, pointer, listOf(pointer)), makesGroup: true}
	g.scoped(func() {
		g.work, g.pure = 0, true
		g.define(f, b.name, nil, " comptime", func() {
			node := g.construct(pointer, g.value)
			items := g.nodeMember(node, "items")
			g.do("list.append", items, node)
			g.do("set.add", g.nodeMember(node, "groups"), items)
			if f.result == pointer {
				g.do("return", node)
			} else {
				g.do("return", items)
			}
		})
	})
	g.makers = append(g.makers, f)
}

// lookUpGroup asks whether a node, or the first of a list of them, has its own list as a key.
func (g *generator) lookUpGroup(t *dataType, node string) {
	if t.kind == kindList {
		node = g.infer(t.element, call("list.get", node, g.zero()))
	}
	g.do("print", g.infer(bitType, call("set.contains", g.nodeMember(node, "groups"), g.nodeMember(node, "items"))+g.callModifier()))
}
