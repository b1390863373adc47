package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/value"
)

var (
	opScalar  = primitive{word: scalarWord, cell: scalarCell, assign: scalarAssign}
	opGeneral = primitive{assign: generalAssign}
	// opNew is `heap.alloc` of one element, which is too common for a native's overhead.
	opNew = primitive{assign: newAssign}
)

// scalarCall is the call of a native whose arguments are one cell each.
type scalarCall struct {
	place
	native func(rt *value.Runtime, a, b, c value.Cell) value.Cell
	args   [3]scalarArg
	// nested makes the call in place of args, if an argument is an expression.
	nested cellExpr
}

// scalarArg is a constant, or if that is nil a slot.
type scalarArg struct {
	constant *value.Cell
	slot     slot
}

func (arg *scalarArg) get(fp frame) value.Cell {
	if arg.constant != nil {
		return *arg.constant
	}
	return *fp.cell(arg.slot)
}

func (l *linker) scalarCall(in *instr) *scalarCall {
	call := &scalarCall{place: place{l.m, in.node, l.function, in.runsAt()}, native: in.native.Scalar}
	if slices.ContainsFunc(in.args, operand.isNested) {
		call.nested = l.nestedCall(call, in.args)
		return call
	}
	for i, x := range in.args {
		if x.inSlot() {
			call.args[i].slot = x.slot()
		} else {
			call.args[i].constant = x.constant
		}
	}
	return call
}

func (call *scalarCall) run(fp frame) value.Cell {
	if call.nested != nil {
		return call.nested(fp)
	}
	call.mark(fp)
	return call.native(&call.m.rt, call.args[0].get(fp), call.args[1].get(fp), call.args[2].get(fp))
}

func (l *linker) nestedCall(call *scalarCall, args []operand) cellExpr {
	first := l.cell(args[0])
	if len(args) == 1 {
		return func(fp frame) value.Cell {
			a := first(fp)
			call.mark(fp)
			return call.native(&call.m.rt, a, value.Cell{}, value.Cell{})
		}
	}
	second := l.cell(args[1])
	if len(args) == 2 {
		return func(fp frame) value.Cell {
			a, b := first(fp), second(fp)
			call.mark(fp)
			return call.native(&call.m.rt, a, b, value.Cell{})
		}
	}
	third := l.cell(args[2])
	return func(fp frame) value.Cell {
		a, b, c := first(fp), second(fp), third(fp)
		call.mark(fp)
		return call.native(&call.m.rt, a, b, c)
	}
}

func scalarWord(l *linker, in *instr) wordExpr {
	call := l.scalarCall(in)
	return func(fp frame) uint64 { return call.run(fp).Word }
}

func scalarCell(l *linker, in *instr) cellExpr {
	call := l.scalarCall(in)
	if call.nested != nil {
		return call.nested
	}
	return call.run
}

func scalarAssign(l *linker, in *instr, to slot, next step) step {
	call := l.scalarCall(in)
	switch {
	case in.typ.Cells() == 0:
		return func(fp frame) (step, frame) {
			call.run(fp)
			return next, fp
		}
	case in.effects.Has(core.Allocates) && !in.nested:
		return func(fp frame) (step, frame) {
			// What a loop's last pass left here is garbage, and must not count against the limit.
			*fp.cell(to) = value.Cell{}
			*fp.cell(to) = call.run(fp)
			return next, fp
		}
	case in.typ.HoldsReferences():
		return func(fp frame) (step, frame) {
			*fp.cell(to) = call.run(fp)
			return next, fp
		}
	}
	return func(fp frame) (step, frame) {
		*fp.word(to) = call.run(fp).Word
		return next, fp
	}
}

func generalAssign(l *linker, in *instr, to slot, next step) step {
	at, native, first := l.place(in), in.native.General, l.distance+firstParameter
	args := l.passing(in.args)
	few, inCells, outCells := args.few, args.cells, in.typ.Cells()
	return l.pass(args, func(fp frame) (step, frame) {
		moveCells(fp, few)
		at.mark(fp)
		native(&at.m.rt, fp.cells(first, inCells), fp.cells(to, outCells))
		return next, fp
	})
}

func newAssign(l *linker, in *instr, to slot, next step) step {
	at, allocator := l.place(in), value.NewAllocator(in.typ.Elem())
	return func(fp frame) (step, frame) {
		at.mark(fp)
		*fp.cell(to) = value.Pointer(allocator.New(&at.m.rt))
		return next, fp
	}
}
