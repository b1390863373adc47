package fold

import (
	"doir/internal/core"
	"doir/internal/rt/types"
)

// Journal lists what folding did with each node that it reached, in every copy and every round, but for trials that were wrong.
// Unlike an Observer, it follows the fold whose code is kept. A nil Journal keeps nothing.
type Journal struct {
	Events []Event
}

// Event is one visit to a node.
type Event struct {
	// Node is a copy, since later passes may change the original.
	Node core.Node
	// Value is the constant that it gave, if it has one to tell of.
	Value *core.Node
	// Forwarded says that it gave a register that was there already, or the result of other code.
	Forwarded bool
	// Decided says that it is a branch whose way was known, and Ran that the walker ran it, or a region around it.
	Decided, Ran bool
	// Steps is the cost of a call or a region that was run for its own sake.
	Steps uint64
}

func (j *Journal) length() int {
	if j == nil {
		return 0
	}
	return len(j.Events)
}

func (j *Journal) truncate(length int) {
	if j != nil {
		j.Events = j.Events[:length]
	}
}

func (j *Journal) ran(n *core.Node, steps uint64) {
	if j != nil && (n.Op == core.Call || n.IsRegion()) {
		j.Events = append(j.Events, Event{Node: *n, Ran: true, Steps: steps})
	}
}

// record tells the journal of a node that has just been copied. The events from start on came about within it.
func (r *rewriter) record(old *core.Node, start int) {
	j, event := r.options.Journal, Event{Node: *old}
	within := j.Events[start:]
	if last := len(within) - 1; last >= 0 && within[last].Steps > 0 && within[last].Node.At == old.At {
		event.Ran = true
		for i := range within {
			within[i].Ran = true
		}
	}
	switch result := r.copyOf(old); {
	case result == nil || result.Type == types.Void || r.ended:
	case result.IsConst():
		event.Value = result
	default:
		event.Forwarded = result.At != old.At
	}
	if old.Op == core.If || old.Op == core.Switch {
		event.Decided = r.copyOf(old.Args[0]).IsConst()
	}
	j.Events = append(j.Events, event)
}
