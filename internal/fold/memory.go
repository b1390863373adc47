package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// follow does an operation on memory in the model, and adds it unless its result is known. It gives nil for any other.
func (r *rewriter) follow(n, origin *core.Node) *core.Node {
	switch n.Op {
	case core.StackAlloc, core.HeapAlloc:
		return r.allocate(n, origin)
	case core.Make:
		return r.make(n, origin)
	case core.Convert:
		if known.Content(n) != nil {
			return r.wrap(n)
		}
	case core.Offset, core.MemberPointer:
		return r.derive(n)
	case core.Load:
		return r.load(n)
	case core.Store:
		return r.store(n)
	case core.IsNull:
		if r.PlaceOf(n.Args[0]) != nil {
			return truth(n.Type, false)
		}
	case core.Equal, core.NotEqual:
		return r.samePlace(n)
	case core.ListLength, core.ListGet, core.ListSet:
		return r.followList(n)
	case core.Native:
		return r.followBuiltin(n, origin)
	}
	return nil
}

func countOf(n *core.Node) (count int64, ok bool) {
	if !n.IsConst() {
		return 0, false
	}
	return value.Count(n.Type, n.Cells[0]), true
}

func (r *rewriter) allocate(n, origin *core.Node) *core.Node {
	count, ok := int64(1), true
	if len(n.Args) > 1 {
		count, ok = countOf(n.Args[1])
	}
	if !ok || r.Own(n, origin, count) == nil {
		return nil
	}
	return r.add(n)
}

// wrap adds a struct or a union, which the model sees through.
func (r *rewriter) wrap(n *core.Node) *core.Node {
	if earlier := r.Earlier(n); earlier != nil {
		return earlier
	}
	r.Wrap(n)
	return r.add(n)
}

func (r *rewriter) make(n, origin *core.Node) *core.Node {
	switch n.Type.Kind() {
	case types.KindStruct:
		return r.wrap(n)
	case types.KindMap, types.KindSet:
		return r.makeTable(n, origin)
	}
	o := r.Own(n, origin, int64(len(n.Args)))
	if o == nil {
		return nil
	}
	r.add(n)
	for i, item := range n.Args {
		if n.Type.Kind() == types.KindList {
			r.SetItem(o, i, item)
		} else {
			r.scatter(n, o, i*len(o.Leaves), item)
		}
	}
	return n
}

func (r *rewriter) derive(n *core.Node) *core.Node {
	if n.Op == core.Offset && isNumber(n.Args[1], 0) {
		return n.Args[0]
	}
	from := r.PlaceOf(n.Args[0])
	if from == nil {
		return nil
	}
	n.Safe = n.Safe || n.Op == core.MemberPointer && r.isThere(from)
	// Only a pointer that cannot fault says nothing of memory, and so may be used again.
	if n.Op == core.Offset || n.Safe {
		if earlier := r.Earlier(n); earlier != nil {
			return earlier
		}
	}
	r.Derive(n)
	r.addRaising(n)
	return n
}

// isThere reports whether a place is an element of owned memory, so that using it cannot fault.
func (r *rewriter) isThere(place *known.Place) bool {
	contents := r.Contents(place.Object)
	return contents != nil && place.Exact && 0 <= place.Element && place.Element < int64(contents.Length)
}

// isNamed reports whether a place is a leaf of memory that others can reach, and that has no second name.
func (r *rewriter) isNamed(place *known.Place, t *types.Type) bool {
	return place.Exact && place.Element >= 0 && r.Contents(place.Object) == nil && !known.IsSplit(t)
}

func (r *rewriter) load(n *core.Node) *core.Node {
	place := r.PlaceOf(n.Args[0])
	switch {
	case place == nil:
		return nil
	case r.isNamed(place, n.Type):
		if item := r.Named(place.Object, place.Item()); item != nil {
			return item
		}
		r.addRaising(n)
		r.SetNamed(place.Object, place.Item(), n)
		return n
	case !r.isThere(place):
		return nil
	}
	o, first := place.Object, place.Item()
	n.Safe = true
	if !known.IsSplit(n.Type) {
		return r.readItem(n, o, first)
	}
	leaves, whole := make([]*core.Node, len(r.LeavesOf(n.Type))), true
	for i := range leaves {
		if r.Contents(o) != nil {
			leaves[i] = r.Item(o, first+i)
		}
		whole = whole && leaves[i] != nil
	}
	if whole {
		return r.assemble(n, n.Type, &leaves)
	}
	for _, leaf := range leaves {
		r.Escape(leaf)
	}
	return r.add(n)
}

// readItem gives an item of owned memory, which the node n reads if it is not known.
func (r *rewriter) readItem(n *core.Node, o *known.Object, item int) *core.Node {
	if x := r.Item(o, item); x != nil {
		return x
	}
	r.ReadItem(o, item, n)
	return r.add(n)
}

