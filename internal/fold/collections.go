package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func intConst(n int) *core.Node { return core.NewConst(types.I64, value.Int(int64(n))) }

// resolve notes that an operation on a collection cannot fault, and is on one item that is known.
func (r *rewriter) resolve(n *core.Node, item int) { n.Safe, r.items[n] = true, item }

// followList is follow for an operation on a list.
func (r *rewriter) followList(n *core.Node) *core.Node {
	place := r.PlaceOf(n.Args[0])
	if place == nil || r.Contents(place.Object) == nil {
		return nil
	}
	o, length := place.Object, r.Contents(place.Object).Length
	switch n.Builtin.Name {
	case "list.length":
		return intConst(length)
	case "list.append":
		r.resolve(n, length)
		r.Resize(o, length+1)
		r.SetItem(o, length, n.Args[1])
		return r.add(n)
	case "list.pop":
		if length > 0 {
			return r.pop(n, o, length-1)
		}
	case "list.get", "list.set":
		return r.element(n, o, length)
	}
	return nil
}

// followCopy is follow for a short `list.copy` or `list.repeat` of an owned list. One of constants is left for an attempt.
func (r *rewriter) followCopy(n, origin *core.Node, from *known.Object) *core.Node {
	const longest = 256
	length, times := r.Contents(from).Length, int64(1)
	if len(n.Args) > 1 {
		times = smallCount(n.Args[1])
	}
	if times <= 0 || times*int64(length) > longest {
		return nil
	}
	items, allConstant := make([]*core.Node, length), true
	for i := range items {
		if r.Contents(from) == nil {
			return nil
		}
		items[i] = r.Item(from, i)
		allConstant = allConstant && items[i] != nil && items[i].IsConst()
	}
	if allConstant {
		return nil
	}
	o := r.Own(n, origin, times*int64(length))
	for i := range int(times) * length {
		r.SetItem(o, i, items[i%length])
	}
	n.Safe = true
	return r.add(n)
}

func (r *rewriter) pop(n *core.Node, o *known.Object, last int) *core.Node {
	item := r.Item(o, last)
	r.resolve(n, last)
	r.SetItem(o, last, nil)
	r.Resize(o, last)
	if r.add(n); item != nil {
		return item
	}
	return n
}

func (r *rewriter) element(n *core.Node, o *known.Object, length int) *core.Node {
	index, ok := countOf(n.Args[1])
	if !ok || index < 0 || index >= int64(length) {
		if n.Op == core.ListGet {
			return nil
		}
		r.storeBlindly(n, o)
		return core.Nothing
	}
	r.resolve(n, int(index))
	if n.Op == core.ListGet {
		return r.readItem(n, o, int(index))
	}
	r.SetItem(o, int(index), n.Args[2])
	return r.add(n)
}

func (r *rewriter) makeTable(n, origin *core.Node) *core.Node {
	if hasRegister(n.Args) || len(n.Args) > known.MostKeys || len(n.Args) > 0 && !known.IsPlainKey(n.Type.Key()) {
		return nil
	}
	o := r.Own(n, origin, 0)
	var order []int
	for _, key := range n.Args {
		if item, _ := r.ItemOfKey(o, key); !slices.Contains(order, item) {
			order = append(order, item)
		}
	}
	r.Reorder(o, order)
	return r.add(n)
}

// followTable is follow for an operation on an owned map or set.
func (r *rewriter) followTable(n *core.Node, o *known.Object) *core.Node {
	order := r.Contents(o).Order
	switch n.Builtin.Name {
	case "map.length", "set.length":
		return intConst(len(order))
	case "map.contains", "set.contains", "map.get", "map.find", "map.set", "set.add", "map.remove", "set.remove":
		if item, ok := r.ItemOfKey(o, n.Args[1]); ok {
			return r.entry(n, o, item, slices.Index(order, item))
		}
	}
	return nil
}

// entry is followTable for an operation on one key, which is at a position in the order, or at -1 if it is not there.
func (r *rewriter) entry(n *core.Node, o *known.Object, item, position int) *core.Node {
	order := r.Contents(o).Order
	switch n.Builtin.Name {
	case "map.contains", "set.contains":
		return truth(n.Type, position >= 0)
	case "map.find":
		return r.find(n, position >= 0)
	case "map.get":
		if position < 0 {
			return nil
		}
		r.resolve(n, item)
		return r.readItem(n, o, item)
	case "map.remove", "set.remove":
		if position < 0 {
			return core.Nothing
		}
		r.Reorder(o, slices.Delete(slices.Clone(order), position, position+1))
		r.SetItem(o, item, nil)
	default:
		if position < 0 && len(order) == known.MostKeys {
			return nil
		} else if position < 0 {
			r.Reorder(o, append(slices.Clip(order), item))
		}
		if len(n.Args) > 2 {
			r.SetItem(o, item, n.Args[2])
		}
	}
	r.resolve(n, item)
	return r.add(n)
}

func (r *rewriter) find(n *core.Node, present bool) *core.Node {
	held := n.Args[0].Type.Elem()
	if !present || held == types.Void {
		return core.NewConst(n.Type, make([]value.Cell, n.Type.Cells())...)
	}
	get := r.inPlaceOf(n, core.Native, held, n.Args...)
	get.Name, get.Builtin = 0, builtin.Lookup("map.get")
	return r.converted(n, r.perform(get, get), n.Type)
}
