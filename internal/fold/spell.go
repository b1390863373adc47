package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// A built-in that moves a few elements of owned memory is spelled out as single reads and writes,
// so that the model can follow them, and `split` can turn them into variables.

// mostMoved is the most elements that are read and written back, and mostGathered the most that go to a new list.
const mostMoved, mostGathered = 8, longestAggregate

// spellOut performs a built-in on an owned collection in such steps. It gives nil for any other node.
func (r *rewriter) spellOut(n *core.Node) *core.Node {
	if n.Op != core.Native || !slices.ContainsFunc(n.Args, r.RefersToOwned) {
		return nil
	}
	switch n.Builtin.Name {
	case "list.insert":
		return r.insert(n)
	case "list.remove":
		return r.remove(n)
	case "list.reverse":
		return r.reverse(n)
	case "list.slice":
		return r.slice(n)
	case "list.concat":
		return r.concat(n)
	case "map.keys", "map.values", "set.items":
		return r.entries(n)
	}
	return nil
}

// step performs a built-in that the source doesn't have, at the place of a node that it does.
func (r *rewriter) step(at *core.Node, name string, t *types.Type, args ...*core.Node) *core.Node {
	r.placeAt(at)
	definition := builtin.Lookup(name)
	n := r.build.New(definition.Op, t, args...)
	n.Builtin = definition
	return r.perform(n, n)
}

// lengthOf gives the length of a list that is owned or static, or else -1.
func (r *rewriter) lengthOf(list *core.Node) int64 {
	if list.IsConst() {
		static, ok := value.StaticOf(list.Type, list.Cells[0])
		if ok {
			return int64(static.Len())
		}
	} else if r.RefersToOwned(list) {
		return int64(r.Contents(r.PlaceOf(list).Object).Length)
	}
	return -1
}

func (r *rewriter) getAll(at, list *core.Node, from, to int64) (items []*core.Node) {
	for i := from; i < to; i++ {
		items = append(items, r.step(at, "list.get", list.Type.Elem(), list, intConst(int(i))))
	}
	return items
}

func (r *rewriter) setAll(at, list *core.Node, from int64, items []*core.Node) {
	for i, item := range items {
		r.step(at, "list.set", types.Void, list, intConst(int(from)+i), item)
	}
}

func (r *rewriter) insert(n *core.Node) *core.Node {
	list, length := n.Args[0], r.lengthOf(n.Args[0])
	index, ok := countOf(n.Args[1])
	if !ok || list.IsConst() || index < 0 || index > length || length-index > mostMoved {
		return nil
	}
	items := slices.Insert(r.getAll(n, list, index, length), 0, n.Args[2])
	last := len(items) - 1
	r.setAll(n, list, index, items[:last])
	r.step(n, "list.append", types.Void, list, items[last])
	return core.Nothing
}

func (r *rewriter) remove(n *core.Node) *core.Node {
	list, length := n.Args[0], r.lengthOf(n.Args[0])
	index, ok := countOf(n.Args[1])
	if !ok || index < 0 || index >= length || length-index > mostMoved {
		return nil
	}
	items := r.getAll(n, list, index, length)
	r.setAll(n, list, index, items[1:])
	r.step(n, "list.pop", n.Type, list)
	return items[0]
}

func (r *rewriter) reverse(n *core.Node) *core.Node {
	list, length := n.Args[0], r.lengthOf(n.Args[0])
	if length > mostMoved {
		return nil
	}
	items := r.getAll(n, list, 0, length)
	slices.Reverse(items)
	r.setAll(n, list, 0, items)
	return core.Nothing
}

func (r *rewriter) slice(n *core.Node) *core.Node {
	from, hasFrom := countOf(n.Args[1])
	to, hasTo := countOf(n.Args[2])
	if !hasFrom || !hasTo || from < 0 || from > to || to > r.lengthOf(n.Args[0]) || to-from > mostGathered {
		return nil
	}
	return r.derived(n, core.Make, n.Type, r.getAll(n, n.Args[0], from, to)...)
}

func (r *rewriter) concat(n *core.Node) *core.Node {
	first, second := r.lengthOf(n.Args[0]), r.lengthOf(n.Args[1])
	if first < 0 || second < 0 || first+second > mostGathered {
		return nil
	}
	return r.derived(n, core.Make, n.Type, append(r.getAll(n, n.Args[0], 0, first), r.getAll(n, n.Args[1], 0, second)...)...)
}

// entries lists the keys or the values of a map or a set.
func (r *rewriter) entries(n *core.Node) *core.Node {
	table := r.PlaceOf(n.Args[0]).Object
	order := r.Contents(table).Order
	if len(order) > mostGathered {
		return nil
	}
	items := make([]*core.Node, len(order))
	for i, item := range order {
		items[i] = table.Keys[item]
		if n.Builtin.Name == "map.values" {
			items[i] = r.step(n, "map.get", n.Type.Elem(), n.Args[0], items[i])
		}
	}
	return r.derived(n, core.Make, n.Type, items...)
}

// resize spells out the `heap.resize` of a small allocation that is owned. It gives nil for any other.
func (r *rewriter) resize(n *core.Node, old *known.Object) *core.Node {
	count, ok := countOf(n.Args[1])
	kept := min(count, int64(r.Contents(old).Length))
	if !ok || count < 0 || count > known.MostElements || kept > mostMoved || old.Node.Op != core.HeapAlloc {
		return nil
	}
	elem := n.Type.Elem()
	resized := r.derived(n, core.HeapAlloc, n.Type, core.TypeConst(elem), intConst(int(count)))
	for i := range int(kept) {
		x := r.derived(n, core.Load, elem, r.step(n, "pointer.offset", n.Type, n.Args[0], intConst(i)))
		r.derived(n, core.Store, types.Void, r.step(n, "pointer.offset", n.Type, resized, intConst(i)), x)
	}
	r.step(n, "heap.free", types.Void, n.Args[0])
	return r.named(resized, n, true)
}
