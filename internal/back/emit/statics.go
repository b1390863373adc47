package emit

import (
	"cmp"
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// statics is the part of the file that holds globals and read-only data.
type statics struct {
	section *writer
	names   map[value.Static]*name
	// groups has the group of each allocation that is built in one, and all lists the groups.
	groups map[value.Static]*group
	all    []*group
	// building is the group whose code is being written.
	building *group
}

// wholeStatic gives the allocation that a constant points to the start of, if it does.
func wholeStatic(t *types.Type, cells []value.Cell) (value.Static, bool) {
	if t.Kind() != types.KindPointer && !t.IsCollection() {
		return value.Static{}, false
	}
	static, ok := value.StaticOf(t, cells[0])
	return static, ok && static.Type == t && cells[0].Word == 0
}

// static gives the name of an allocation, and declares it after all that it refers to.
func (e *emitter) static(root value.Static, wanted string) *name {
	s := &e.statics
	if g := s.groups[root]; g != nil && g == s.building {
		return g.inside[root]
	}
	if s.names[root] != nil {
		return s.names[root]
	}
	e.within(s.section, func() {
		if s.groups[root] == nil {
			e.declareReachable(root, wanted)
		}
		if g := s.groups[root]; g != nil {
			s.names[root] = e.export(g, root, wanted)
		}
	})
	return s.names[root]
}

func (e *emitter) declareReachable(root value.Static, wanted string) {
	order, cyclic := e.undeclared(root)
	if cyclic {
		// Globals cannot be made at compile time, so they stay outside.
		for _, static := range order {
			if static.Global() != nil {
				e.declareStatic(static, "")
			}
		}
		e.declareGroup(slices.DeleteFunc(order, func(s value.Static) bool { return s.Global() != nil }), true)
		return
	}
	for _, static := range order[:len(order)-1] {
		e.declareStatic(static, "")
	}
	e.declareStatic(root, wanted)
}

// undeclared lists the allocations that root reaches and that have no name yet, each after those that it refers to.
func (e *emitter) undeclared(root value.Static) (order []value.Static, cyclic bool) {
	return postorder(root, map[value.Static]bool{}, func(next value.Static) bool {
		_, isLiteral := next.Literal()
		return !isLiteral && e.statics.names[next] == nil && e.statics.groups[next] == nil
	})
}

// postorder lists root and what it reaches through the allocations that follow accepts, each after those that it
// refers to. It leaves out those in finished, and adds the rest to it.
func postorder(root value.Static, finished map[value.Static]bool, follow func(value.Static) bool) (order []value.Static, cyclic bool) {
	type visit struct {
		static value.Static
		next   []value.Static
	}
	// A stack of its own, since a linked list may be a million long.
	path := []visit{{root, root.Neighbours()}}
	finished[root] = false
	for len(path) > 0 {
		top := &path[len(path)-1]
		if len(top.next) == 0 {
			order, finished[top.static], path = append(order, top.static), true, path[:len(path)-1]
			continue
		}
		next := top.next[0]
		top.next = top.next[1:]
		if done, seen := finished[next]; seen {
			cyclic = cyclic || !done
		} else if follow(next) {
			path, finished[next] = append(path, visit{next, next.Neighbours()}), false
		}
	}
	return order, cyclic
}

func (e *emitter) declareStatic(static value.Static, wanted string) {
	var declared, spelled syntax.Expr
	switch global := static.Global(); {
	case global != nil && global.Array:
		spelled = e.callBuiltin("data.alloc.array", e.typeExpr(global.Elem), e.unnamed(types.I64, value.Int(global.Count)))
	case global != nil:
		spelled = e.callBuiltin("data.alloc", e.typeExpr(global.Elem))
	case static.Len() == 0 || static.Type.IsCollection():
		e.declareGroup([]value.Static{static}, false)
		return
	default:
		declared, spelled = e.declaredType(static.Type), e.elements(static)
	}
	if global := static.Global(); global != nil {
		wanted = global.Name
		e.noteZeroed(global.Elem)
	}
	n := e.claim(static, cmp.Or(wanted, staticName(static)))
	n.global, e.statics.names[static] = static.Global() != nil, n
	e.bind(n, declared, spelled)
}

func (e *emitter) elements(static value.Static) *syntax.Aggregate {
	e.needRoom(static.Len())
	aggregate := &syntax.Aggregate{}
	for t, cells := range static.Elements() {
		aggregate.Items = append(aggregate.Items, syntax.Item{Value: e.spell(t, cells)})
	}
	return aggregate
}

func staticName(static value.Static) string {
	if static.Type.IsCollection() {
		return "items"
	}
	if elem := static.Type.Elem(); elem.Kind() == types.KindStruct {
		return identifier(elem.String()+" data", "data")
	}
	return "data"
}

// interiorPointer gives the last of the calls that lead from the start of an allocation to a pointer.
func (e *emitter) interiorPointer(t *types.Type, p value.Cell) syntax.Expr {
	static, _ := value.StaticOf(t, p)
	route := value.RouteOf(t, p)
	var last *syntax.Call
	from := func() syntax.Expr {
		if last == nil {
			return e.unnamed(static.Type, static.Start())
		}
		step := e.register("part")
		e.bind(step, nil, e.known(last))
		return e.use(step)
	}
	offset := func(by int64) {
		if by != 0 {
			last = e.callBuiltin("pointer.offset", from(), e.unnamed(types.I64, value.Int(by)))
		}
	}
	offset(route.Element)
	for _, member := range route.Members {
		last = e.callBuiltin("type.member.access", from(), e.bare(member.Name))
	}
	offset(route.Beyond)
	return e.known(last)
}

// known marks a call that has to give a constant, unless it is on memory that is still being built.
func (e *emitter) known(call *syntax.Call) *syntax.Call {
	if e.statics.building != nil && e.here != e.statics.section {
		return call
	}
	return comptime(call)
}
