package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/syntax"
	"doir/internal/types"
)

// opened is a region that is being written, with the rewriter's state from before it.
type opened struct {
	node     *core.Node
	start    int
	reach    reach
	guards   int
	deferred bool
}

func (r *rewriter) open(n *core.Node) opened {
	o := opened{n, len(r.out), r.reach, r.guards, r.deferred}
	n.Detail, r.reach = &core.Detail{}, noReach
	r.deferred = r.deferred || n.Deferred()
	return o
}

func (r *rewriter) region(old *core.Node) *core.Node {
	n := r.copy(old)
	o := r.open(n)
	r.from.values[old.ID] = n
	switch {
	case old.Op == core.Block:
		r.list(old.Body)
		if (old.Frame || old.Type != types.Void) && r.isClosed(o) {
			if known := r.attemptBlock(o); known != nil {
				return known
			}
		}
		return r.closeBlock(o)
	case old.Op == core.Loop || old.Op == core.Try:
		r.guards++
		r.list(old.Body)
		n.Body = r.cut(o)
		return r.close(o, old.Op == core.Try)
	case n.Args[0].IsConst():
		taken := old.Body
		if n.Args[0].Cells[0].Word == 0 {
			taken = old.Else
		}
		n.Op, n.Args = core.Block, nil
		r.decided++
		r.list(taken)
		return r.closeBlock(o)
	}
	r.reach.input = n.Args[0].ID
	r.guards++
	r.nesting++
	r.list(old.Body)
	n.Body = r.cut(o)
	r.list(old.Else)
	r.nesting--
	n.Else = r.cut(o)
	return r.close(o, !core.Diverges(n.Body) || !core.Diverges(n.Else))
}

// cut takes a region's list off the end of the output.
func (r *rewriter) cut(o opened) []*core.Node {
	list := slices.Clone(r.out[o.start:])
	r.out, r.ended = r.out[:o.start], false
	return list
}

// closeBlock ends a block, which needs no region of its own if control leaves it only at its end.
func (r *rewriter) closeBlock(o opened) *core.Node {
	n := o.node
	kept := r.owners[n] || n.Deferred() && r.options.Purpose == ForComptime
	if !kept {
		r.narrowExits(o)
	}
	exits, result := r.exits[n], core.Nothing
	if kept || len(exits) > 1 || len(exits) == 1 && exits[0] != r.out[len(r.out)-1] {
		runsOff := !r.ended
		n.Body = r.cut(o)
		return r.close(o, runsOff)
	}
	if len(exits) == 1 {
		result, r.out, r.ended = exits[0].Args[0], r.out[:len(r.out)-1], false
	}
	r.restore(o)
	return r.named(result, n, result.ID > n.ID)
}

// narrowExits makes the exits from a block leave the region that ends it, if they are all inside that.
// So the `return`s of an inlined function become the `yield`s of its last `if`, and `break` leaves its `loop`.
func (r *rewriter) narrowExits(o opened) {
	block, list, exits := o.node, r.out[o.start:], r.exits[o.node]
	if len(exits) == 0 {
		return
	}
	var closing *core.Node
	if last := list[len(list)-1]; last == exits[len(exits)-1] {
		closing, list, exits = last, list[:len(list)-1], exits[:len(exits)-1]
	}
	if len(exits) == 0 || !list[len(list)-1].IsRegion() || exits[0].ID < list[len(list)-1].ID {
		return
	}
	inner := list[len(list)-1]
	switch {
	case inner.Op == core.Try:
		return
	case inner.Type == types.Never:
		inner.Type = block.Type
	case inner.Type != block.Type, inner.Type != types.Void && closing.Args[0] != inner:
		return
	}
	for _, exit := range exits {
		exit.Target = inner
	}
	if closing == nil {
		r.serial++
		closing = &core.Node{Op: core.Exit, ID: r.serial, Type: types.Never, At: block.At, Args: []*core.Node{inner}}
		r.out, r.ended = append(r.out, closing), true
	}
	if closing.Args[0] = inner; inner.Type == types.Void {
		closing.Args[0] = core.Nothing
	}
	r.exits[block] = []*core.Node{closing}
}

// close adds a region whose lists are in place.
func (r *rewriter) close(o opened, runsOff bool) *core.Node {
	n := o.node
	if !runsOff && len(r.exits[n]) == 0 {
		n.Type = types.Never
	}
	if n.Frame = r.owners[n]; r.options.Purpose != ForComptime {
		n.Modifiers &^= syntax.NoComptime
	}
	r.restore(o)
	if r.add(n); n.Type == types.Void {
		return core.Nothing
	}
	return n
}

func (r *rewriter) restore(o opened) {
	if r.reach.exit >= o.node.ID {
		// Whichever way its branches go, control comes out here.
		r.guards = o.guards
	}
	r.reach = reach{min(o.reach.input, r.reach.input), min(o.reach.exit, r.reach.exit)}
	r.deferred = o.deferred
	delete(r.exits, o.node)
}

// isClosed reports whether an open region uses nothing from outside, and leaves to nothing outside.
func (r *rewriter) isClosed(o opened) bool { return min(r.reach.input, r.reach.exit) >= o.node.ID }

// attemptBlock evaluates a block that needs nothing unknown, such as an expanded call on known arguments.
func (r *rewriter) attemptBlock(o opened) *core.Node {
	neverEnds := r.ended && len(r.exits[o.node]) == 0
	onlyLeaves := len(r.out) == o.start || r.out[o.start].Op == core.Exit
	if r.deferred || !r.evaluatesCalls() || neverEnds || onlyLeaves {
		return nil
	}
	known := r.evaluateRegion(o.node, r.out[o.start:])
	if known != nil {
		r.out, r.ended = r.out[:o.start], false
		r.restore(o)
	}
	return known
}
