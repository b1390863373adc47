package emit

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// switchCall writes a Switch in the plainest of its forms that fits.
func (e *emitter) switchCall(n *core.Node) *syntax.Call {
	args := []syntax.Expr{e.operand(n.Args[0])}
	if cases := n.Cases; cases.Type.Kind() == types.KindUnion {
		for arm := range cases.Keys {
			args = append(args, e.typeExpr(cases.Member(arm)))
		}
	} else if !cases.AreNumbered() {
		args = append(args, e.keysOf(cases))
	}
	for _, arm := range n.Arms {
		args = append(args, e.branch(arm, n))
	}
	call := e.callBuiltin("switch", args...)
	call.Trailing = uint32(len(n.Arms))
	return call
}

// keysOf binds the list of a Switch's keys.
func (e *emitter) keysOf(cases *core.Cases) *syntax.Name {
	items := make([]syntax.Item, len(cases.Keys))
	for i := range items {
		items[i].Value = e.spellOut(cases.Type, cases.Keys[i:i+1])
	}
	keys := e.register("keys")
	e.bind(keys, e.declaredType(types.List(cases.Type)), &syntax.Aggregate{Items: items})
	return e.use(keys)
}
