package fold

import (
	"doir/internal/core"
	"doir/internal/rt/types"
)

// loadVariables passes a built-in the value of a variable for its address, so that printing it does not force it into memory.
var loadVariables = pass{"load variables", func(u *unit) {
	takesAddresses := func(n *core.Node) bool { return n.Builtin != nil && n.Builtin.ReadsThroughPointer != nil }
	if !core.Any(u.body.Nodes, takesAddresses) {
		return
	}
	u.setNodes(core.Rewrite(u.body.Nodes, func(n *core.Node) []*core.Node {
		if !takesAddresses(n) {
			return nil
		}
		b, onlyLoads := core.BuilderAt(n), n.Builtin.ReadsThroughPointer(n)
		for i, arg := range n.Args {
			if core.SlotOf(arg) != nil && showsAsItsTarget(arg.Type) && onlyLoads(i) {
				n.Args[i] = b.Load(arg)
			}
		}
		return append(b.List, n)
	}))
}}

func showsAsItsTarget(pointer *types.Type) bool {
	return !pointer.IsBytes() && pointer.Elem().Kind() != types.KindPointer && !pointer.Elem().Holds(types.KindStruct)
}
