package walk

import (
	"doir/internal/core"
	"doir/internal/rt/types"
)

// region is a Block, an If, a Switch, a Loop or a Try while it is lowered.
type region struct {
	end    label
	result operand
	// fellOut says that the only exit came at the very end, and needed no jump.
	fellOut bool
	// outerLifetimes counts those that were open before it, and lifetime is its own.
	outerLifetimes int
	lifetime       operand
	catch          *catch
}

func (l *lowerer) region(n *core.Node) operand {
	note, outerFork := &l.notes[n.ID], l.fork
	r := &region{result: l.variable(n.Type), outerLifetimes: len(l.lifetimes)}
	note.region = r
	if n.Op != core.Block || note.exits > 0 {
		l.fork = n
	}
	switch n.Op {
	case core.Block:
		l.block(n, r)
	case core.If:
		otherwise := new(label)
		l.branch(l.operand(n.Args[0]), otherwise)
		l.list(n.Arms[0])
		l.jump(&r.end)
		l.place(otherwise)
		l.list(n.Arms[1])
	case core.Switch:
		l.switchOn(n, r)
	case core.Try:
		l.try(n, r)
	case core.Loop:
		head := l.startLoop(n)
		l.list(n.Body())
		l.jump(head)
		l.emit(loopEnd, types.Void).label = head
	}
	l.fork = outerFork
	l.place(&r.end)
	return r.result
}

func (l *lowerer) block(n *core.Node, r *region) {
	if l.notes[n.ID].ownsMemory {
		r.lifetime = l.beginLifetime(n)
	}
	l.list(n.Body())
	if !l.unreachable {
		l.endLifetimes(n, r.outerLifetimes)
	}
	l.lifetimes = l.lifetimes[:r.outerLifetimes]
	l.unreachable = l.unreachable && !r.fellOut
}

func (l *lowerer) exit(n *core.Node) {
	target, x := &l.notes[n.Target.ID], l.operand(n.Args[0])
	r := target.region
	l.endLifetimes(n, r.outerLifetimes)
	if n.Target == l.fork && n.Target.Op == core.Block && target.exits == 1 {
		r.result, r.fellOut, l.unreachable = x, true, true
		return
	}
	l.set(r.result, x)
	l.jump(&r.end)
}

// leave returns. Its node is nil where the body runs off its end.
func (l *lowerer) leave(n *core.Node, x operand) {
	l.endLifetimes(n, 0)
	if l.lastTailCall.def != nil {
		l.blameTailCall()
	}
	if l.function.result.Cells() == 0 {
		x = nothing
	}
	if pieces := l.piecesOf(x); len(pieces) == 2 && x.typ.Kind() == types.KindUnion && x.typ.Cells() == 2 {
		l.emit(leave, types.Void, pieces...)
	} else {
		l.emit(leave, types.Void, x)
	}
	l.unreachable = true
}

func (l *lowerer) jump(to *label) {
	if !l.unreachable {
		to.reach(l.emit(jump, types.Void))
		l.unreachable = true
	}
}

func (l *lowerer) branch(condition operand, otherwise *label) {
	// A comparison cannot be nested across a branch, so it is made again here. That is how `else if` gets its tests.
	if test := condition.def; test != nil && test.kind == compute && test.prim.branch != nil && test.position < l.lastBranch {
		condition = l.compute(test.node, test.prim, test.effects, test.typ, test.args...).value()
	}
	in := l.emit(branch, types.Void, condition)
	otherwise.reach(in)
	l.lastBranch = in.position
}

func (to *label) reach(from *instr) {
	from.label = to
	if to.firstJump == nil {
		to.firstJump = from
	}
}

// place puts a label here, if anything jumps to it.
func (l *lowerer) place(at *label) {
	if at.firstJump != nil {
		l.emit(mark, types.Void).label = at
		l.unreachable = false
		l.forgetChecksAfter(at.firstJump.position)
	}
}

func (l *lowerer) startLoop(n *core.Node) *label {
	start := l.emit(loopStart, types.Void)
	start.node, start.label = n, &label{start: start}
	l.checks = l.checks[:0]
	return start.label
}
