package gogen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"doir/internal/back/gogen/built"
	"doir/internal/core"
	"doir/internal/rt/types"
)

// funcName gives the Go function that callers call.
func funcName(f *core.Func) string { return fmt.Sprint("f", f.Index, identifier(f.Name)) }

// bodyName gives the one that has the code, which may return with a tail call still to be made.
func (g *generator) bodyName(f *core.Func) string {
	if g.returnCalls[f] {
		return funcName(f) + "_body"
	}
	return funcName(f)
}

func (w *writer) valuesOf(args []*core.Node) (values []string) {
	for _, arg := range args {
		if hasValue(arg.Type) {
			values = append(values, w.value(arg))
		}
	}
	return values
}

func (w *writer) call(n *core.Node) {
	if isJump(n, w.source) {
		w.startAgain(n)
		return
	}
	if n.IsReturnCall() {
		w.unwind(0)
	}
	var callee, word string
	var signature *types.Type
	args := n.Args
	if n.Op == core.CallValue {
		word, signature, args = w.variable(args[0]), args[0].Type, args[1:]
		callee = fmt.Sprintf("%s[%s-1]", w.tableFor(signature).name, word)
		w.fail(n, word+" == 0", "fault.NullFunction()")
	} else {
		callee, signature = funcName(n.Func), types.Func(n.Func.Result, n.Func.Params...)
	}
	if n.IsReturnCall() && (n.Op == core.CallValue || w.returnCalls[n.Func]) {
		if n.Op == core.Call {
			word = fmt.Sprint(w.wordFor(signature, n.Func))
		}
		w.noteDeadEnd(n, signature, word)
		w.putOff(signature, word, args)
		if hasValue(n.Type) {
			w.notes[n.ID].name = "result"
		}
		return
	}
	call := fmt.Sprintf("%s(%s)", callee, strings.Join(append([]string{w.deeper(n)}, w.valuesOf(args)...), ", "))
	if hasValue(n.Type) && hasValue(signature.Result()) {
		w.define(n, "%s", call)
	} else {
		w.say("%s", call)
	}
	w.faultsAt(n)
	if w.throws[n.Func] {
		w.say("if built.Throwing { %s }", w.throwOn())
	}
	if n.IsReturnCall() {
		// Its memory has ended already, and nothing follows.
		w.leaveAfter(n)
	}
}

func (w *writer) leaveAfter(call *core.Node) {
	switch {
	case call.Type == types.Never:
	case hasValue(call.Type) && hasValue(w.source.Result):
		w.giveBack(w.name(call))
	default:
		w.say("%s", w.jump(nil))
	}
}

// sameDepth gives the depth for a `return.call` that is made on the spot. It adds no call, but Go keeps the frame.
func (w *writer) sameDepth() string {
	if !w.hasLargeFrames() {
		return "depth"
	}
	return fmt.Sprintf("depth+%d<<32", w.frameGuess()/built.BytesPerWeight+1)
}

// deeper tests the depth before a call that may recurse, and gives the callee's.
func (w *writer) deeper(call *core.Node) string {
	if call.IsReturnCall() {
		return w.sameDepth()
	}
	if w.source == nil || !w.recurses[w.source] {
		return "depth+1"
	}
	w.fail(call, fmt.Sprintf("uint32(depth) >= %d", w.options.MaxDepth), "built.TooDeep()")
	w.say("if built.InWasm { built.SpareHostStack(depth) }")
	if !w.hasLargeFrames() {
		return "depth+1"
	}
	return fmt.Sprintf("depth+%d<<32+1", w.frameGuess()/built.BytesPerWeight+1)
}

// hasLargeFrames reports whether the function could fill Go's stack, or the limit on memory, before it reaches that on depth.
func (w *writer) hasLargeFrames() bool {
	return w.source != nil && w.recurses[w.source] && w.frameGuess()*uint64(w.options.MaxDepth) > w.safeStack()
}

func (w *writer) safeStack() uint64 {
	return min(built.SafeStack, cmp.Or(w.options.MaxMemory, built.SafeStack))
}

// watchStack starts such a function. Its line is no site, so the fault is that of the call.
func (w *writer) watchStack() {
	if w.hasLargeFrames() {
		w.say("if depth >= built.NextLook { built.Look(depth) }")
		w.last().line = w.lines.claim(w.at, true)
	}
}

// frameGuess gives about the most bytes that the function's Go frame could take.
func (w *writer) frameGuess() uint64 {
	const least, perCell, most = 32, 8, 64 << 10
	if w.frame == 0 {
		w.frame = least
		count := func(n *core.Node) { w.frame += perCell * uint64(n.Type.Cells()) }
		core.Walk(w.body.Params, count)
		core.Walk(w.body.Nodes, func(n *core.Node) {
			count(n)
			// Go copies a large operand for each use, and a cell of one may take two words.
			for _, arg := range n.Args {
				if arg.Type.Cells() > mostSpelled {
					w.frame += 2 * perCell * uint64(arg.Type.Cells())
				}
			}
		})
	}
	return min(w.frame, most)
}

// startAgain assigns all parameters at once, and jumps to the start.
func (w *writer) startAgain(n *core.Node) {
	if lifetime := w.open[0].lifetime; n.Replaces && lifetime != "" {
		w.unwind(0)
		// The new lifetime has the index of the old one.
		w.say("built.RT.Lifetimes.Begin()")
	} else {
		w.unwind(1)
	}
	if values := w.valuesOf(n.Args); len(values) > 0 {
		w.say("%s = %s", strings.Join(w.valuesOf(w.body.Params), ", "), strings.Join(values, ", "))
	}
	if n.Type == types.Never {
		w.say("blamed = %d", slices.Index(w.jumps, n))
	}
	w.say("%s", w.jump(w.start))
	w.reserve(n, n.Type)
}

// putOff returns, and leaves a tail call to the loop around the function's body.
func (w *writer) putOff(signature *types.Type, word string, args []*core.Node) {
	t := w.tableFor(signature)
	t.isTailCalled = true
	w.say("%[1]s_next = %[1]s_call{%[2]s}", t.name, strings.Join(append([]string{word}, w.valuesOf(args)...), ", "))
	w.say("%s = %s_resume; %s", w.nextCall(signature.Result()), t.name, w.jump(nil))
}

// noteDeadEnd makes the loop that a tail call is left to fault here, if the callee is terminating and yet that loop ends.
func (w *writer) noteDeadEnd(call *core.Node, signature *types.Type, word string) {
	const note = "built.DeadEnd = func() { " + coldMark + "panic(fault.CameBack()) }"
	switch {
	case !w.hasDeadEnds:
		return
	case call.Op == core.CallValue:
		w.say("if %s_terminates[%s-1] { %s }", w.tableFor(signature).name, word, note)
	case isTerminating(call.Func):
		w.say("%s", note)
	default:
		return
	}
	w.faultsAt(call)
}
