package check

import (
	"cmp"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// replacingCall is the call that a `return.call` makes.
type replacingCall struct {
	callee string
	result *types.Type
	at     source.Span
}

// returnCall checks `return.call(f, …)`, as a call and a `return` of its result.
func (c *checker) returnCall(outer *callSite) operand {
	t := c.view.scope.fn.result
	allowed := c.mayReplace(t, outer)
	callee, call := c.replacingCallee(outer)
	start := len(c.out.nodes)
	x := c.dispatch(callee, call, want{})
	if !allowed {
		return c.leaveWith(nil, nil, outer)
	}
	gives := resultType(x)
	if n := callAmong(c.out.nodes[start:], call.at); n != nil {
		// The callee returns for both, so a trace shows no return here.
		defer func(traced *activation) { t.traced = traced }(t.traced)
		t.traced = nil
		// A terminating function that is expanded has to be there to fault if it comes back.
		if !c.out.ended || n.Type == types.Never {
			n.Tail, n.Replaces, n.Target = !n.Frame, true, t.region
			c.unit.recurs = c.unit.recurs || n.Frame || t.region != nil
		}
		if n.Op == core.Call {
			gives = n.Func.Result
		} else if c.out.ended {
			gives = cmp.Or(call.result, types.Void)
		}
	}
	replacing := replacingCall{call.name, gives, callee.at}
	switch {
	case gives == nil:
	case t.declared != nil && !c.hasResult(replacing, t.declared):
		x = invalid
	case t.declared == nil && c.dead == t.dead:
		t.replacedBy = append(t.replacedBy, replacing)
	}
	if !c.out.ended {
		c.leave(t, x, call.at)
	}
	return operand{static: unreached{}, at: call.at}
}

// mayReplace reports whether a `return.call` here can leave a function, and else says why not.
func (c *checker) mayReplace(t *target, call *callSite) bool {
	switch {
	case t == nil:
		c.errorHelp(call.at, "call the function plainly", "`return.call` is not inside a function")
	case t.closed || t.unit != c.unit:
		c.errorHelp(call.at, "run the block before the code that wrote it has ended", "this block outlives what its `return.call` leaves")
	case t.catching != c.catching:
		c.report(diag.Diagnostic{
			At:      call.at,
			Message: "`return.call` cannot be used inside `try`, which has to outlast the call",
			Help:    "call the function plainly and `return` its result, or move this out of the `try`",
			Notes:   []diag.Note{{At: c.catching.At, Message: "the `try` is here"}},
		})
	default:
		return true
	}
	return false
}

// replacingCallee gives the function of a `return.call`, and the call of it.
func (c *checker) replacingCallee(outer *callSite) (operand, *callSite) {
	callee, call := c.value(&outer.args[0]), *outer
	call.name, call.args, call.replaces = c.spelling(callee.at), outer.args[1:], true
	call.modifiers &^= syntax.Terminating
	if b, ok := callee.static.(builtinFunc); ok && b.Form != core.NoForm {
		callee = c.errorHelp(callee.at, "use it plainly, and `return` its result", "`return.call` needs a function, and `%s` is not one", b.Name)
	}
	return callee, &call
}

// resultType gives the type that a function would have to return a value, or nil if the value is no run-time one.
func resultType(x operand) *types.Type {
	switch {
	case x.node == nil || x.node.Type == types.Never:
		return nil
	case x.node.Type == types.Bool:
		return types.I1
	}
	return x.node.Type
}

// callAmong finds the node of the call at a place. A built-in has none, nor has a call that is already evaluated.
func callAmong(nodes []*core.Node, at source.Span) *core.Node {
	for _, n := range slices.Backward(nodes) {
		if n.At == at && (n.Op == core.Call || n.Op == core.CallValue || n.Frame && n.IsRegion()) {
			return n
		}
	}
	return nil
}

// checkReplacing holds a function's `return.call`s to the result that has been inferred for it.
func (c *checker) checkReplacing(t *target, result *types.Type) {
	for _, call := range t.replacedBy {
		c.hasResult(call, result)
	}
}

func (c *checker) hasResult(call replacingCall, result *types.Type) bool {
	if call.result == result || call.result == types.Invalid || result == types.Invalid {
		return true
	}
	c.errorHelp(call.at, "give both the same result, or call it plainly and `return`",
		"`return.call` needs a function that returns `%s`, as this one does, but `%s` returns `%s`", result, call.callee, call.result)
	return false
}

func isForm(x operand, form core.Form) bool {
	b, ok := x.static.(builtinFunc)
	return ok && b.Form == form
}
