package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// lowerer turns a body into a list of instructions.
type lowerer struct {
	*arena
	m        *Machine
	function *function
	code     []*instr
	notes    []note

	allocs       []*core.Node
	work         int32
	parameterEnd slot
	// tailCalls jump to restart. In a terminating function, lastTailCall holds the ID of the latest one made, or 0.
	tailCalls    []*core.Node
	restart      *label
	lastTailCall operand
	// unreachable says that control does not get to the end of the code so far.
	unreachable bool
	// lastBranch is the position of the latest branch.
	lastBranch int32
	// lastWrite is that of the latest instruction that may change a pointer in memory, or that a later one can come back to.
	lastWrite int32
	// fork is the innermost region that control can leave at more than its end.
	fork *core.Node
	// lifetimes are those that are open here, outermost first.
	lifetimes []operand
	checks    []check
}

func (l *lowerer) lowerFunction(m *Machine, f *function) {
	notes := slices.Grow(l.notes[:0], f.body.Count)[:f.body.Count]
	clear(notes)
	l.rewind()
	*l = lowerer{arena: l.arena, m: m, function: f, notes: notes, code: l.code[:0], checks: l.checks[:0]}
	l.takeNotes(f.body.Nodes)

	l.parameterEnd = firstParameter
	for _, n := range f.body.Params {
		in := l.emit(parameter, n.Type)
		in.slot, l.notes[n.ID].value = l.parameterEnd, in.value()
		l.parameterEnd += slots(n.Type.Cells())
	}
	if l.notes[0].ownsMemory {
		l.notes[0].region = &region{lifetime: l.beginLifetime(l.allocs[0])}
	}
	if len(l.tailCalls) > 0 {
		if l.tailCalls[0].Type == types.Never {
			l.lastTailCall = l.variable(types.U64)
			l.setWhole(l.lastTailCall, l.word(0))
		}
		l.restart = l.startLoop(l.tailCalls[0])
	}
	l.list(f.body.Nodes)
	if !l.unreachable {
		l.leave(nil, nothing)
	}
	if l.restart != nil {
		l.emit(loopEnd, types.Void).label = l.restart
	}
}

func (l *lowerer) list(nodes []*core.Node) {
	for _, n := range nodes {
		if l.m.rt.Comptime {
			l.fence(n)
		}
		if l.unreachable {
			return
		}
		if n.Op == core.Native || n.Op == core.HeapAlloc {
			l.work += nativeWork
		}
		l.notes[n.ID].value = lowerings[n.Op](l, n)
		if n.Type == types.Never && !l.unreachable {
			l.fail(n, fault.CameBack())
		}
	}
}

// lowering emits a node's instructions, and gives its result.
type lowering func(*lowerer, *core.Node) operand

// lowerings has one for each operation that a list of nodes can hold.
var lowerings [core.OpCount]lowering

// The table refers to functions that use it, so as an initialiser it would be a cycle.
func init() {
	define := func(lower lowering, ops ...core.Op) {
		for _, op := range ops {
			lowerings[op] = lower
		}
	}
	define((*lowerer).operand, core.Const)
	define(func(l *lowerer, n *core.Node) operand { return l.operand(n.Args[0]) }, core.Copy)
	define((*lowerer).convert, core.Convert)
	define((*lowerer).make, core.Make)
	define((*lowerer).region, core.Block, core.If, core.Switch, core.Loop, core.Try)
	define((*lowerer).throw, core.Throw)
	define(func(l *lowerer, n *core.Node) operand {
		l.exit(n)
		return nothing
	}, core.Exit)
	define(func(l *lowerer, n *core.Node) operand {
		l.leave(n, l.operand(n.Args[0]))
		return nothing
	}, core.Return)
	define((*lowerer).call, core.Call, core.CallValue)
	define(func(l *lowerer, n *core.Node) operand { return l.member(l.operand(n.Args[0]), int(n.Index)) }, core.Member)
	define((*lowerer).memory, core.MemberPointer, core.StackAlloc, core.HeapAlloc, core.Load, core.Store, core.Offset, core.IsNull)
	define((*lowerer).holds, core.UnionIs)
	define((*lowerer).unionGet, core.UnionGet)
	define((*lowerer).listAccess, core.ListLength, core.ListGet, core.ListSet)
	define((*lowerer).number,
		core.Add, core.Subtract, core.Multiply, core.Divide, core.Remainder, core.Min, core.Max, core.Negate, core.Abs, core.Sqrt,
		core.And, core.Or, core.Xor, core.Not, core.ShiftLeft, core.ShiftRight,
		core.Less, core.LessEqual, core.Greater, core.GreaterEqual, core.Equal, core.NotEqual, core.Cast)
	define((*lowerer).library, core.Native)
}

