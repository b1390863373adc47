package join

import (
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// outline is what joining needs to know of one body.
type outline struct {
	tails []tail
	// dissolved holds the blocks that nothing leaves at their end once the tail calls are jumps.
	dissolved map[*core.Node]bool
	// isSealed says that the body cannot be joined to another: there is none, or it matters when its stack memory ends.
	isSealed bool
}

// tail is a direct tail call. Depth counts the regions around it that are not dissolved.
type tail struct {
	call   *core.Node
	depth  int
	inLoop bool
}

func isTail(n *core.Node) bool { return (n.Op == core.Call || n.Op == core.CallValue) && n.Tail }

func isJump(n *core.Node) bool {
	return n.Op == core.Call && n.Tail && n.Type != types.Never && !n.Deferred() && !n.Modifiers.Has(syntax.NoInline)
}

func outlineOf(body *core.Body) *outline {
	if body == nil {
		return &outline{isSealed: true}
	}
	for _, exposure := range flow.EscapesIn(body.Nodes) {
		if exposure == flow.Escaped {
			return &outline{isSealed: true}
		}
	}
	o := &outline{dissolved: map[*core.Node]bool{}}
	o.findDissolved(body.Nodes, map[*core.Node]bool{})
	o.findTails(body.Nodes, tail{})
	return o
}

// findDissolved reports whether control stops short of the end of a list. Left gains the regions that have an exit.
func (o *outline) findDissolved(list []*core.Node, left map[*core.Node]bool) (stops bool) {
	for _, n := range list {
		if n.Op == core.Exit {
			left[n.Target] = true
		}
		for i := range n.ArmCount() {
			if o.findDissolved(n.Arms[i], left) && n.Op == core.Block && !left[n] && !n.Deferred() {
				o.dissolved[n] = true
			}
		}
		if o.ends(n) {
			return true
		}
	}
	return false
}

// ends reports whether what follows a node in its list is of no interest.
func (o *outline) ends(n *core.Node) bool {
	return n.Type == types.Never || isTail(n) || n.Op == core.Block && o.dissolved[n]
}

func (o *outline) findTails(list []*core.Node, here tail) {
	for _, n := range list {
		if here.call = n; isJump(n) {
			o.tails = append(o.tails, here)
		}
		for i := range n.ArmCount() {
			inner := here
			if !o.dissolved[n] {
				inner.depth, inner.inLoop = here.depth+1, here.inLoop || n.Op == core.Loop
			}
			o.findTails(n.Arms[i], inner)
		}
		if o.ends(n) {
			return
		}
	}
}
