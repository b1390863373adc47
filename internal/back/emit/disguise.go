package emit

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// Folding may make known what the checker could not work out, and the text has to hide that again where it matters.
//
// An array of known elements is static, and any other is new each time that it is made.
// A format string that is known is checked, and any other can only fault.

// knowledge says whether the checker may be able to work a node out.
type knowledge uint8

const (
	notAsked knowledge = iota
	perhapsKnown
	neverKnown
)

// noteAddress records that user may tell the memory that a pointer points into from a copy of it.
func (w *writer) noteAddress(pointer, user *core.Node) {
	if pointer.Type.Kind() != types.KindPointer || user.Op == core.Load || isDerived(user) {
		return
	}
	for ; !pointer.IsConst() && !w.plans[pointer.ID].addressMatters; pointer = pointer.Args[0] {
		w.plans[pointer.ID].addressMatters = true
		if !isDerived(pointer) {
			return
		}
	}
}

func isDerived(pointer *core.Node) bool {
	return pointer.Op == core.Offset || pointer.Op == core.MemberPointer
}

// wouldTurnStatic reports whether an aggregate, written plainly, could lose an identity that the program can see.
func (w *writer) wouldTurnStatic(n *core.Node) bool {
	return n.Type.Kind() == types.KindPointer && w.plans[n.ID].addressMatters && !slices.ContainsFunc(n.Args, w.isNeverKnown)
}

func (w *writer) isNeverKnown(n *core.Node) bool {
	if n.IsConst() {
		return false
	}
	p := &w.plans[n.ID]
	if p.knowledge == notAsked {
		p.knowledge = perhapsKnown
		if needsRunTime(n) || slices.ContainsFunc(inputsOf(n), w.isNeverKnown) {
			p.knowledge = neverKnown
		}
	}
	return p.knowledge == neverKnown
}

func needsRunTime(n *core.Node) bool {
	isCall := n.Op == core.Call || n.Op == core.CallValue
	return n.Op == core.Param || n.Deferred() || !isCall && core.EffectsOf(n).Has(core.World|core.Allocates)
}

func inputsOf(n *core.Node) []*core.Node {
	if n.IsRegion() {
		return flow.BoundaryOf(n).Inputs
	}
	return n.Args
}

// throughMemory gives a value that the checker cannot work out. Unlike `nocomptime`, that still lets a `comptime` call run the code.
func (e *emitter) throughMemory(n *core.Node) syntax.Expr {
	if n.IsConst() {
		// Folding the text again may name the constant after the load, and the two would swap names in each round.
		n = core.NewConst(n.Type, n.Cells...)
	}
	cell := e.register("cell")
	e.bind(cell, nil, e.callBuiltin("heap.alloc", e.typeExpr(n.Type)))
	e.bind(nil, nil, e.callBuiltin("store", e.use(cell), e.operand(n)))
	loaded := e.register("element")
	e.bind(loaded, nil, e.callBuiltin("load", e.use(cell)))
	return e.use(loaded)
}

// wouldBeRefused reports whether checking the text could object to an argument of a built-in, if it were written plainly.
func (w *writer) wouldBeRefused(call *core.Node, arg int) bool {
	if call.Builtin == nil || call.Builtin.CheckedString == nil || call.Args[arg].Type != types.String {
		return false
	}
	checked, may := call.Builtin.CheckedString(call)
	return may && checked == arg && !w.isNeverKnown(call.Args[arg])
}

// throughRunTime gives a string by way of a `nocomptime` call.
func (e *emitter) throughRunTime(text *core.Node) syntax.Expr {
	call, passed := e.callBuiltin("string.concat", e.operand(text)), e.register("value")
	call.Modifiers = syntax.NoComptime
	e.bind(passed, nil, call)
	return e.use(passed)
}
