package fold

import (
	"math"
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/fold/known"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// outermost is how far outward the code of the innermost open region refers, as IDs.
// A return counts as an exit to 0, and target leaves returns out.
type outermost struct{ input, exit, target int32 }

var nothingOutside = outermost{math.MaxInt32, math.MaxInt32, math.MaxInt32}

func (a outermost) with(b outermost) outermost {
	return outermost{min(a.input, b.input), min(a.exit, b.exit), min(a.target, b.target)}
}

// opening is a region that is being written.
type opening struct {
	node *core.Node
	// start is where its list begins in the output, and before is the rewriter's from outside it.
	start  int
	before progress
	// ways lead to the point after it.
	ways []way
	// isTrial says that it may be taken back.
	isTrial bool
	// caught lists what a Try may catch. A known throw can leave its shortcut, if it has one, with the value.
	caught   flow.Raised
	shortcut *core.Node
}

// way is one by which control comes out of a region.
type way struct {
	// exit is nil where control runs off the end, or something is thrown.
	exit  *core.Node
	state known.State
	// serial is its place in the log.
	serial int
}

func (w way) value() *core.Node {
	if w.exit == nil {
		return core.Nothing
	}
	return w.exit.Args[0]
}

func (r *rewriter) open(n *core.Node) *opening {
	o := &opening{node: n, start: len(r.out), before: r.progress}
	r.opened, r.openings[n] = append(r.opened, o), o
	r.outermost, r.deferred = nothingOutside, r.deferred || n.Deferred()
	return o
}

// openCopy opens the copy of an old region.
func (r *rewriter) openCopy(old *core.Node) *opening {
	r.from.values[old.ID] = r.copy(old)
	return r.open(r.from.values[old.ID])
}

// restore ends what open began.
func (r *rewriter) restore(o *opening) {
	if r.outermost.exit >= o.node.ID {
		// Whichever way its branches go, control comes out here.
		r.guards = o.before.guards
	}
	r.outermost, r.deferred = r.outermost.with(o.before.outermost), o.before.deferred
	r.opened = r.opened[:len(r.opened)-1]
	delete(r.openings, o.node)
	r.unlog(o)
}

// unlog lets go of the ways out of a region that has ended, since their states take much memory.
func (r *rewriter) unlog(o *opening) {
	for _, w := range o.ways {
		if w.serial < len(r.wayLog) && r.wayLog[w.serial] == o {
			r.wayLog[w.serial] = nil
		}
	}
}

func (r *rewriter) addWay(o *opening, exit *core.Node) {
	o.ways, r.wayLog = append(o.ways, way{exit, r.State, len(r.wayLog)}), append(r.wayLog, o)
}

// runOff records the way off the end of a list, if control gets there.
func (r *rewriter) runOff(o *opening) {
	if !r.ended {
		r.addWay(o, nil)
	}
}

// leave makes a node the exit from a region, or the return from the function if that is nil.
func (r *rewriter) leave(n, target *core.Node) *core.Node {
	if target == nil {
		r.outermost.exit = 0
		return r.add(n)
	}
	if n.Op == core.Return {
		return r.leaveWith(n, target, n.Args[0])
	}
	n.Target = target
	r.addWay(r.openings[target], n)
	r.outermost = r.outermost.with(outermost{math.MaxInt32, target.ID, target.ID})
	return r.add(n)
}

// leaveWith is leave with a new node, at the place of another.
func (r *rewriter) leaveWith(at, target, x *core.Node) *core.Node {
	r.placeAt(at)
	if target == nil {
		return r.leave(r.build.New(core.Return, types.Never, x), nil)
	}
	return r.leave(r.build.New(core.Exit, types.Never, x), target)
}

// cut takes a region's list off the end of the output.
func (r *rewriter) cut(o *opening) []*core.Node {
	list := slices.Clone(r.out[o.start:])
	r.out, r.ended = r.out[:o.start], false
	return list
}

// meet makes current what all ways out of a region agree on. The values that they give escape.
func (r *rewriter) meet(o *opening) {
	var junction known.Junction
	for _, w := range o.ways {
		r.State = w.state
		r.Escape(w.value())
		r.Join(&junction)
	}
	r.State = junction.State
}

// resultOf gives the value of a region that has been closed as n: one that all its ways give, or else n.
func (r *rewriter) resultOf(o *opening, n *core.Node) *core.Node {
	if n.Type == types.Void {
		return core.Nothing
	}
	if !r.learns || len(o.ways) == 0 || o.node.Deferred() {
		return n
	}
	first := o.ways[0].value()
	if (first.IsConst() || r.inScope(first)) && !slices.ContainsFunc(o.ways, func(w way) bool { return !known.Same(w.value(), first) }) {
		return r.passed(first, o.node)
	}
	if n.Type.Kind() == types.KindUnion && len(o.ways) <= mostWays {
		r.Narrow(n, r.membersGiven(o))
	} else if known.IsCondition(n.Type) && len(o.ways) <= mostWays {
		ways := make([]known.Way, len(o.ways))
		for i, w := range o.ways {
			ways[i] = known.Way{State: w.state, Value: w.value()}
		}
		r.Imply(n, ways)
	}
	return n
}

// mostWays bounds the ways out of a region whose values are looked at one by one.
const mostWays = 16

func (r *rewriter) membersGiven(o *opening) *types.Type {
	met := r.State
	var members []*types.Type
	for _, w := range o.ways {
		r.State = w.state
		if members = append(members, r.Members(w.value())); members[len(members)-1] == o.node.Type {
			members = members[len(members)-1:]
			break
		}
		r.exitMembers[w.exit] = members[len(members)-1]
	}
	r.State = met
	return types.Union(members...)
}

// close adds a region whose lists are in place, and whose ways are all recorded.
func (r *rewriter) close(o *opening) *core.Node {
	r.meet(o)
	r.finish(o)
	return r.resultOf(o, o.node)
}

// finish is close for a region whose ways have met.
func (r *rewriter) finish(o *opening) {
	n := o.node
	if len(o.ways) == 0 && n.Op != core.Try {
		n.Type = types.Never
	}
	n.Frame, r.lastInside[n] = r.owners[n], int32(r.build.Count())
	if !r.keepsDeferred {
		n.Modifiers &^= syntax.NoComptime
	}
	r.restore(o)
	r.add(n)
}

func (r *rewriter) block(old *core.Node) *core.Node {
	start := r.checkpoint()
	o := r.openCopy(old)
	r.list(old.Body())
	if old.Frame || old.Type != types.Void {
		if result := r.attemptBlock(o, start); result != nil {
			return result
		}
	}
	return r.closeBlock(o)
}

// closeBlock ends a block, which needs no region of its own if control leaves it only at its end.
func (r *rewriter) closeBlock(o *opening) *core.Node {
	r.runOff(o)
	n, result := o.node, core.Nothing
	kept := r.owners[n] || n.Deferred() && r.keepsDeferred
	switch {
	case !kept && len(o.ways) == 0:
	case !kept && len(o.ways) == 1 && isAtEnd(o.ways[0], r.out):
		r.out, result = r.takeWay(o.ways[0], r.out)
		r.ended = false
	case !kept && r.narrowExits(o):
		r.meet(o)
		inner := r.out[len(r.out)-1]
		result = r.resultOf(o, inner)
	default:
		n.Arms[0] = r.cut(o)
		return r.close(o)
	}
	r.restore(o)
	return r.named(result, n, result.ID > n.ID)
}

func isAtEnd(w way, list []*core.Node) bool {
	return w.exit == nil || len(list) > 0 && w.exit == list[len(list)-1]
}

// takeWay goes on from the only way out of a list, which is at its end. It gives the list without its exit, and the value.
func (r *rewriter) takeWay(w way, list []*core.Node) ([]*core.Node, *core.Node) {
	r.State = w.state
	if w.exit != nil {
		list = list[:len(list)-1]
	}
	return list, w.value()
}

// narrowExits makes the exits from a block leave the region that ends it, if they are all inside that, which is then last.
// So the `return`s of an inlined function become the `yield`s of its last `if`, and `break` leaves its `loop`.
func (r *rewriter) narrowExits(o *opening) bool {
	list, ways, given := r.out[o.start:], o.ways, core.Nothing
	if last := ways[len(ways)-1]; isAtEnd(last, list) {
		list, given = r.takeWay(last, list)
		ways = ways[:len(ways)-1]
	}
	if len(list) == 0 || !list[len(list)-1].IsRegion() {
		return false
	}
	inner := list[len(list)-1]
	isOutside := func(w way) bool { return w.exit.ID < inner.ID || w.exit.ID >= r.lastInside[inner] }
	switch {
	case inner.Op == core.Try || slices.ContainsFunc(ways, isOutside):
		return false
	case inner.Type == types.Never:
		inner.Type = o.node.Type
	case inner.Type != o.node.Type, inner.Type != types.Void && given != inner:
		return false
	}
	for _, w := range ways {
		w.exit.Target = inner
	}
	// It has more ways out now.
	r.Imply(inner, nil)
	if isLabelled(o.node) && !isLabelled(inner) {
		inner.Name, inner.Temporary = o.node.Name, false
	}
	r.out, r.ended = r.out[:o.start+len(list)], false
	return true
}

// isLabelled reports whether a region has a name that the program's author chose.
func isLabelled(region *core.Node) bool {
	_, numbered := region.Name.Number()
	return region.Name != 0 && !numbered && !region.Temporary
}
