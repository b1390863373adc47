package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// A list that nothing has looked at yet can be made with its later contents, in place of the code that fills it.

// farthestRefill bounds the nodes that are searched for uses of the list.
const farthestRefill = 2000

type refill struct {
	list *copied
	// made is the node that gives the new contents, and writes are those that it makes needless.
	made     *core.Node
	contents elements
	writes   []*core.Node
}

// planRefill adds a refill to a plan, if the list is untouched at a checkpoint that every way from it has to pass.
func (r *rewriter) planRefill(p *plan, c *copied, after elements, start checkpoint) bool {
	list := c.object.Node
	if list.Type.Kind() != types.KindList || list.Op == core.Call || !after.areStatic() || hasRegister(list.Args) && list.Op != core.Make {
		return false
	}
	position := int(r.positions[list.ID])
	for _, o := range slices.Backward(r.opened[:start.opened]) {
		if o.start <= position {
			break
		}
		if o.node.Op != core.Block || o.isTrial || len(o.ways) > 0 && o.ways[0].serial < start.ways {
			return false
		}
	}
	writes, untouched := r.writesTo(list, r.out[position+1:start.out])
	if !untouched {
		return false
	}
	aside := &plan{Builder: *core.BuilderAt(list), room: 1, tableRoom: p.tableRoom}
	made := aside.aggregate(after)
	if aside.isSpoiled() {
		return false
	}
	p.refills = append(p.refills, refill{c, made, after, writes})
	return true
}

// writesTo gives the nodes of a list that only write to a collection. It is false if any other, at any depth, uses it.
func (r *rewriter) writesTo(collection *core.Node, list []*core.Node) (writes []*core.Node, only bool) {
	searched := 0
	uses := func(n *core.Node) bool {
		searched++
		return searched > farthestRefill || slices.Contains(n.Args, collection)
	}
	for _, n := range list {
		_, resolved := r.items[n]
		if resolved && n.Type == types.Void && n.Args[0] == collection && !slices.Contains(n.Args[1:], collection) {
			writes = append(writes, n)
		} else if core.Any([]*core.Node{n}, uses) {
			return nil, false
		}
	}
	return writes, true
}

func (r *rewriter) refill(with refill) {
	list := with.list.object.Node
	list.Op, list.Builtin, list.Args = with.made.Op, with.made.Builtin, with.made.Args
	for _, write := range with.writes {
		// A constant stands in no list, so it is dropped with the others.
		*write = *core.Nothing
		delete(r.items, write)
	}
	// The open blocks have changed the list, though no node of theirs says so.
	r.outermost.input = min(r.outermost.input, list.ID)
	r.Fill(with.list.object, with.contents.count, with.contents.cells)
}
