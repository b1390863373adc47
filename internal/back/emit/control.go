package emit

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

func (e *emitter) region(n *core.Node) {
	// Whether it needs a name shows only in what it holds, but a name has to be made before that.
	p := &e.here.plans[n.ID]
	p.labelled = true
	label := e.result(n)
	p.labelled = false

	var value syntax.Expr
	switch n.Op {
	case core.If:
		value = e.conditional(n.Args[0], n.Arms, n)
	case core.Switch:
		value = e.switchCall(n)
	case core.Loop:
		value = e.withBlock("loop", n)
	case core.Try:
		e.bind(label, nil, e.withBlock("try", n, e.typeExpr(n.Args[0].Cells[0].Type())))
		return
	default:
		block := e.scope(func() { e.list(withoutLastExit(n.Body(), n), n) })
		block.Keyword, value = true, block
	}
	var declared syntax.Expr
	if n.Type != types.Void && n.Type != types.Never {
		declared = e.declaredType(n.Type)
	} else if !p.labelled {
		label.unused, label = true, nil
	}
	e.bind(label, declared, value).Location = e.location(n)
}

// conditional writes an `if`, whose `yield`s leave the first of its chain.
func (e *emitter) conditional(condition *core.Node, arms [][]*core.Node, first *core.Node) *syntax.If {
	out := &syntax.If{Condition: e.operand(condition), Then: e.branch(arms[0], first)}
	if next, nextArms := e.elseIf(arms[1]); next != nil {
		inner := e.conditional(next.Args[0], nextArms, first)
		e.options.Origins.note(inner, next)
		out.Else = inner
	} else {
		out.Else = e.branch(arms[1], first)
	}
	return out
}

// elseIf gives the `if` that is all of a branch, and its arms, if nothing leaves it but to the outside.
// What follows a guard counts as its first arm, from where the folder has hoisted it.
func (e *emitter) elseIf(list []*core.Node) (next *core.Node, arms [][]*core.Node) {
	e.here.shorten(list)
	for i, n := range list {
		switch {
		case n.Op == core.If && n.Type == types.Never:
			return n, n.Arms
		case isGuard(n) && core.Diverges(list):
			return n, [][]*core.Node{list[i+1:], n.Arms[1]}
		case !e.here.plans[n.ID].implied:
			return nil, nil
		}
	}
	return nil, nil
}

// isGuard reports whether n is an `if` that does nothing but leave when its condition is false.
func isGuard(n *core.Node) bool {
	if n.Op != core.If || len(n.Arms[0]) > 0 || !core.Diverges(n.Arms[1]) {
		return false
	}
	return !core.Any(n.Arms[1], func(inner *core.Node) bool { return inner.Op == core.Exit && inner.Target == n })
}

func (e *emitter) branch(list []*core.Node, region *core.Node) *syntax.Block {
	return e.scope(func() {
		e.list(list, region)
		if !core.Diverges(list) {
			e.bind(nil, nil, e.callBuiltin("yield"))
		}
	})
}

// withBlock gives the call of a built-in that takes a region's list as its trailing block.
func (e *emitter) withBlock(builtin string, n *core.Node, args ...syntax.Expr) *syntax.Call {
	call := e.callBuiltin(builtin, append(args, e.scope(func() { e.list(n.Body(), nil) }))...)
	call.Trailing = 1
	return call
}

// returnCall stands for a call and the `return` that follows it.
func (e *emitter) returnCall(n *core.Node) {
	var args []syntax.Expr
	if n.Op == core.Call {
		args = append(args, e.use(e.callee(n.Func)))
	}
	call := e.callBuiltin("return.call", append(args, e.operands(n.Args)...)...)
	call.Modifiers = e.callModifiers(n) &^ syntax.Terminating
	e.bind(nil, nil, call).Location = e.location(n)
}

func (e *emitter) exit(n, innermost *core.Node) {
	var args []syntax.Expr
	if n.Args[0].Type != types.Void {
		args = append(args, e.operand(n.Args[0]))
	}
	switch {
	case n.Op == core.Return:
		e.bind(nil, nil, e.callBuiltin("return", args...))
	case n.Target == innermost:
		e.bind(nil, nil, e.callBuiltin("yield", args...))
	default:
		p := &e.here.plans[n.Target.ID]
		p.labelled = true
		e.bind(nil, nil, e.callBuiltin("yield.to", append([]syntax.Expr{p.name.use}, args...)...))
	}
}
