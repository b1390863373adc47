package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/native"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// element is the one at base + index + skip.
type element struct {
	base, index operand
	skip        uint64
}

// address is what a pointer points to, with its offset and members folded in.
type address struct {
	element
	// root is the element's type. If inMember is set, the address is that of one of its cells.
	root     *types.Type
	inMember bool
	cell     int
}

// check records that an element is known to be there.
type check struct {
	element
	by *instr
}

// mostChecks bounds the checks that are remembered.
const mostChecks = 16

func (l *lowerer) memory(n *core.Node) operand {
	if n.Op == core.StackAlloc || n.Op == core.HeapAlloc {
		return l.alloc(n)
	}
	pointer := l.operand(n.Args[0])
	switch {
	case l.isLocal(n.Args[0]):
		return l.local(n, pointer)
	case n.Op == core.IsNull:
		return l.pure(n, &opIsNull, pointer)
	case n.Op == core.Offset:
		return l.pure(n, &opOffset, pointer, l.index(n, n.Args[1]))
	}
	at, elem := addressOf(pointer), n.Args[0].Type.Elem()
	switch n.Op {
	case core.MemberPointer:
		return l.memberPointer(n, pointer, at)
	case core.Load:
		return l.access(n, loadFor(elem, at.inMember), core.Reads, at, elem, nil)
	}
	l.store(n, at, elem, l.operand(n.Args[1]))
	return nothing
}

// local lowers an access to stack memory that is slots.
func (l *lowerer) local(n *core.Node, slots operand) operand {
	switch n.Op {
	case core.MemberPointer:
		return l.member(slots, int(n.Index))
	case core.Load:
		return l.get(slots)
	}
	x := l.stepAgain(slots, l.operand(n.Args[1]))
	if x.def != nil {
		x.def.stored = true
	}
	l.set(slots, x)
	return nothing
}

// stepAgain repeats an earlier addition of a constant to a counter. In place it costs no more than a move, and a loop's head can do it.
func (l *lowerer) stepAgain(counter, x operand) operand {
	if !x.madeBy(&opAdd) || x.def == l.code[len(l.code)-1] || x.def.args[1].constant == nil {
		return x
	}
	if old := x.def.args[0].def; old == nil || old.kind != get || old.args[0] != counter {
		return x
	}
	return l.compute(x.def.node, &opAdd, 0, x.typ, x.def.args...).value()
}

func (l *lowerer) alloc(n *core.Node) operand {
	elem := n.Type.Elem()
	if l.isLocal(n) {
		slots := l.variable(elem)
		if elem.Holds(value.Collections...) {
			l.setWhole(slots, l.native(n, native.Zero(elem), core.Allocates, elem))
		} else if slots.def != nil {
			l.setWhole(slots, operand{constant: &l.cells.Slice(elem.Cells())[0], typ: elem})
		}
		return slots
	}
	count, countType := l.word(1), types.U64
	if len(n.Args) > 1 {
		count, countType = l.operand(n.Args[1]), n.Args[1].Type
	}
	if n.Op == core.StackAlloc {
		// Reads keeps it before the end of its lifetime.
		return l.native(n, native.StackArray(elem, countType), core.EffectsOf(n)|core.Reads, n.Type, count, l.notes[ownerOf(n)].region.lifetime)
	}
	if len(n.Args) == 1 {
		return l.compute(n, &opNew, core.EffectsOf(n), n.Type).value()
	}
	return l.native(n, native.HeapArray(elem, countType), core.EffectsOf(n), n.Type, count)
}

// index gives any integer as a word.
func (l *lowerer) index(n, integer *core.Node) operand {
	x, t := l.operand(integer), integer.Type
	if !t.IsWide() {
		return x
	}
	return l.native(n, native.Index(t), 0, types.I64, x)
}

// direct gives a constant pointer its fast path. A global that is too large faults only where it is used.
func (l *lowerer) direct(pointer value.Cell) (fast value.Cell) {
	fast = pointer
	defer fault.Ignore()
	return l.m.rt.Direct(pointer)
}

func addressOf(pointer operand) address {
	at := address{element: element{base: pointer, index: noIndex}, root: pointer.typ.Elem()}
	switch {
	case pointer.madeBy(&opScalar) && pointer.def.address != nil:
		return *pointer.def.address
	case pointer.madeBy(&opOffset):
		at.base, at.index = pointer.def.args[0], pointer.def.args[1]
		if inner := at.base.def; at.index.constant != nil && at.base.madeBy(&opOffset) {
			// A neighbour of an element is reached from the same base.
			further := at.index.constant.Word
			at.base, at.index = inner.args[0], inner.args[1]
			at = at.simplified()
			at.skip += further
			return at
		}
	}
	return at.simplified()
}

// simplified moves what is constant in the index to skip.
func (at address) simplified() address {
	if index := at.index; index.constant != nil {
		at.index, at.skip = noIndex, index.constant.Word
	} else if index.madeBy(&opAdd) && !index.def.stored && index.def.args[0].def != nil && index.def.args[1].constant != nil {
		at.index, at.skip = index.def.args[0], index.def.args[1].constant.Word
	}
	return at
}

