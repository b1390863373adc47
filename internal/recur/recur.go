// Package recur removes the recursion from calls that the checker expanded in place.
//
// An expanded call is a Frame block that starts with Index copies of its run-time arguments.
// If each Recur of it is in tail position, it becomes a loop. Otherwise it becomes a function, whose
// extra parameters are the registers that its blocks use, and whose ways out unwind explicitly.
package recur

import (
	"slices"

	"doir/internal/core"
	"doir/internal/source"
	"doir/internal/syntax"
	"doir/internal/types"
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
		if n.IsRegion() {
			n.Body, n.Else = slices.DeleteFunc(n.Body, (*core.Node).IsConst), slices.DeleteFunc(n.Else, (*core.Node).IsConst)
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
	r.liftAll(list)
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
	calls, last := map[*core.Node]bool{}, map[*core.Node]bool{frame: true}
	var search func(region *core.Node, list []*core.Node)
	search = func(region *core.Node, list []*core.Node) {
		for i, n := range list {
			isLast := false
			if rest := list[i+1:]; len(rest) == 0 {
				isLast = region.Op != core.Loop && last[region] && frame.Type == types.Void
			} else if rest[0].Op == core.Exit {
				isLast = last[rest[0].Target] && (rest[0].Args[0] == n || frame.Type == types.Void)
			}
			if n.Op == core.Recur && n.Target == frame && isLast {
				calls[n] = true
			} else if n.IsRegion() && n.Op != core.Try {
				// A frame that is really recursive may come back to a call of its own.
				last[n] = isLast && r.recurs[n] == nil
				search(n, n.Body)
				search(n, n.Else)
			}
		}
	}
	search(frame, frame.Body)
	return calls
}

// rewrite replaces each node in a list, at any depth, with those that replace gives, unless that is nil.
func rewrite(list []*core.Node, replace func(*core.Node) []*core.Node) []*core.Node {
	var out []*core.Node
	for _, n := range list {
		if nodes := replace(n); nodes != nil {
			out = append(out, nodes...)
		} else {
			if out = append(out, n); n.IsRegion() {
				n.Body, n.Else = rewrite(n.Body, replace), rewrite(n.Else, replace)
			}
		}
		if core.Diverges(out) {
			break
		}
	}
	return out
}

// code is a list being written, all of whose nodes take one place in the source.
type code struct {
	nodes []*core.Node
	at    source.Span
	via   *core.Site
}

func codeAt(n *core.Node) *code { return &code{at: n.At, via: n.Via} }

func (c *code) add(op core.Op, t *types.Type, args ...*core.Node) *core.Node {
	n := &core.Node{Op: op, Type: t, At: c.at, Via: c.via, Args: args, Detail: &core.Detail{}}
	c.nodes = append(c.nodes, n)
	return n
}

func (c *code) exit(target, result *core.Node) {
	if target == nil {
		c.add(core.Return, types.Never, result)
	} else {
		c.add(core.Exit, types.Never, result).Target = target
	}
}

// slot allocates a variable for a type. Memory holds no bool, so that is kept as an i1.
func (c *code) slot(t *types.Type, name syntax.Symbol, owner *core.Node) *core.Node {
	if t == types.Bool {
		t = types.I1
	}
	slot := c.add(core.StackAlloc, types.Pointer(t), core.TypeConst(t))
	slot.Name, slot.Target = name, owner
	return slot
}

func (c *code) store(slot, x *core.Node) {
	if x.Type == types.Bool {
		x = c.add(core.Convert, types.I1, x)
	}
	c.add(core.Store, types.Void, slot, x)
}

func (c *code) load(slot *core.Node, t *types.Type) *core.Node {
	x := c.add(core.Load, slot.Type.Elem(), slot)
	if t == types.Bool {
		return c.add(core.Convert, t, x)
	}
	return x
}
