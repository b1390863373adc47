package emit

import (
	"cmp"
	"strconv"

	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// group is static data that no aggregate can spell, such as a cycle, or a collection, which has to be read-only.
// A `comptime` block builds it.
type group struct {
	binding *syntax.Binding
	code    *writer
	// inside names each allocation within the block, and exports lists those that other code uses.
	inside  map[value.Static]*name
	exports []export
}

type export struct {
	static value.Static
	name   *name
	// binding takes it out of the block's result.
	binding *syntax.Binding
}

func (e *emitter) declareGroup(members []value.Static, cyclic bool) {
	g := &group{code: e.newWriter(e.names.newUnit(true), nil), inside: map[value.Static]*name{}}
	for _, static := range members {
		e.needRoom(static.Len())
		e.statics.groups[static] = g
	}
	outer := e.statics.building
	e.statics.building = g
	e.within(g.code, func() {
		var unfilled []value.Static
		for _, static := range members {
			declared, made := e.allocation(static)
			if kind := static.Type.Kind(); !cyclic && (kind == types.KindList || kind == types.KindSet) {
				made = e.elements(static)
			} else {
				unfilled = append(unfilled, static)
			}
			g.inside[static] = e.register(staticName(static))
			e.bind(g.inside[static], declared, made)
		}
		for _, static := range e.fillingOrder(g, unfilled) {
			if static.Type.IsCollection() {
				e.fillCollection(static, g.inside[static])
			} else {
				e.fill(static, g.inside[static])
			}
		}
	})
	e.statics.building, e.statics.all = outer, append(e.statics.all, g)
	g.binding = e.bind(nil, nil, nil)
}

// fillingOrder puts each collection after those that it holds, since a key has to be whole when it is added.
// A pointer in a key counts by its address alone.
func (e *emitter) fillingOrder(g *group, unfilled []value.Static) []value.Static {
	var order []value.Static
	finished := map[value.Static]bool{}
	isOwnCollection := func(static value.Static) bool { return static.Type.IsCollection() && e.statics.groups[static] == g }
	for _, static := range unfilled {
		if !static.Type.IsCollection() {
			order = append(order, static)
		} else if !finished[static] {
			held, _ := postorder(static, finished, isOwnCollection)
			order = append(order, held...)
		}
	}
	return order
}

func (e *emitter) allocation(static value.Static) (declared, made syntax.Expr) {
	if static.Type.IsCollection() {
		return e.typeExpr(static.Type), &syntax.Aggregate{}
	}
	elem := e.typeExpr(static.Type.Elem())
	if static.Len() == 1 {
		return nil, e.callBuiltin("heap.alloc", elem)
	}
	return nil, e.callBuiltin("heap.alloc.array", elem, e.unnamed(types.I64, value.Int(int64(static.Len()))))
}

var adding = map[types.Kind]string{types.KindList: "list.append", types.KindSet: "set.add", types.KindMap: "map.set"}

func (e *emitter) fillCollection(static value.Static, collection *name) {
	args := []syntax.Expr{collection.use}
	for t, cells := range static.Elements() {
		args = append(args, e.unnamed(t, cells...))
		if len(args) == 1+len(static.Type.Parts()) {
			e.bind(nil, nil, e.callBuiltin(adding[static.Type.Kind()], args...))
			args = []syntax.Expr{collection.use}
		}
	}
}

func (e *emitter) fill(static value.Static, start *name) {
	index := int64(0)
	for t, cells := range static.Elements() {
		element := start
		if index > 0 {
			offset := e.callBuiltin("pointer.offset", e.use(start), e.unnamed(types.I64, value.Int(index)))
			element = e.register("element")
			e.bind(element, nil, offset)
		}
		index++
		if t != types.Void {
			e.bind(element, nil, e.spell(t, cells))
		}
	}
}

// export gives an allocation of a group a name at the top level.
func (e *emitter) export(g *group, static value.Static, wanted string) *name {
	n := e.claim(static, cmp.Or(wanted, staticName(static)))
	x := export{static: static, name: n}
	if len(g.exports) == 0 {
		// If it stays the only one, it is the block's result itself.
		x.binding = e.binding(n, nil, nil)
	} else {
		x.binding = e.bind(n, nil, nil)
	}
	g.exports = append(g.exports, x)
	return n
}

// finishGroups ends each group's block with a `yield` of what other code turned out to use.
func (e *emitter) finishGroups() {
	var bindings []*syntax.Binding
	after := map[*syntax.Binding]*syntax.Binding{}
	for _, g := range e.statics.all {
		var result *name
		e.within(g.code, func() { e.yieldExports(g) })
		if len(g.exports) == 1 {
			result, g.binding.Type, g.binding.Colon = g.exports[0].name, e.declaredType(g.exports[0].static.Type), true
		} else {
			result, after[g.binding] = e.helper("built"), g.exports[0].binding
			for i, x := range g.exports {
				x.binding.Value = comptime(e.callBuiltin("type.member.access", result.use, e.bare(partName(i))))
			}
		}
		result.at(&g.binding.Name)
		run := comptime(e.callBuiltin("unquote", &syntax.Block{Bindings: g.code.bindings}))
		run.Trailing, g.binding.Value = 1, run
	}
	for _, b := range e.statics.section.bindings {
		bindings = append(bindings, b)
		if after[b] != nil {
			bindings = append(bindings, after[b])
		}
	}
	e.statics.section.bindings = bindings
}

func partName(i int) string { return "part_" + strconv.Itoa(i+1) }

func (e *emitter) yieldExports(g *group) {
	result := g.inside[g.exports[0].static]
	if len(g.exports) > 1 {
		structure, parts := &syntax.Struct{}, &syntax.Aggregate{}
		for i, x := range g.exports {
			structure.Members = append(structure.Members, &syntax.Binding{Name: *e.bare(partName(i)), Type: e.typeExpr(x.static.Type), Colon: true})
			parts.Items = append(parts.Items, syntax.Item{Value: g.inside[x.static].use})
		}
		t := e.register("Parts")
		e.bind(t, nil, structure)
		result = e.register("parts")
		e.bind(result, t.use, parts)
	}
	e.bind(nil, nil, e.callBuiltin("yield", result.use))
}
