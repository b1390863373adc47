package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// opened is a region that is being written, with the rewriter's state from before it.
type opened struct {
	node      *core.Node
	start     int
	outermost outermost
	guards    int
	deferred  bool
}

func (r *rewriter) open(n *core.Node) opened {
	o := opened{n, len(r.out), r.outermost, r.guards, r.deferred}
	r.outermost = nothingOutside
	r.deferred = r.deferred || n.Deferred()
	return o
}

func (r *rewriter) region(old *core.Node) *core.Node {
	n := r.copy(old)
	o := r.open(n)
	r.from.values[old.ID] = n
	switch {
	case old.Op == core.Block:
		r.list(old.Body())
		if (old.Frame || old.Type != types.Void) && r.isClosed(o) {
			if known := r.attemptBlock(o); known != nil {
				return known
			}
		}
		return r.closeBlock(o)
	case old.Op == core.Loop || old.Op == core.Try:
		r.guards++
		r.list(old.Body())
		n.Arms[0] = r.cut(o)
		return r.close(o, old.Op == core.Try)
	case n.Args[0].IsConst():
		taken := old.Arms[1-n.Args[0].Cells[0].Word]
		n.Op, n.Args, n.Arms = core.Block, nil, n.Arms[:1]
		r.decided++
		r.list(taken)
		return r.closeBlock(o)
	}
	r.outermost.input = n.Args[0].ID
	r.guards++
	r.nesting++
	runsOff := false
	for i, arm := range old.Arms {
		r.list(arm)
		runsOff = runsOff || !r.ended
		n.Arms[i] = r.cut(o)
	}
	r.nesting--
	return r.close(o, runsOff)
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
	kept := r.owners[n] || n.Deferred() && r.keepsDeferred
	if !kept {
		r.narrowExits(o)
	}
	exits, result := r.exits[n], core.Nothing
	if kept || len(exits) > 1 || len(exits) == 1 && exits[0] != r.out[len(r.out)-1] {
		runsOff := !r.ended
		n.Arms[0] = r.cut(o)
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
		r.placeAt(block)
		closing = r.build.New(core.Exit, types.Never, inner)
		r.out, r.ended = append(r.out, closing), true
	}
	closing.Args[0] = inner
	if inner.Type == types.Void {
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
	n.Frame = r.owners[n]
	if !r.keepsDeferred {
		n.Modifiers &^= syntax.NoComptime
	}
	r.restore(o)
	r.add(n)
	if n.Type == types.Void {
		return core.Nothing
	}
	return n
}

func (r *rewriter) restore(o opened) {
	if r.outermost.exit >= o.node.ID {
		// Whichever way its branches go, control comes out here.
		r.guards = o.guards
	}
	r.outermost = outermost{min(o.outermost.input, r.outermost.input), min(o.outermost.exit, r.outermost.exit)}
	r.deferred = o.deferred
	delete(r.exits, o.node)
}

// isClosed reports whether an open region uses nothing from outside, and leaves to nothing outside.
func (r *rewriter) isClosed(o opened) bool {
	return min(r.outermost.input, r.outermost.exit) >= o.node.ID
}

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
