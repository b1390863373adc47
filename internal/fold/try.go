package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/fold/known"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// try writes a Try inside a block, which a throw that it surely catches leaves instead.
func (r *rewriter) try(old *core.Node) *core.Node {
	whole := r.openCopy(old)
	whole.node.Op, whole.node.Args, whole.node.Modifiers = core.Block, nil, 0
	start := r.checkpoint()
	o := r.openCopy(old)
	mayGo := r.learns && !r.deferred
	isOrigin := mayGo && r.from.bodyFacts().origins[old]
	if mayGo && !isOrigin {
		o.shortcut = whole.node
	}
	r.tries = append(r.tries, o)
	r.guards++
	r.list(old.Body())
	r.tries = r.tries[:len(r.tries)-1]

	result := core.NewConst(old.Type, make([]value.Cell, old.Type.Cells())...)
	if mayGo && len(o.ways) == 0 {
		o.node.Op, o.node.Type, o.node.Args = core.Block, types.Void, nil
		r.closeBlock(o)
	} else {
		result = r.closeTry(o)
		if worked := r.attemptRegionIf(!isOrigin, o, start); worked != nil {
			result = worked
		}
	}
	if !r.ended {
		r.leaveWith(o.node, whole.node, result)
	}
	return r.closeBlock(whole)
}

func (r *rewriter) closeTry(o *opening) *core.Node {
	if !r.ended {
		r.addWay(o, nil)
		o.caught = o.caught.With(flow.Throwing(types.Void))
	}
	o.node.Arms[0] = r.cut(o)
	r.meet(o)
	r.finish(o)
	if r.learns && len(o.caught.Types) > 0 {
		r.Narrow(o.node, types.Union(o.caught.Types...))
	}
	return o.node
}

// mayRaise records the way from here to each `try` that may catch something.
func (r *rewriter) mayRaise(raised flow.Raised) {
	for i := len(r.tries) - 1; i >= 0 && !raised.IsEmpty(); i-- {
		try := r.tries[i]
		var caught flow.Raised
		if caught, raised = raised.Split(try.node); caught.IsEmpty() {
			continue
		}
		if try.caught = try.caught.With(caught); len(try.ways) == 0 || try.ways[len(try.ways)-1].state != r.State {
			r.addWay(try, nil)
		}
	}
}

func (r *rewriter) throw(n *core.Node) *core.Node {
	if n.Args[1].Op != core.Try {
		n.Args[1] = core.Nothing
	}
	x := n.Args[0]
	if content := known.Content(x); content != nil && content.Type != types.Void && content.Type.Kind() != types.KindUnion {
		x = content
	}
	if try := r.catcherOf(x); try != nil && try.shortcut != nil && !n.Deferred() {
		return r.leaveWith(n, try.shortcut, r.converted(n, x, try.node.Type))
	}
	return r.stay(n)
}

// catcherOf gives the innermost `try` that may catch a value, if it surely does.
func (r *rewriter) catcherOf(x *core.Node) *opening {
	raised := r.thrownTypes(x)
	for _, try := range slices.Backward(r.tries) {
		caught, passed := raised.Split(try.node)
		if caught.IsEmpty() {
			continue
		}
		if passed.IsEmpty() && types.Converts(x.Type, try.node.Type) {
			return try
		}
		break
	}
	return nil
}

func (r *rewriter) thrownTypes(x *core.Node) flow.Raised {
	if x.Type.Kind() == types.KindUnion {
		return flow.Throwing(r.Members(x))
	}
	return flow.Throwing(x.Type)
}
