package recur

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// wayOut is one place outside a frame that its blocks may leave to.
type wayOut struct {
	// target is nil for a `return` from the function around the frame.
	target *core.Node
	result *types.Type
	// slot carries the result out. It is nil for void.
	slot *core.Node
}

// lifting is one frame on its way to being a function.
type lifting struct {
	frame    *core.Node
	function *core.Func
	ways     []wayOut
	// leaving holds 0, or one more than the index of the way that is being taken.
	leaving *core.Node
	// captured is the outer registers that are passed in, and paramFor gives the parameter for each.
	captured []*core.Node
	paramFor map[*core.Node]*core.Node
}

// lift turns a frame into a function, and itself into the first call of that.
func (r *resolver) lift(frame *core.Node) {
	tail, function := r.tailCalls(frame), r.recurs[frame][0].Func
	delete(r.recurs, frame)
	params := slices.Clone(frame.Body()[:frame.Passed])
	var args []*core.Node
	for _, param := range params {
		args = append(args, param.Args[0])
		param.Op, param.Args = core.Param, nil
	}
	postponed := postponeReturnCalls(frame)
	boundary, outside := flow.BoundaryOf(frame), core.BuilderAt(frame)
	l := &lifting{frame: frame, function: function, captured: boundary.Inputs, paramFor: map[*core.Node]*core.Node{}}
	l.findWays(boundary.Exits, outside, r.program)
	for _, outer := range l.captured {
		l.paramFor[outer] = outside.New(core.Param, outer.Type)
		l.paramFor[outer].Name, l.paramFor[outer].At = outer.Name, outer.At
		params = append(params, l.paramFor[outer])
	}
	for _, param := range params {
		function.Params = append(function.Params, param.Type)
	}
	function.Result = frame.Type
	r.program.AddFunc(function)

	inside := l.body(boundary, tail)
	r.liftAll(inside)
	settleReturnCalls(inside)
	function.Body = flow.Settle(function, params, inside)

	call := outside.Call(function, append(args, l.captured...)...)
	call.Modifiers, call.Replaces = frame.Modifiers, frame.Replaces
	l.dispatch(outside)
	outside.Leave(frame, call)
	frame.Arms[0], frame.Passed = postponed.around(outside.List), 0
}

func (l *lifting) findWays(exits []*core.Node, outside *core.Builder, program *core.Program) {
	for _, exit := range exits {
		if l.wayOf(exit) >= 0 {
			continue
		}
		if l.leaving == nil {
			l.leaving = outside.Variable(types.I64, program.Symbols.Intern("leaving"))
			l.leaving.Target = l.frame
			l.captured = append(l.captured, l.leaving)
		}
		w := wayOut{target: targetOf(exit), result: exit.Args[0].Type}
		if w.result != types.Void {
			w.slot = outside.Variable(w.result, program.Symbols.Intern("leaving_with"))
			w.slot.Target = l.frame
			l.captured = append(l.captured, w.slot)
		}
		l.ways = append(l.ways, w)
	}
}

func targetOf(exit *core.Node) *core.Node {
	if exit.Op == core.Return {
		return nil
	}
	return exit.Target
}

func (l *lifting) wayOf(exit *core.Node) int {
	return slices.IndexFunc(l.ways, func(w wayOut) bool { return w.target == targetOf(exit) })
}

// body gives the function's code: the frame's, with its ties to the outside cut.
func (l *lifting) body(boundary flow.Boundary, tail map[*core.Node]bool) []*core.Node {
	frame, list := l.frame, l.frame.Body()[l.frame.Passed:]
	l.rehome(list, boundary.OuterAllocs)
	sites, own := map[*core.Site]*core.Site{}, l.ownSite(list)
	core.Walk(list, func(n *core.Node) {
		n.Via = core.Reroot(n.Via, own, nil, sites)
		n.Substitute(l.paramFor)
	})
	leaves := map[*core.Node]bool{}
	for _, exit := range boundary.Exits {
		leaves[exit] = true
	}
	return core.Rewrite(list, func(n *core.Node) []*core.Node {
		switch {
		case leaves[n]:
			return l.startUnwinding(n)
		case n.Op == core.Exit && n.Target == frame:
			n.Op, n.Target = core.Return, nil
		case n.IsReturnCall() && n.Target == frame:
			n.Target = nil
		case n.Op == core.Recur && n.Target == frame:
			return l.callAgain(n, tail[n])
		}
		return nil
	})
}

// ownSite finds the call that expanded the frame, which a real call now stands for.
func (l *lifting) ownSite(list []*core.Node) *core.Site {
	var own *core.Site
	core.Walk(list, func(n *core.Node) {
		for site := n.Via; site != nil && own == nil; site = site.Parent {
			if site.At == l.frame.At && site.Parent == l.frame.Via {
				own = site
			}
		}
	})
	return own
}

// rehome gives the frame's stack memory to the function. What a block allocates belongs to the
// block's writer, and outlives the function, so it moves to the heap if a pointer to it may be kept.
func (l *lifting) rehome(list, outerAllocs []*core.Node) {
	escapes := flow.EscapesIn(list)
	core.Walk(list, func(n *core.Node) {
		if n.Op == core.StackAlloc && n.Target == l.frame {
			n.Target = nil
		}
	})
	for _, alloc := range outerAllocs {
		alloc.Target = nil
		if escapes[alloc] == flow.Escaped {
			alloc.Op, alloc.Builtin = core.HeapAlloc, nil
		}
	}
}

func (l *lifting) startUnwinding(exit *core.Node) []*core.Node {
	i, out := l.wayOf(exit), core.BuilderAt(exit)
	if slot := l.ways[i].slot; slot != nil {
		out.Store(l.paramFor[slot], exit.Args[0])
	}
	out.Store(l.paramFor[l.leaving], core.NewConst(types.I64, value.Int(int64(i)+1)))
	l.giveUp(out)
	return out.List
}

// giveUp returns from the function with a value that nothing will look at.
func (l *lifting) giveUp(out *core.Builder) {
	result := core.Nothing
	if t := l.function.Result; t != types.Void {
		result = out.Convert(out.Load(out.Variable(t, 0)), t)
	}
	out.Leave(nil, result)
}

func (l *lifting) callAgain(n *core.Node, tail bool) []*core.Node {
	n.Op, n.Target, n.Func = core.Call, nil, l.function
	for _, outer := range l.captured {
		n.Args = append(n.Args, l.paramFor[outer])
	}
	out := core.BuilderAt(n)
	out.List = []*core.Node{n}
	if l.leaving != nil && !tail {
		out.When(out.Load(l.paramFor[l.leaving]), func() { l.giveUp(out) })
	}
	return out.List
}

// dispatch takes the way out that the function asked for, if any.
func (l *lifting) dispatch(out *core.Builder) {
	for i, w := range l.ways {
		taken := out.Apply(builtin.Lookup("equal"), types.I1, out.Load(l.leaving), core.NewConst(types.I64, value.Int(int64(i)+1)))
		out.When(taken, func() {
			result := core.Nothing
			if w.slot != nil {
				result = out.Convert(out.Load(w.slot), w.result)
			}
			out.Leave(w.target, result)
		})
	}
}
