package join

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
)

const (
	// deepestSplice is how far code may be indented by being written where its only jump is.
	deepestSplice = 8
	// deepestLoops bounds the nesting of loops, each level of which takes a pass over what it holds.
	deepestLoops = 24
)

// segment is one function's code. Without a function it is the start of the body, or a choice among its jumps.
type segment struct {
	function *core.Func
	outline  *outline
	out, in  []*jump
	// part holds it in the sequence that is being laid out, within depth regions.
	part  *part
	depth int
}

// jump leads from one segment to another. Its call is nil if its segment has no function.
type jump struct {
	tail
	from, to *segment
	// A jump is settled once it is spliced, so that its target is written in its place, or has a label to leave.
	spliced bool
	label   *label
	// choice, if not 0, is what it tells the choice that it goes by way of.
	choice int
}

func (j *jump) isSettled() bool { return j.spliced || j.label != nil }

// label is the end of a block.
type label struct {
	block *core.Node
	// call is the latest that has become a jump to it.
	call *core.Node
}

// part is an item of a sequence: a segment with all that is spliced into it, or else a loop.
type part struct {
	segment *segment
	loop    []*part
	// before ends where the part starts, and again where one pass of a loop ends.
	before, again label
	// index is its place in the sequence, and earliest that of the first part that jumps to it.
	index, earliest int
}

// graph is the segments of one body. The first is its start.
type graph []*segment

func link(from, to *segment, at tail) *jump {
	j := &jump{tail: at, from: from, to: to}
	from.out, to.in = append(from.out, j), append(to.in, j)
	return j
}

func (p *Plan) graphFrom(root *core.Func) graph {
	g, segments := graph{{}}, map[*core.Func]*segment{}
	segmentOf := func(f *core.Func) *segment {
		if segments[f] == nil {
			segments[f] = &segment{function: f, outline: p.outline(f)}
			g = append(g, segments[f])
		}
		return segments[f]
	}
	link(g[0], segmentOf(root), tail{})
	for i := 1; i < len(g); i++ {
		for _, t := range g[i].outline.tails {
			if p.joins(root, t.call) {
				link(g[i], segmentOf(t.call.Func), t)
			}
		}
	}
	return g
}

// nested lays the graph out with a loop for each of its cycles.
func (g graph) nested() []*part { return sequence(g[0], 0) }

// flat lays it out as one loop that chooses where to go on.
func (g graph) flat() []*part {
	loop := &part{index: 1}
	g[0].out[0].label = &loop.before
	loop.fill(g[1:], g[0].out, deepestLoops)
	return []*part{{segment: g[0]}, loop}
}

func unsettled(jumps []*jump) []*jump {
	return slices.DeleteFunc(slices.Clone(jumps), (*jump).isSettled)
}

func successors(s *segment) (next []*segment) {
	for _, j := range s.out {
		if !j.isSettled() {
			next = append(next, j.to)
		}
	}
	return next
}

// sequence orders all that unsettled jumps reach from a start, so that each jump goes forwards or stays within a loop.
func sequence(start *segment, loops int) (parts []*part) {
	var groups [][]*segment
	flow.Components([]*segment{start}, successors, func(group []*segment) { groups = append(groups, slices.Clone(group)) })
	var fills []func()
	for _, group := range slices.Backward(groups) {
		own := &part{index: len(parts), earliest: len(parts)}
		ways, cycles := own.take(group)
		if !cycles && len(ways) == 1 && maySplice(ways[0]) {
			j := ways[0]
			j.spliced, j.to.part, j.to.depth = true, j.from.part, j.from.depth+j.depth
			continue
		}
		for _, j := range ways {
			j.label, own.earliest = &own.before, min(own.earliest, j.from.part.index)
		}
		if parts = append(parts, own); cycles {
			fills = append(fills, func() { own.fill(group, ways, loops+1) })
		} else {
			own.segment = group[0]
		}
	}
	// By now each jump out of a loop is settled.
	for _, fill := range fills {
		fill()
	}
	return parts
}

// take puts segments in a part. It gives the jumps from outside, and whether there are any within.
func (p *part) take(group []*segment) (ways []*jump, cycles bool) {
	for _, s := range group {
		s.part, s.depth = p, 0
	}
	for _, s := range group {
		for _, j := range unsettled(s.in) {
			if j.from.part == p {
				cycles = true
			} else {
				ways = append(ways, j)
			}
		}
	}
	return ways, cycles
}

func maySplice(j *jump) bool {
	return j.from.part.segment != nil && !j.inLoop && j.from.depth+j.depth <= deepestSplice
}

// fill lays out the inside of a loop. Its heads are where the ways from outside lead, and a jump to one starts a new pass.
func (p *part) fill(group []*segment, ways []*jump, loops int) {
	entered := map[*segment][]*jump{}
	for _, j := range ways {
		entered[j.to] = append(entered[j.to], j)
	}
	heads := slices.DeleteFunc(slices.Clone(group), func(s *segment) bool {
		return entered[s] == nil && (loops < deepestLoops || len(unsettled(s.in)) == 1)
	})
	start := &segment{}
	for i, head := range heads {
		back := unsettled(head.in)
		for _, j := range back {
			j.label = &p.again
		}
		if len(heads) > 1 {
			for _, j := range append(back, entered[head]...) {
				j.choice = i + 1
			}
		}
		link(start, head, tail{})
	}
	p.loop = sequence(start, loops)
}
