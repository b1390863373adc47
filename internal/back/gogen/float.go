package gogen

import (
	"math"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// A NaN that the machine makes has other bits than DOIR's. Such a result is left raw while only
// arithmetic and comparisons use it, and is made canonical where its bits could be seen.

// isFloatArithmetic reports whether Go works a node out, and it gives only the canonical NaN.
func isFloatArithmetic(n *core.Node) bool {
	switch n.Op {
	case core.Add, core.Subtract, core.Multiply, core.Divide, core.Sqrt, core.Cast:
		return (n.Type == types.F64 || n.Type == types.F32) && n.Args[0].Type.Kind() == types.KindFloat
	}
	return false
}

func (w *writer) floatArithmetic(n *core.Node) string {
	if n.Op == core.Sqrt {
		return rounded(n.Type, "math.Sqrt("+w.name(n.Args[0])+")")
	}
	return rounded(n.Type, w.operation(n))
}

// rounded converts a result even to its own type, which keeps Go from fusing it with the next operation.
func rounded(t *types.Type, expression string) string {
	if t == types.F32 {
		return "arith.Single(" + expression + ")"
	}
	return "float64(" + expression + ")"
}

func (w *writer) isRaw(x *core.Node) bool { return w.notes[uncopied(x).ID].isRaw }

// findRawFloats marks the results of arithmetic, and the variables that never hold a NaN whose bits matter.
func (w *writer) findRawFloats() {
	var loads, stores []*core.Node
	core.Walk(w.body.Nodes, func(n *core.Node) {
		switch {
		case n.Op == core.StackAlloc:
			w.notes[n.ID].isRaw = n.Type.Elem().Kind() == types.KindFloat && w.escapes[n] == flow.Variable
		case n.Op == core.Load && w.isRaw(n.Args[0]):
			loads = append(loads, n)
		case n.Op == core.Store && w.isRaw(n.Args[0]):
			stores = append(stores, n)
		default:
			w.notes[n.ID].isRaw = isFloatArithmetic(n)
		}
	})
	// takers has the variables that are given what is loaded from each.
	takers := map[*core.Node][]*core.Node{}
	var exact []*core.Node
	for _, store := range stores {
		switch variable, x := uncopied(store.Args[0]), uncopied(store.Args[1]); {
		case x.Op == core.Load && w.isRaw(x.Args[0]):
			takers[uncopied(x.Args[0])] = append(takers[uncopied(x.Args[0])], variable)
		case !w.isRaw(x) && !hasNoOddNaN(x):
			exact = append(exact, variable)
		}
	}
	for ; len(exact) > 0; exact = exact[1:] {
		if w.isRaw(exact[0]) {
			w.notes[exact[0].ID].isRaw, exact = false, append(exact, takers[exact[0]]...)
		}
	}
	for _, load := range loads {
		w.notes[load.ID].isRaw = w.isRaw(load.Args[0])
	}
}

func hasNoOddNaN(x *core.Node) bool {
	return x.Op == core.Cast && x.Args[0].Type.Kind() == types.KindInt || x.IsConst() && (!math.IsNaN(x.Cells[0].Float()) || x.Cells[0].Word == value.NaN)
}
