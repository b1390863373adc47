package walk

import "doir/internal/core"

var opListLength = primitive{
	word: func(l *linker, in *instr) wordExpr {
		if list := in.args[0]; list.inSlot() {
			s := list.slot()
			return func(fp frame) uint64 { return fp.cell(s).Object().Readable }
		}
		list := l.cell(in.args[0])
		return func(fp frame) uint64 { return list(fp).Object().Readable }
	},
	assign: func(l *linker, in *instr, to slot, next step) step {
		list := l.cell(in.args[0])
		return func(fp frame) (step, frame) {
			*fp.word(to) = list(fp).Object().Readable
			return next, fp
		}
	},
}

// listAccess lowers the use of a list, which is a pointer to its first element, as a load or a store.
func (l *lowerer) listAccess(n *core.Node) operand {
	list, elem := l.operand(n.Args[0]), n.Args[0].Type.Elem()
	if n.Op == core.ListLength {
		return l.compute(n, &opListLength, core.Reads, n.Type, list).value()
	}
	at := address{element: element{base: list, index: l.index(n, n.Args[1])}, root: elem}.simplified()
	if n.Op == core.ListGet {
		return l.access(n, loadFor(elem, false), core.Reads, at, elem, nil)
	}
	l.store(n, at, elem, l.operand(n.Args[2]))
	return nothing
}
