package walk_test

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// reference is the plainest evaluator of the core: a node at a time, with all memory real.
type reference struct {
	rt value.Runtime
	at source.Span
}

type registers map[*core.Node][]value.Cell

func (r registers) of(n *core.Node) []value.Cell {
	if n.IsConst() {
		return n.Cells
	}
	return r[n]
}

func (r *reference) run(f *core.Func, args []value.Cell) (result []value.Cell, raised *fault.Fault) {
	defer func() {
		if stop := recover(); stop != nil {
			raised = stop.(*fault.Fault)
		}
	}()
	return r.call(f, args), nil
}

func (r *reference) call(f *core.Func, args []value.Cell) []value.Cell {
	regs := registers{}
	for _, param := range f.Body.Params {
		regs[param], args = args[:param.Type.Cells()], args[param.Type.Cells():]
	}
	if end := r.list(f.Body.Nodes, regs); end != nil {
		return regs.of(end.Args[0])
	}
	return nil
}

// list gives the Exit or Return that left it, if one did.
func (r *reference) list(nodes []*core.Node, regs registers) *core.Node {
	for _, n := range nodes {
		var end *core.Node
		switch {
		case n.Op == core.Exit || n.Op == core.Return:
			return n
		case n.Op == core.If && regs.of(n.Args[0])[0].Word == 0:
			end = r.list(n.Arms[1], regs)
		case n.IsRegion():
			for end = r.list(n.Arms[0], regs); end == nil && n.Op == core.Loop; {
				end = r.list(n.Arms[0], regs)
			}
		default:
			var in []value.Cell
			for _, arg := range n.Args {
				in = append(in, regs.of(arg)...)
			}
			r.at = n.At
			regs[n] = r.node(n, in)
		}
		if end != nil {
			if end.Op != core.Exit || end.Target != n {
				return end
			}
			regs[n] = regs.of(end.Args[0])
		}
	}
	return nil
}

func (r *reference) node(n *core.Node, in []value.Cell) []value.Cell {
	out := make([]value.Cell, n.Type.Cells())
	switch n.Op {
	case core.Copy, core.Make:
		return in
	case core.Call:
		return r.call(n.Func, in)
	case core.Member:
		return value.Member(n.Args[0].Type.Fields()[n.Index], in)
	case core.MemberPointer:
		whole := n.Args[0].Type.Elem()
		out[0] = value.MemberPointer(in[0], whole, whole.Fields()[n.Index].Cell)
	case core.StackAlloc, core.HeapAlloc:
		in = append(in, value.Int(1))
		out[0] = value.Pointer(value.NewAllocator(n.Type.Elem()).Heap(&r.rt, in[1].Int()))
	case core.Load:
		r.rt.Load(in[0], n.Type, out)
	case core.Store:
		r.rt.Store(in[0], n.Args[1].Type, in[1:])
	case core.Offset:
		out[0] = value.Cell{Word: in[0].Word + in[1].Word, Ref: in[0].Ref}
	case core.Convert:
		r.native(value.Converter(n.Args[0].Type, n.Type), n.Type, in, out)
	default:
		r.native(n.Builtin.Bind(n), n.Type, in, out)
	}
	return out
}

func (r *reference) native(native value.Native, result *types.Type, in, out []value.Cell) {
	if native.Scalar == nil {
		native.General(&r.rt, in, out)
		return
	}
	in = append(in, make([]value.Cell, 3)...)
	if cell := native.Scalar(&r.rt, in[0], in[1], in[2]); result != types.Void {
		out[0] = cell
	}
}
