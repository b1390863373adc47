package walk

import (
	"slices"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func (l *lowerer) call(n *core.Node) operand {
	args := l.operandsOf(n.Args)
	// A call that is evaluated apart from its function has nothing to replace.
	replaces := n.IsReturnCall() && l.function.source != nil && !l.isTail(n)
	if replaces {
		l.endLifetimes(n, 0)
	}
	if n.Op == core.CallValue {
		// The function goes last, since operands are evaluated in order.
		args = append(l.spread(args[1:]), args[0])
		if replaces {
			return l.returnCall(n, &opReturnCallValue, args)
		}
		return l.compute(n, &opCallValue, core.Anything, n.Args[0].Type.Result(), args...).value()
	}
	if host := n.Func.Host; host != nil {
		if l.m.rt.Comptime && host.Effects.Has(core.World) {
			l.fail(n, fault.Effectf("calls `%s`", host.Name))
			return nothing
		}
		return l.native(n, host.Bind(n), host.Effects, n.Func.Result, args...)
	}
	if l.isTail(n) {
		l.tailCall(n, args)
		return nothing
	}
	if replaces {
		return l.returnCall(n, &opReturnCall, l.spread(args))
	}
	return l.compute(n, &opCall, core.Anything, n.Func.Result, l.spread(args)...).value()
}

func (l *lowerer) returnCall(n *core.Node, prim *primitive, args []operand) operand {
	l.compute(n, prim, core.Anything, types.Void, args...)
	l.unreachable = true
	return nothing
}

// isTail is false for a tail call that is evaluated apart from its function.
func (l *lowerer) isTail(call *core.Node) bool { return call.Tail && call.Func == l.function.source }

// tailCall assigns all parameters at once, and jumps to the start.
func (l *lowerer) tailCall(n *core.Node, args []operand) {
	kept := 0
	if l.notes[0].ownsMemory {
		kept = 1
	}
	if n.Replaces && kept > 0 {
		// The new lifetime has the index of the old one.
		l.endLifetimes(n, 0)
		l.compute(n, &opBeginLifetime, core.Writes, types.I64)
	} else {
		l.endLifetimes(n, kept)
	}
	params := l.operandsOf(l.function.body.Params)
	for i, arg := range args {
		if arg != params[i] && arg.def != nil && arg.def.kind == parameter {
			args[i] = l.get(arg)
		}
	}
	for i, arg := range args {
		if arg != params[i] {
			l.setWhole(params[i], arg)
		}
	}
	if n.Type == types.Never {
		l.setWhole(l.lastTailCall, l.word(uint64(n.ID)))
	}
	l.jump(l.restart)
}

// blameTailCall makes a terminating function that returns fault at its latest tail call, as it would at any other call.
func (l *lowerer) blameTailCall() {
	m, within, calls := l.m, l.function, l.tailCalls
	blame := func(_ *value.Runtime, id, _, _ value.Cell) value.Cell {
		if i := slices.IndexFunc(calls, func(call *core.Node) bool { return uint64(call.ID) == id.Word }); i >= 0 {
			m.at = &place{m, calls[i], within, anywhere}
			panic(fault.CameBack())
		}
		return value.Cell{}
	}
	l.native(calls[0], value.Native{Scalar: blame}, core.Faults, types.Void, l.get(l.lastTailCall))
}

// fence faults on reaching what compile time may not do.
func (l *lowerer) fence(n *core.Node) {
	switch {
	case l.unreachable:
	case n.Deferred():
		l.fail(n, deferred(calleeOf(n)))
	case n.Op != core.Call && n.Op != core.CallValue && core.EffectsOf(n).Has(core.World):
		l.fail(n, fault.Effectf("calls `%s`", n.Builtin.Name))
	}
}

// calleeOf gives the name of what a node calls, or of the call that it is the expansion of, or "".
func calleeOf(n *core.Node) string {
	switch {
	case n.Op == core.Call:
		return n.Func.Name
	case n.Builtin != nil:
		return n.Builtin.Name
	case n.Frame && len(n.Body()) > 0 && n.Body()[0].Via != nil:
		return n.Body()[0].Via.Callee
	}
	return ""
}

func deferred(callee string) *fault.Fault {
	if callee == "" {
		return fault.Effectf("makes a call that is `%s`", syntax.NoComptime.String())
	}
	return fault.Effectf("calls `%s`, which is `nocomptime`", callee)
}

// unimplemented gives the fault for calling an intrinsic that no built-in implements, or nil.
func (m *Machine) unimplemented(f *core.Func) *fault.Fault {
	switch {
	case !f.Modifiers.Has(syntax.Intrinsic):
		return nil
	case m.rt.Comptime:
		return fault.Effectf("calls the intrinsic `%s`", f.Name)
	}
	return fault.Unimplemented(f.Name)
}

// hostBody gives a body for a host's function that is called through a value, or from outside.
func hostBody(f *core.Func) *core.Body {
	b, params := core.Builder{At: f.At}, make([]*core.Node, len(f.Params))
	for i, t := range f.Params {
		params[i] = b.New(core.Param, t)
	}
	b.Leave(nil, b.Call(f, params...))
	return core.NewBody(params, b.List)
}
