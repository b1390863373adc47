package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/fold/known"
)

// loss is an operation at which the model gives up what it knew of some memory.
type loss struct {
	kind lossKind
	// memory is the node that allocates it.
	memory *core.Node
}

type lossKind uint8

const (
	escape lossKind = iota
	// blindStore is a store at an index that is not known, and blindChange any other change to a collection.
	blindStore
	blindChange
	tooLarge
)

// lossLog has the losses of one body, by the nodes that are being copied. Those outlast a trial of a loop,
// which matters because only the first trial sees the memory go.
type lossLog struct {
	losses map[*core.Node][]loss
	// copies has the latest copy of each node, and originals is the way back.
	copies, originals map[*core.Node]*core.Node
}

func newLossLog() *lossLog {
	return &lossLog{map[*core.Node][]loss{}, map[*core.Node]*core.Node{}, map[*core.Node]*core.Node{}}
}

// performLogged is perform, which also notes what the operation makes the model forget.
func (r *rewriter) performLogged(n, old *core.Node) *core.Node {
	var owned []*known.Object
	for _, arg := range n.Args {
		r.EachObject(arg, func(o *known.Object) {
			if r.Contents(o) != nil {
				owned = append(owned, o)
			}
		})
	}
	r.log.copies[old], r.log.originals[n] = n, old
	result := r.perform(n, old)
	note := func(kind lossKind, memory *core.Node) {
		if l := (loss{kind, r.log.originals[memory]}); l.memory != nil && !slices.Contains(r.log.losses[old], l) {
			r.log.losses[old] = append(r.log.losses[old], l)
		}
	}
	if r.learns && result == n && r.isTooLarge(n) {
		note(tooLarge, n)
	}
	if n.Builtin != nil && core.EffectsOf(n).Has(core.Frees) || r.ended {
		return result
	}
	for _, o := range owned {
		target := r.PlaceOf(n.Args[0])
		isTarget := target != nil && target.Object == o && !isCall(n)
		switch isLost := r.Contents(o) == nil; {
		case isTarget && (n.Op == core.Store && !target.Exact || n.Op == core.ListSet && !n.Args[1].IsConst()):
			note(blindStore, o.Node)
		case isLost && isTarget && core.EffectsOf(n).Has(core.Writes):
			note(blindChange, o.Node)
		case isLost:
			note(escape, o.Node)
		}
	}
	return result
}

// isTooLarge reports whether a node allocates memory of a known size that the model does not follow.
func (r *rewriter) isTooLarge(n *core.Node) bool {
	allocates := n.Op == core.StackAlloc || n.Op == core.HeapAlloc
	if !allocates || hasRegister(n.Args) || n.Deferred() || r.PlaceOf(n) != nil {
		return false
	}
	count, _ := countOf(n.Args[len(n.Args)-1])
	return len(n.Args) == 1 || count >= 0
}

// keepLosses hands the folder what the log says of the copied body.
func (r *rewriter) keepLosses() {
	for old, losses := range r.log.losses {
		n := r.log.copies[old]
		for _, l := range losses {
			r.lossesAt[n] = append(r.lossesAt[n], loss{l.kind, r.log.copies[l.memory]})
		}
	}
}
