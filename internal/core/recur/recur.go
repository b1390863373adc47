// Package recur removes the recursion from calls that the checker expanded in place.
//
// An expanded call is a Frame block that starts with Passed copies of its run-time arguments.
// If each Recur of it is in tail position, it becomes a loop. Otherwise it becomes a function, whose
// extra parameters are the registers that its blocks use, and whose ways out unwind explicitly.
//
// Loops are made first, from the inside out, since an inner frame that has become a loop no longer
// stands between an outer frame's Recur and tail position. What is left is lifted from the outside in.
// Either way the frame stays a Block of the same type, so the code that uses its result doesn't change.
package recur

import (
	"maps"
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
)

type resolver struct {
	program *core.Program
	// recurs holds the Recur nodes of each frame that still has any.
	recurs map[*core.Node][]*core.Node
}

// Resolve rewrites a list in place so that it has no Recur. The frame of each must be in the list.
func Resolve(program *core.Program, list []*core.Node) {
	r := resolver{program, map[*core.Node][]*core.Node{}}
	var frames []*core.Node
	core.Walk(list, func(n *core.Node) {
		for i := range n.ArmCount() {
			n.Arms[i] = slices.DeleteFunc(n.Arms[i], (*core.Node).IsConst)
		}
		if n.Frame {
			frames = append(frames, n)
		} else if n.Op == core.Recur {
			r.recurs[n.Target] = append(r.recurs[n.Target], n)
		}
	})
	for _, frame := range slices.Backward(frames) {
		if recurs := r.recurs[frame]; recurs != nil && len(r.tailCalls(frame)) == len(recurs) {
			r.makeLoop(frame)
			delete(r.recurs, frame)
		}
	}
	r.passOutwards(list)
	for _, frame := range slices.Backward(frames) {
		if r.recurs[frame] != nil && frame.Replaces && r.splitOutermost(frame) {
			r.passOutwards(list)
		}
	}
	r.liftAll(list)
	settleReturnCalls(list)
}

// liftAll goes from the outside in, since an inner frame may repeat an outer one.
func (r *resolver) liftAll(list []*core.Node) {
	core.Walk(list, func(n *core.Node) {
		if r.recurs[n] != nil {
			r.lift(n)
		}
	})
}

// tailCalls finds the frame's Recur nodes after which it only gives their result.
func (r *resolver) tailCalls(frame *core.Node) map[*core.Node]bool {
	// A frame that is really recursive may come back to a call of its own.
	calls := flow.TailCallsOfFrame(frame, func(region *core.Node) bool { return r.recurs[region] != nil })
	maps.DeleteFunc(calls, func(n *core.Node, _ bool) bool { return n.Op != core.Recur || n.Target != frame })
	return calls
}
