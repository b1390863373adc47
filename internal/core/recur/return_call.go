package recur

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// passOutwards makes a `return.call` in a frame that itself replaces its caller replace that caller too.
// A frame that is to be a function keeps its own.
func (r *resolver) passOutwards(list []*core.Node) {
	for i, n := range list {
		if n.Detail != nil && n.Replaces {
			for n.Target != nil && n.Target.Replaces && r.recurs[n.Target] == nil {
				n.Target = n.Target.Target
			}
		}
		if n.IsReturnCall() && i+1 < len(list) && list[i+1].Op == core.Exit {
			if exit := list[i+1]; n.Target == nil {
				exit.Op, exit.Target = core.Return, nil
			} else {
				exit.Target = n.Target
			}
		}
		for arm := range n.ArmCount() {
			r.passOutwards(n.Arms[arm])
		}
	}
}

// splitOutermost is for a frame that replaces its caller and is to be a function. That has to be called
// plainly, since its blocks use the caller. So a new parameter tells its outermost level to hand each
// `return.call` back, for the caller to make. It reports whether there are any.
func (r *resolver) splitOutermost(frame *core.Node) bool {
	isOwn := func(n *core.Node) bool { return n.IsReturnCall() && n.Target == frame }
	if !core.Any(frame.Body(), isOwn) {
		return false
	}
	outermost, tails := core.BuilderAt(frame).New(core.Copy, types.Bool, core.NewConst(types.Bool, value.Truth(true))), r.tailCalls(frame)
	outermost.Name = r.program.Symbols.Intern("outermost")
	for _, again := range r.recurs[frame] {
		passed := outermost
		if !tails[again] {
			passed = core.NewConst(types.Bool, value.Truth(false))
		}
		again.Args = append([]*core.Node{passed}, again.Args...)
	}
	frame.Passed++
	frame.Arms[0] = append([]*core.Node{outermost}, core.Rewrite(frame.Body(), func(call *core.Node) []*core.Node {
		if !isOwn(call) {
			return nil
		}
		b := core.BuilderAt(call)
		b.When(outermost, func() {
			handed := b.Add(b.Clone(call))
			if handed.Target = frame.Target; handed.Type != types.Never {
				b.Leave(frame.Target, handed)
			}
		})
		return append(b.List, call)
	})...)
	return true
}

// settleReturnCalls makes an ordinary call of each `return.call` that replaces only a frame, once the frame's memory has ended.
func settleReturnCalls(list []*core.Node) {
	replaced, owners := map[*core.Node]bool{}, map[*core.Node]bool{}
	core.Walk(list, func(n *core.Node) {
		switch {
		case n.IsReturnCall():
			replaced[n.Target] = true
		case n.Op == core.StackAlloc:
			owners[n.Target] = true
		}
	})
	core.Walk(list, func(n *core.Node) {
		switch {
		case n.IsReturnCall() && n.Target != nil:
			n.Tail, n.Target = false, nil
		case n.Frame && n.IsRegion():
			n.Replaces, n.Target = false, nil
			if replaced[n] && owners[n] {
				endMemoryFirst(n)
			}
		}
	})
}

// endMemoryFirst moves a frame's code and memory to a new frame inside it, and the calls that replace it after that.
func endMemoryFirst(frame *core.Node) {
	p := postpone(frame, func(call *core.Node) bool { return call.Target == frame })
	b := core.BuilderAt(frame)
	inner := b.Emit(core.Block, frame.Type)
	if inner.Type != types.Never {
		b.Leave(frame, inner)
	}
	inner.Frame, inner.Arms[0] = true, frame.Body()
	core.Walk(inner.Body(), func(n *core.Node) {
		if (n.Op == core.StackAlloc || n.Op == core.Exit) && n.Target == frame {
			n.Target = inner
		}
	})
	frame.Arms[0] = p.around(b.List)
}

// postponed is some calls that have been taken out of a frame, to be made when it has been left.
type postponed struct {
	frame *core.Node
	// variables carry their arguments out.
	variables []*core.Node
	calls     []postponedCall
}

type postponedCall struct {
	// way is the block that the frame leaves in place of making the call, and code follows that.
	way  *core.Node
	code []*core.Node
}

// postponeReturnCalls takes out of a frame the calls that replace something around it.
func postponeReturnCalls(frame *core.Node) postponed {
	inside := map[*core.Node]bool{frame: true}
	core.Walk(frame.Body(), func(n *core.Node) { inside[n] = true })
	return postpone(frame, func(call *core.Node) bool { return !inside[call.Target] })
}

func postpone(frame *core.Node, chosen func(call *core.Node) bool) postponed {
	p := postponed{frame: frame}
	frame.Arms[0] = core.Rewrite(frame.Body(), func(call *core.Node) []*core.Node {
		if !call.IsReturnCall() || !chosen(call) {
			return nil
		}
		before, after := core.BuilderAt(call), core.BuilderAt(call)
		for i, arg := range call.Args {
			if !arg.IsConst() && arg.Type != types.Void {
				variable := core.BuilderAt(frame).Variable(arg.Type, arg.Name)
				p.variables = append(p.variables, variable)
				before.Store(variable, arg)
				call.Args[i] = after.Convert(after.Load(variable), arg.Type)
			} else if !arg.IsConst() {
				call.Args[i] = core.Nothing
			}
		}
		if after.Add(call).Type != types.Never {
			after.Leave(call.Target, call)
		}
		way := core.BuilderAt(frame).New(core.Block, types.Void)
		before.Leave(way, core.Nothing)
		p.calls = append(p.calls, postponedCall{way, after.List})
		return before.List
	})
	return p
}

// around puts the calls after some code, which does not run off its end.
func (p postponed) around(code []*core.Node) []*core.Node {
	for _, call := range p.calls {
		call.way.Arms[0] = code
		code = append([]*core.Node{call.way}, call.code...)
	}
	return append(p.variables, code...)
}
