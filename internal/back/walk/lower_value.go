package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/lib"
	"doir/internal/rt/native"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// mostParts bounds the values that are moved piece by piece, since each use repeats the moves.
const mostParts = 8

// assemble gives the value whose cells are those of the parts, end to end.
func (l *lowerer) assemble(t *types.Type, parts []operand) operand {
	whole := l.variable(t)
	l.setParts(whole, parts)
	if whole.def != nil && len(parts) <= mostParts {
		whole.def.detail = &detail{parts: parts}
	}
	return whole
}

// partsOf gives what x was assembled from, or nil.
func partsOf(x operand) []operand {
	if x.def == nil || x.def.kind != variable || x.def.detail == nil || x.typ != x.def.typ {
		return nil
	}
	return x.def.parts
}

// piecesOf gives operands that fill the cells of x end to end, if it was assembled or is a constant union, and else nil.
func (l *lowerer) piecesOf(x operand) []operand {
	pieces := partsOf(x)
	if x.typ.Kind() != types.KindUnion {
		return pieces
	}
	if x.constant != nil {
		member, _ := value.Held(x.typ, x.cells())
		pieces = l.operands.copy(tagOf(x), x.part(1, member))
	}
	switch {
	case pieces == nil || pieces[1].typ.Cells() == x.typ.Cells()-1:
		return pieces
	case x.typ.Cells() == 2:
		return l.operands.copy(pieces[0], l.word(0))
	}
	return nil
}

// spread replaces each argument that has pieces by those, so that it is put together only in the callee's frame.
func (l *lowerer) spread(args []operand) []operand {
	spread := make([]operand, 0, len(args))
	for _, arg := range args {
		if pieces := l.piecesOf(arg); pieces != nil {
			spread = append(spread, pieces...)
		} else {
			spread = append(spread, arg)
		}
	}
	return spread
}

func (l *lowerer) make(n *core.Node) operand {
	items := l.operandsOf(n.Args)
	if n.Type.Kind() == types.KindStruct {
		return l.assemble(n.Type, items)
	}
	return l.native(n, native.Make(n.Type, len(items)), core.EffectsOf(n), n.Type, items...)
}

func (l *lowerer) member(whole operand, index int) operand {
	if parts := partsOf(whole); parts != nil {
		return parts[index]
	}
	field := whole.typ.Fields()[index]
	return whole.part(field.Cell, field.Type)
}

func (l *lowerer) convert(n *core.Node) operand {
	x, from, to := l.operand(n.Args[0]), n.Args[0].Type, n.Type
	switch {
	case arith.KeepsBits(from, to):
		return x.as(to)
	case to == types.Bool && arith.IsWordInteger(from):
		return l.pure(n, &opNotEqual, x, l.word(0))
	case to.Kind() == types.KindUnion && from.Kind() != types.KindUnion:
		if member := types.Fitting(from, to)[0]; arith.KeepsBits(from, member) {
			return l.assemble(to, l.operands.copy(l.word(uint64(to.Tag(member))), x))
		}
	case from.IsOptional() && to.Kind() != types.KindUnion && !slices.ContainsFunc(from.MembersUpTo(types.KindFloat), (*types.Type).IsNumber):
		return l.pure(n, &opNotEqual, tagOf(x), l.word(0))
	}
	return l.native(n, lib.CountingWide(value.Converter(from, to), to, from), core.EffectsOf(n), to, x)
}

func tagOf(union operand) operand { return union.part(0, types.U64) }

// holds tests a union for the member that n names.
func (l *lowerer) holds(n *core.Node) operand {
	tag := n.Args[0].Type.Tag(n.Args[1].Cells[0].Type())
	return l.compute(n, &opEqual, 0, types.I1, tagOf(l.operand(n.Args[0])), l.word(uint64(tag))).value()
}

func (l *lowerer) unionGet(n *core.Node) operand {
	x, union, want := l.operand(n.Args[0]), n.Args[0].Type, n.Args[1].Cells[0].Type()
	if !n.Safe {
		l.checkMember(n, x, want)
	}
	if want.Cells() >= union.Cells() {
		// It is no member, so nothing gets here.
		return l.variable(want)
	}
	return x.part(1, want)
}

// checkMember faults unless a union holds the member that is wanted.
func (l *lowerer) checkMember(n *core.Node, x operand, want *types.Type) {
	union := n.Args[0].Type
	wrong := l.compute(n, &opNotEqual, 0, types.I1, tagOf(x), l.word(uint64(union.Tag(want))))
	right := new(label)
	l.branch(wrong.value(), right)
	raise := func(_ *value.Runtime, tag, _, _ value.Cell) value.Cell {
		panic(value.WrongMember(union, tag.Word, want))
	}
	l.native(n, value.Native{Scalar: raise}, core.Faults, types.Void, tagOf(x))
	l.place(right)
}
