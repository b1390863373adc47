package check

import (
	"fmt"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// depthPass turns a unit's marks into lines that know their depth.
//
// A call's entry reads the depth that its caller set, and keeps it in a register from which all its lines count.
// So nothing has to happen after a call: a throw needs no care, and a tail call stays one.
type depthPass struct {
	c *checker
	// depths has the register of each expanded call that is traced, and under nil that of the unit.
	depths map[*core.Node]*core.Node
	// setters has the node that sets the depth for each call.
	setters map[*core.Node]*core.Node
	// repeated has the frame of each Recur.
	repeated map[*core.Node]*core.Node
}

func intConst(n int64) *core.Node { return core.NewConst(types.I64, value.Int(n)) }

// fillMarks runs the pass on the code of a function, or of the top level. It gives nil if there is no trace.
func (c *checker) fillMarks(f *core.Func, nodes []*core.Node) ([]*core.Node, *depthPass) {
	if c.tracer == nil {
		return nodes, nil
	}
	p := &depthPass{c, map[*core.Node]*core.Node{}, map[*core.Node]*core.Node{}, map[*core.Node]*core.Node{}}
	if f == nil {
		p.depths[nil] = intConst(-1)
	}
	return p.list(nodes, nil), p
}

// list fills in some code, whose innermost traced call is a frame, or nil for the unit.
func (p *depthPass) list(nodes []*core.Node, frame *core.Node) []*core.Node {
	out := make([]*core.Node, 0, len(nodes))
	for _, n := range nodes {
		inner, isCall := frame, n.Op == core.Call || n.Op == core.CallValue || n.Op == core.Recur
		if n.Frame && n.IsRegion() && slices.ContainsFunc(n.Body(), p.isEntry) {
			inner, isCall = n, true
		}
		if m, isMark := p.c.tracer.marks[n]; isMark && !n.IsConst() {
			p.fill(n, m, frame)
		} else if isCall && p.depths[frame] != nil {
			out = append(out, p.setDepth(n, frame))
		}
		for i := range n.ArmCount() {
			n.Arms[i] = p.list(n.Arms[i], inner)
		}
		out = append(out, n)
	}
	return out
}

func (p *depthPass) isEntry(n *core.Node) bool { return p.c.tracer.marks[n].kind == onEntry }

func (p *depthPass) fill(n *core.Node, m mark, frame *core.Node) {
	place := p.c.program.Files.Leading(source.Span{Start: n.At.Start, End: n.At.Start})
	line := append([]*core.Node{
		textConst(fmt.Sprintf("%s:%d:%d", place.File, place.Line, place.Column)), textConst(m.text), textConst(m.shapes),
	}, m.values...)
	deeper := int64(1)
	switch m.kind {
	case onEntry:
		n.Builtin, n.Type, n.Args, p.depths[m.of.frame] = builtin.TraceEnter, types.I64, line, n
		return
	case onReturn:
		// A `return` in a block leaves the function that wrote it, and not the one that runs it.
		frame, deeper = m.of.frame, 0
	}
	if depth := p.depths[frame]; depth != nil {
		n.Builtin, n.Args = builtin.TraceLine, append([]*core.Node{depth, intConst(deeper)}, line...)
	}
}

// setDepth makes the silent line that goes before a call.
func (p *depthPass) setDepth(call, frame *core.Node) *core.Node {
	empty := textConst("")
	setter := core.BuilderAt(call).New(core.Native, types.Void, p.depths[frame], intConst(1), empty, empty, empty)
	setter.Builtin, p.setters[call] = builtin.TraceLine, setter
	if call.Op == core.Recur {
		p.repeated[setter] = call.Target
	} else if call.Replaces {
		p.takePlaceOf(call.Target, setter)
	}
	return setter
}

// takePlaceOf gives a call the depth of the one that it replaces.
func (p *depthPass) takePlaceOf(frame, setter *core.Node) {
	if depth := p.depths[frame]; depth != nil {
		setter.Args[0], setter.Args[1] = depth, intConst(0)
	}
}

// levelTailCalls does that for the calls that have turned out to use no stack, once the body is settled.
func (p *depthPass) levelTailCalls(body *core.Body) {
	if p == nil {
		return
	}
	core.Walk(body.Nodes, func(n *core.Node) {
		if setter := p.setters[n]; setter != nil && n.Op == core.Call && n.Tail {
			p.takePlaceOf(nil, setter)
		} else if frame := p.repeated[n]; frame != nil {
			// A frame whose code is still in this body has become a loop.
			p.takePlaceOf(frame, n)
		}
	})
}