// library calls the run-time library's implementation of a built-in.
func (l *lowerer) library(n *core.Node) operand {
	if result := l.wordBuiltin(n); result.typ != nil {
		return result
	}
	if result := l.bytes(n); result.typ != nil {
		return result
	}
	result := l.native(n, n.Builtin.Bind(n), core.EffectsOf(n), n.Type, l.operandsOf(n.Args)...)
	if shortcut := shortcutFor(n); shortcut != nil {
		l.code[len(l.code)-1].prim = shortcut
	}
	return result
}

func (l *lowerer) operand(n *core.Node) operand {
	switch {
	case !n.IsConst():
		return l.notes[n.ID].value
	case n.Type.Cells() == 0:
		return operand{typ: n.Type}
	case n.Type.Kind() == types.KindPointer:
		return l.constant(n.Type, l.direct(n.Cells[0]))
	}
	return operand{constant: &n.Cells[0], typ: n.Type}
}

func (l *lowerer) operandsOf(nodes []*core.Node) []operand {
	operands := l.operands.slice(len(nodes))
	for i, n := range nodes {
		operands[i] = l.operand(n)
	}
	return operands
}

func (l *lowerer) constant(t *types.Type, cell value.Cell) operand {
	kept := l.cells.New()
	*kept = cell
	return operand{constant: kept, typ: t}
}

func (l *lowerer) word(word uint64) operand { return l.constant(types.U64, value.Cell{Word: word}) }

func (l *lowerer) emit(kind instrKind, t *types.Type, args ...operand) *instr {
	in := &l.instrs.slice(1)[0]
	in.kind, in.typ, in.args, in.position = kind, t, l.operands.copy(args...), int32(len(l.code))
	in.work, l.work = l.work, l.work+1
	l.code = append(l.code, in)
	if kind == loopStart {
		l.lastWrite = in.position
	}
	return in
}

func (l *lowerer) compute(n *core.Node, prim *primitive, effects core.Effects, t *types.Type, args ...operand) *instr {
	in := l.emit(compute, t, args...)
	in.node, in.prim, in.effects = n, prim, effects
	if effects.Has(core.Writes) {
		l.lastWrite = in.position
	}
	if effects.Has(core.Frees) {
		l.checks = l.checks[:0]
	}
	return in
}

// pure computes a value of n's type that has no effects.
func (l *lowerer) pure(n *core.Node, prim *primitive, args ...operand) operand {
	return l.compute(n, prim, 0, n.Type, args...).value()
}

func (l *lowerer) native(n *core.Node, native value.Native, effects core.Effects, t *types.Type, args ...operand) operand {
	prim := &opGeneral
	if native.Scalar != nil {
		prim = &opScalar
	}
	in := l.compute(n, prim, effects, t, args...)
	in.detail = &detail{native: native}
	return in.value()
}

// fail faults on getting here.
func (l *lowerer) fail(n *core.Node, fault *fault.Fault) {
	raise := func(*value.Runtime, value.Cell, value.Cell, value.Cell) value.Cell { panic(fault) }
	l.native(n, value.Native{Scalar: raise}, core.Faults, types.Void)
	l.unreachable = true
}

func (l *lowerer) variable(t *types.Type) operand { return l.emit(variable, t).value() }

func (l *lowerer) get(from operand) operand {
	if from.def == nil {
		return from
	}
	return l.emit(get, from.typ, from).value()
}

// set writes to a part of a variable. What was only just put together goes there piece by piece.
func (l *lowerer) set(to, x operand) {
	if parts := partsOf(x); parts != nil {
		l.setParts(to, parts)
	} else {
		l.setWhole(to, x)
	}
}

func (l *lowerer) setParts(to operand, parts []operand) {
	cell := 0
	for _, part := range parts {
		l.setWhole(to.part(cell, part.typ), part)
		cell += part.typ.Cells()
	}
}

func (l *lowerer) setWhole(to, x operand) {
	if to.def == nil || x.typ.Cells() == 0 {
		return
	}
	// Most fresh memory is written straight after it is zeroed.
	last := l.code[len(l.code)-1]
	if last.kind == set && last.variable == to.def && to.isWhole() && x.def != to.def {
		last.kind = dropped
	}
	in := l.emit(set, types.Void, x)
	in.variable, in.cell = to.def, int32(to.cell)
}
