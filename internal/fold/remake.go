package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// What an attempt made and changed is still needed at run time, afresh each time.
// A plan is the code that makes it again, from aggregates, stores and copies of static data.

const (
	// largestPlan counts nodes. largestBuiltinPlan is for a built-in, which is one node itself.
	largestPlan, largestBuiltinPlan = 128, 8
	// longestAggregate is the most elements that are written out, and longestTable the most that are copied from static data.
	longestAggregate, longestTable = 32, 1 << 16
)

type plan struct {
	core.Builder
	result *core.Node
	// refills are the lists that get their new contents where they are made.
	refills []refill

	memory *snapshot
	// made has the register for each new allocation. It is nil while the parts of one are being made.
	made map[value.Static]*core.Node
	// room is the nodes that are left, text the bytes of strings, and tableRoom the elements of static data.
	room, text, tableRoom int
	failed                bool
}

// planFor gives the code that does what n did from a checkpoint on, or nil if that would take too much.
func (r *rewriter) planFor(n *core.Node, memory *snapshot, t *types.Type, result outcome, start checkpoint) *plan {
	if r.remaking {
		return nil
	}
	p := &plan{Builder: *core.BuilderAt(n), memory: memory, made: map[value.Static]*core.Node{}, room: largestBuiltinPlan}
	if n.Op == core.Call || n.IsRegion() {
		// Copying an element costs far less than a step, but a table is not worth its text if it was cheap to make.
		p.room, p.tableRoom = largestPlan, int(min(longestTable, result.steps))
	}
	for _, c := range memory.copies {
		if c.static().Storage() == value.Ended {
			return nil
		}
		after := elementsOf(c.static())
		if !after.same(c.elementsBefore()) && !r.planRefill(p, c, after, start) {
			p.update(c.object.Node, c.elementsBefore(), after)
		}
	}
	if p.result = p.value(t, result.cells); p.isSpoiled() {
		return nil
	}
	return p
}

func (p *plan) isSpoiled() bool { return p.failed || len(p.List) > p.room || p.text > longestText }

// carryOut performs a plan, and gives its result, with the name of n unless that is nil.
func (r *rewriter) carryOut(p *plan, n *core.Node) *core.Node {
	for _, refill := range p.refills {
		r.refill(refill)
	}
	firstNew, performed := int32(r.build.Count()), map[*core.Node]*core.Node{}
	r.remaking = true
	for _, step := range p.List {
		copied := r.build.Clone(step)
		copied.Substitute(performed)
		performed[step] = r.perform(copied, copied)
	}
	r.remaking = false
	result := p.result
	if performed[result] != nil {
		result = performed[result]
	}
	switch {
	case n == nil:
		return result
	case result.IsConst():
		return constantFor(n, result.Cells)
	}
	return r.named(result, n, result.ID >= firstNew)
}

func (p *plan) apply(name string, t *types.Type, args ...*core.Node) *core.Node {
	return p.Apply(builtin.Lookup(name), t, args...)
}

// value gives a register or a constant for a value in the attempt's memory.
func (p *plan) value(t *types.Type, cells []value.Cell) *core.Node {
	if p.isSpoiled() || value.IsStatic(t, cells) {
		p.text += textSize(t, cells)
		return core.NewConst(t, cells...)
	}
	switch t.Kind() {
	case types.KindStruct:
		members := make([]*core.Node, len(t.Fields()))
		for i, field := range t.Fields() {
			members[i] = p.value(field.Type, value.Member(field, cells))
		}
		return p.Emit(core.Make, t, members...)
	case types.KindUnion:
		return p.Convert(p.value(value.Held(t, cells)), t)
	}
	static, _ := value.StaticOf(t, cells[0])
	start := p.allocation(static)
	if t.IsCollection() || p.isSpoiled() {
		return start
	}
	route := value.RouteOf(t, cells[0])
	pointer := p.offset(start, route.Element)
	for _, member := range route.Members {
		pointer = p.Member(pointer, slices.IndexFunc(pointer.Type.Elem().Fields(), func(f types.Field) bool { return f.Name == member.Name }))
	}
	return p.offset(pointer, route.Beyond)
}

func (p *plan) offset(pointer *core.Node, by int64) *core.Node {
	if by == 0 {
		return pointer
	}
	return p.apply("pointer.offset", pointer.Type, pointer, core.NewConst(types.I64, value.Int(by)))
}

func (p *plan) fail() *core.Node {
	p.failed = true
	return core.Nothing
}

// allocation gives the register for the start of some memory.
func (p *plan) allocation(static value.Static) *core.Node {
	if c := p.memory.byStatic[static]; c != nil {
		return c.object.Node
	}
	made, begun := p.made[static]
	if made != nil {
		return made
	}
	t, storage := static.Type, static.Storage()
	if begun || storage == value.Ended || storage == value.OnStack || static.Len() > longestTable || len(p.made) > p.room {
		return p.fail()
	}
	p.made[static] = nil
	if t.Kind() == types.KindList || storage == value.MadeArray {
		p.made[static] = p.aggregate(elementsOf(static))
		return p.made[static]
	}
	before := elements{t: t}
	switch {
	case t.IsCollection():
		made = p.Emit(core.Make, t)
	case static.Len() == 1:
		made = p.Emit(core.HeapAlloc, t, core.TypeConst(t.Elem()))
	default:
		made = p.Emit(core.HeapAlloc, t, core.TypeConst(t.Elem()), intConst(static.Len()))
	}
	// A collection in fresh memory is no constant, so an element that has one is always stored.
	if !t.IsCollection() && !t.Elem().Holds(value.Collections...) {
		before.count, before.cells = static.Len(), make([]value.Cell, static.Len()*t.Elem().Cells())
	}
	p.made[static] = made
	p.update(made, before, elementsOf(static))
	return made
}

