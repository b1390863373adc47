package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// checkCalleesEarly checks the small functions that a body calls, before it runs at compile time,
// so that they can be expanded in it as they would be at run time.
func (c *checker) checkCalleesEarly(body *core.Body, levels int) {
	core.Walk(body.Nodes, func(n *core.Node) {
		if n.Op != core.Call {
			return
		}
		if callee := c.instances.byCode[n.Func]; callee != nil && callee.progress == waiting && c.isSmallAndSettled(callee.function) {
			c.checkBody(callee)
			if n.Func.Body != nil && levels > 1 {
				c.checkCalleesEarly(n.Func.Body, levels-1)
			}
		}
	})
}

// isSmallAndSettled reports whether checking a function now can evaluate nothing that is still being worked out.
// The call may never be made, and then such a cycle would be no error.
func (c *checker) isSmallAndSettled(f *function) bool {
	const mostExpressions = 200
	count, settled := 0, true
	syntax.Inspect(f.body, func(e syntax.Expr) {
		count++
		if count > mostExpressions {
			settled = false
		} else if name, ok := e.(*syntax.Name); ok {
			parts := c.split(name.Symbol)
			settled = settled && c.isSettled(f.top, name.Symbol) && c.isSettled(f.top, parts.receiver) && c.isSettled(f.top, parts.rest)
		} else if call, ok := e.(*syntax.Call); ok && call.Modifiers.Has(syntax.Comptime) {
			settled = false
		}
	})
	return settled && !f.generic
}

func (c *checker) isSettled(top *topLevel, symbol syntax.Symbol) bool {
	place := top.whole().search(symbol, false)
	if symbol == 0 || place.scope == nil {
		return true
	}
	x := place.entry().value
	switch s := x.static.(type) {
	case *untyped:
		return true
	case *function:
		return !s.generic && !s.modifiers.Has(syntax.Comptime) && c.kindOf(s.signature.Result) != autoParam && s.progress != working
	}
	return x.node != nil && x.node.IsConst() && (x.asType() == nil || !x.asType().Resolving())
}