// assemble makes a value of as many leaves as its type takes.
func (r *rewriter) assemble(at *core.Node, t *types.Type, leaves *[]*core.Node) *core.Node {
	if !known.IsSplit(t) {
		leaf := (*leaves)[0]
		*leaves = (*leaves)[1:]
		return leaf
	}
	members := make([]*core.Node, len(t.Fields()))
	for i, field := range t.Fields() {
		members[i] = r.assemble(at, field.Type, leaves)
	}
	return r.derived(at, core.Make, t, members...)
}

// scatter notes the leaves of a value as the items of an object from the first on, and gives the next.
func (r *rewriter) scatter(at *core.Node, o *known.Object, first int, x *core.Node) int {
	if !known.IsSplit(x.Type) {
		r.SetItem(o, first, x)
		return first + 1
	}
	for i := range x.Type.Fields() {
		first = r.scatter(at, o, first, r.memberOf(at, x, i))
	}
	return first
}

func (r *rewriter) store(n *core.Node) *core.Node {
	place, x := r.PlaceOf(n.Args[0]), n.Args[1]
	switch {
	case place == nil || place.Object.IsReadOnly():
		return nil
	case r.isThere(place) && x.Op == core.Load && !known.IsSplit(x.Type) && r.Item(place.Object, place.Item()) == x:
		// It writes back what is there, as a jump does with an argument that is only passed on.
	case r.isThere(place):
		n.Safe = true
		r.add(n)
		r.scatter(n, place.Object, place.Item(), x)
	case r.Contents(place.Object) != nil:
		r.storeBlindly(n, place.Object)
	case r.isNamed(place, x.Type):
		r.addRaising(n)
		r.Escape(x)
		r.ForgetReads()
		r.SetNamed(place.Object, place.Item(), x)
	default:
		return nil
	}
	return core.Nothing
}

// storeBlindly adds a store to an element of owned memory that is not known.
func (r *rewriter) storeBlindly(n *core.Node, o *known.Object) {
	r.addRaising(n)
	r.Escape(n.Args[len(n.Args)-1])
	r.ForgetItems(o)
	if r.Contents(o) == nil {
		// It held itself, or is what was stored.
		r.Clobber()
	}
	r.NoteStored(n)
}

// samePlace decides whether two pointers are equal, if they are known to be into one allocation or into two.
func (r *rewriter) samePlace(n *core.Node) *core.Node {
	x, y := n.Args[0], n.Args[1]
	if x.Type.Kind() != types.KindPointer {
		return nil
	}
	p, q := r.PlaceOf(x), r.PlaceOf(y)
	same := x == y
	switch {
	case same:
	case p == nil || q == nil:
		if !r.RefersToOwned(x) && !r.RefersToOwned(y) {
			return nil
		}
	case p.Object != q.Object:
	case p.Exact && q.Exact && !p.InMember && !q.InMember:
		same = p.Element == q.Element
	default:
		return nil
	}
	return truth(n.Type, same != (n.Op == core.NotEqual))
}

func (r *rewriter) followBuiltin(n, origin *core.Node) *core.Node {
	r.loadShown(n)
	if len(n.Args) == 0 {
		return nil
	}
	if n.Builtin.Name == "pointer.equal" {
		return r.samePlace(n)
	}
	place := r.PlaceOf(n.Args[0])
	switch {
	case place == nil || r.Contents(place.Object) == nil:
		return nil
	case place.Object.IsTable():
		return r.followTable(n, place.Object)
	case copiesList(n):
		return r.followCopy(n, origin, place.Object)
	case place.Object.Type.IsCollection():
		return r.followList(n)
	case !r.isThere(place) || place.InMember:
		return nil
	case n.Builtin.Name == "array.length":
		return core.NewConst(n.Type, value.Int(int64(r.Contents(place.Object).Length)-place.Element))
	case n.Builtin.Name == "heap.resize" && place.Element == 0:
		return r.resize(n, place.Object)
	case n.Builtin.Name == "heap.free" && place.Element == 0 && place.Object.Node.Op == core.HeapAlloc:
		n.Safe = true
		r.Lose(place.Object)
		r.ForgetReads()
		return r.add(n)
	}
	return nil
}

// loadShown passes a built-in the value of a variable for its address, so that printing it does not force it into memory.
func (r *rewriter) loadShown(n *core.Node) {
	if n.Builtin.ReadsThroughPointer == nil {
		return
	}
	var readsThrough func(arg int) bool
	for i, arg := range n.Args {
		if core.SlotOf(arg) == nil || !showsAsItsTarget(arg.Type) {
			continue
		}
		if readsThrough == nil {
			readsThrough = n.Builtin.ReadsThroughPointer(n)
		}
		if readsThrough(i) {
			n.Args[i] = r.derived(n, core.Load, arg.Type.Elem(), arg)
		}
	}
}

func showsAsItsTarget(pointer *types.Type) bool {
	return !pointer.IsBytes() && pointer.Elem().Kind() != types.KindPointer && !pointer.Elem().Holds(types.KindStruct)
}