// aggregate makes a list or a read-only array.
func (p *plan) aggregate(e elements) *core.Node {
	if e.count <= longestAggregate {
		items := make([]*core.Node, e.count)
		for i := range items {
			items[i] = p.value(e.t.Elem(), e.value(i))
		}
		return p.Emit(core.Make, e.t, items...)
	}
	if p.tableRoom -= e.count; p.tableRoom < 0 || e.t.Kind() != types.KindList || !e.areStatic() {
		return p.fail()
	}
	for i := range e.count {
		p.text += textSize(e.t.Elem(), e.value(i))
	}
	table := []value.Cell{value.NewCollection(&value.Runtime{}, e.t, e.count, e.cells)}
	if value.Freeze(e.t, table) != nil {
		return p.fail()
	}
	return p.apply("list.copy", e.t, core.NewConst(e.t, table...))
}

// update changes memory from one contents to another.
func (p *plan) update(memory *core.Node, before, after elements) {
	t := memory.Type
	if t.Kind() == types.KindMap || t.Kind() == types.KindSet {
		p.updateTable(memory, before, after)
		return
	}
	written := 0
	for i := 0; i < max(before.count, after.count) && !p.isSpoiled(); i++ {
		switch {
		case i >= after.count:
			p.apply("list.pop", t.Elem(), memory)
		case i < before.count && after.sameAt(before, i):
			continue
		case t.Kind() == types.KindPointer:
			x := p.value(t.Elem(), after.value(i))
			p.Emit(core.Store, types.Void, p.offset(memory, int64(i)), x)
		case i < before.count:
			p.apply("list.set", types.Void, memory, intConst(i), p.value(t.Elem(), after.value(i)))
		default:
			p.apply("list.append", types.Void, memory, p.value(t.Elem(), after.value(i)))
		}
		if written++; written > longestAggregate {
			p.fail()
		}
	}
}

// updateTable keeps the entries that are still first in the order, and adds the others anew.
func (p *plan) updateTable(table *core.Node, before, after elements) {
	t, kept := table.Type, 0
	remove, add := "map.remove", "map.set"
	if t.Kind() == types.KindSet {
		remove, add = "set.remove", "set.add"
	}
	for kept < min(before.count, after.count) && value.Identical(t.Key(), before.key(kept), after.key(kept)) {
		kept++
	}
	for i := kept; i < before.count && !p.isSpoiled(); i++ {
		p.apply(remove, types.Void, table, p.value(t.Key(), before.key(i)))
	}
	for i := 0; i < after.count && !p.isSpoiled(); i++ {
		if i < kept && after.sameAt(before, i) {
			continue
		}
		// A key that is a collection may have changed since it was added.
		if t.Key().Holds(value.Collections...) {
			p.fail()
		}
		args := []*core.Node{table, p.value(t.Key(), after.key(i))}
		if t.Kind() == types.KindMap {
			args = append(args, p.value(t.Elem(), after.value(i)))
		}
		p.apply(add, types.Void, args...)
	}
}

// learnFromCall adds a call that has run, and takes what it gave and changed to be known. It gives nil if that cannot be said.
func (r *rewriter) learnFromCall(n, origin *core.Node, memory *snapshot, cells []value.Cell) *core.Node {
	var given elements
	if !isWritable(n.Type, cells) {
		if n.Type.Kind() != types.KindList {
			return nil
		}
		static, _ := value.StaticOf(n.Type, cells[0])
		if static.Len() > known.MostElements || memory.byStatic[static] != nil {
			return nil
		}
		if given = elementsOf(static); !given.areStatic() {
			return nil
		}
	}
	if !r.learnChanges(memory) {
		return nil
	}
	n.Safe = true
	n.Modifiers &^= syntax.Inline
	if r.add(n); given.t == nil {
		return constantFor(n, cells)
	}
	r.Fill(r.Own(n, origin, 0), given.count, given.cells)
	return n
}

// learnChanges takes the contents of a snapshot to be known, if all that changed are arrays and lists of constants.
func (r *rewriter) learnChanges(memory *snapshot) bool {
	changed := map[*copied]elements{}
	for _, c := range memory.copies {
		if c.static().Storage() == value.Ended || c.static().Len() > known.MostElements {
			return false
		}
		if after := elementsOf(c.static()); !after.same(c.elementsBefore()) {
			if changed[c] = after; c.object.IsTable() || !after.areStatic() {
				return false
			}
		}
	}
	for c, after := range changed {
		r.Fill(c.object, after.count, after.cells)
	}
	return true
}