// memberPointer checks the struct. The pointer itself is made only if more than accesses use it.
func (l *lowerer) memberPointer(n *core.Node, pointer operand, at address) operand {
	if l.checkOf(at.element) == nil {
		l.access(n, &opCheck, core.Reads, at, types.Void, nil)
	}
	whole := n.Args[0].Type.Elem()
	cell := whole.Fields()[n.Index].Cell
	member := l.native(n, native.MemberPointer(whole, int(n.Index)), core.Faults|core.Reads, n.Type, pointer)
	at.inMember, at.cell = true, at.cell+cell
	member.def.address = &at
	return member
}

// isMemberPointer reports whether the instruction faults only where another would, and so may be dropped.
func (in *instr) isMemberPointer() bool { return in.detail != nil && in.address != nil }

func (l *lowerer) store(n *core.Node, at address, elem *types.Type, x operand) {
	if l.fill(n, at, elem, x) {
		return
	}
	parts := partsOf(x)
	if parts == nil || elem.Kind() != types.KindStruct {
		l.access(n, storeFor(elem, at.inMember), core.Writes, at, elem, &x)
		return
	}
	for i, field := range elem.Fields() {
		member := address{at.element, at.root, true, at.cell + field.Cell}
		l.access(n, storeFor(field.Type, true), core.Writes, member, field.Type, &parts[i])
	}
}

// access lowers a load, a check, or the store of a value.
func (l *lowerer) access(n *core.Node, prim *primitive, effects core.Effects, at address, elem *types.Type, stored *operand) operand {
	a := &access{
		location: location{skip: at.skip, stride: value.Stride(at.root), offset: uintptr(slots(at.cell))},
		elem:     elem, isWord: prim == &opLoadWord, place: place{l.m, n, l.function, anywhere},
	}
	known := l.checkOf(at.element)
	if known != nil && known.prim == &opCheck && int(known.position) == len(l.code)-2 && l.code[len(l.code)-1].isMemberPointer() {
		// The access comes straight after the check, and can make it.
		known.kind, a.check = dropped, &known.access.place
	}
	// A load that checks may be nested, and so run later than its place in the list.
	settled := known != nil && known.kind == compute && (known.prim == &opCheck || known.effects.Has(core.Writes))
	if !settled && !at.isInGlobal(n) || stored != nil || l.m.rt.Comptime {
		effects |= core.Faults
	}
	var in *instr
	if stored != nil {
		lastWrite := l.lastWrite
		if in = l.compute(n, prim, effects, types.Void, at.base, at.index, *stored); !elem.HoldsReferences() {
			l.lastWrite = lastWrite
		}
	} else {
		in = l.compute(n, prim, effects, elem, at.base, at.index)
	}
	in.detail = &detail{access: a}
	if !settled {
		if len(l.checks) == mostChecks {
			l.checks = slices.Delete(l.checks, 0, 1)
		}
		l.checks = append(l.checks, check{at.element, in})
	}
	return in.value()
}

// isInGlobal reports whether an access is to the start of a global that this run has made.
func (at address) isInGlobal(n *core.Node) bool {
	return core.IsGlobal(n.Args[0]) && at.base.constant != nil && readable(at.base.constant.Object(), 0)
}

// checkOf gives the last instruction that surely checked an element, with nothing freed since, or nil.
func (l *lowerer) checkOf(e element) *instr {
	for _, known := range slices.Backward(l.checks) {
		if known.element == e {
			return known.by
		}
	}
	return nil
}

// forgetChecksAfter forgets the checks that a jump from a position passes over.
func (l *lowerer) forgetChecksAfter(position int32) {
	for len(l.checks) > 0 && l.checks[len(l.checks)-1].by.position > position {
		l.checks = l.checks[:len(l.checks)-1]
	}
}

func loadFor(elem *types.Type, inMember bool) *primitive {
	switch stride := value.Stride(elem); {
	case elem.Cells() == 2 && elem.HoldsReferences():
		return &opLoadPair
	case elem.Cells() != 1:
		return &opLoadCells
	case elem.HoldsReferences():
		return &opLoadCell
	case inMember || stride >= 8:
		return &opLoadWord
	case elem.Signed():
		return [...]*primitive{1: &opLoadInt8, 2: &opLoadInt16, 4: &opLoadInt32}[stride]
	default:
		return [...]*primitive{1: &opLoadUint8, 2: &opLoadUint16, 4: &opLoadUint32}[stride]
	}
}

func storeFor(elem *types.Type, inMember bool) *primitive {
	switch stride := value.Stride(elem); {
	case elem.Cells() != 1:
		return &opStoreCells
	case elem.HoldsReferences():
		return &opStoreCell
	case inMember || stride >= 8:
		return &opStoreWord
	case stride == 4:
		return &opStoreUint32
	case stride == 2:
		return &opStoreUint16
	}
	return &opStoreUint8
}
