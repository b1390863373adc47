package gogen

import (
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// region is one that is being written, or the function itself.
type region struct {
	end *label
	// position is its place among those that are open.
	position int
	// lifetime and try name the variables that number its stack memory and its handler, if it has them.
	lifetime, try string
	caught        *label
	// origin names the variable that says where the value that it caught came from.
	origin string
}

// label is a place to jump to. Nil stands for the function's end.
type label struct {
	name   string
	within *closure
	isUsed bool
}

func (w *writer) label(prefix string) *label { return &label{name: w.fresh(prefix), within: w.closure} }

// jump gives the statement that goes to a label.
func (w *writer) jump(to *label) string {
	switch {
	case w.closure != nil && (to == nil || to.within != w.closure):
		return w.closure.leaveFor(to)
	case to == nil:
		return "return"
	}
	to.isUsed = true
	return "goto " + to.name
}

func (w *writer) place(l *label) {
	if l.isUsed {
		w.say("%s: ;", l.name)
	}
}

func (w *writer) enter(owner *note, end *label) *region {
	r := &region{end: end, position: len(w.open)}
	if owner.ownsMemory {
		r.lifetime = w.temporary("built.RT.Lifetimes.Begin()")
	}
	owner.region, w.open = r, append(w.open, r)
	return r
}

// unwind ends the handlers and the stack memory of the open regions from a position on.
func (w *writer) unwind(position int) {
	left := w.open[position:]
	if i := slices.IndexFunc(left, func(r *region) bool { return r.try != "" }); i >= 0 {
		w.say("built.Leave(%s)", left[i].try)
	}
	if i := slices.IndexFunc(left, func(r *region) bool { return r.lifetime != "" }); i >= 0 {
		w.say("built.RT.Lifetimes.EndFrom(%s)", left[i].lifetime)
	}
}

func (w *writer) wholeBody() {
	w.enter(&w.notes[0], nil)
	if len(w.jumps) > 0 {
		if w.jumps[0].Type == types.Never {
			w.say("blamed := -1; _ = blamed")
		}
		w.start = &label{name: "start", isUsed: true}
		w.place(w.start)
	}
	w.begin("{")
	if w.list(w.body.Nodes) {
		w.endFunction()
	}
	w.end("}")
}

func (w *writer) endFunction() {
	w.unwind(0)
	// A terminating function that returns faults at its latest call of itself, as it would at any other call.
	for i, call := range w.jumps {
		if call.Type == types.Never {
			w.fail(call, fmt.Sprint("blamed == ", i), "fault.CameBack()")
		}
	}
}

func (w *writer) leave(n *core.Node) {
	w.endFunction()
	if w.source == nil || !hasValue(w.source.Result) {
		w.say("%s", w.jump(nil))
	} else {
		w.giveBack(w.value(n.Args[0]))
	}
}

func (w *writer) giveBack(result string) {
	if w.closure == nil {
		w.say("return %s", result)
	} else {
		w.say("result = %s; %s", result, w.jump(nil))
	}
}

func (w *writer) exit(n *core.Node) {
	target := &w.notes[n.Target.ID]
	if hasValue(n.Target.Type) {
		w.say("%s = %s", target.name, w.value(n.Args[0]))
	}
	w.unwind(target.region.position)
	w.say("%s", w.jump(target.region.end))
}

func (w *writer) region(n *core.Node) {
	w.reserve(n, n.Type)
	r := w.enter(&w.notes[n.ID], w.label("end"))
	switch n.Op {
	case core.Block:
		w.arm("{", n.Body(), r)
	case core.Loop:
		w.arm("for {", n.Body(), r)
	case core.If:
		w.arm(fmt.Sprintf("if %s {", w.value(n.Args[0])), n.Arms[0], r)
		if len(n.Arms[1]) > 0 {
			w.indent--
			w.arm("} else {", n.Arms[1], r)
		}
	case core.Switch:
		w.choose(n, r)
	case core.Try:
		w.try(n, r)
	}
	w.end("}")
	w.open = w.open[:r.position]
	w.place(r.end)
}

func (w *writer) arm(head string, nodes []*core.Node, r *region) {
	w.begin("%s", head)
	if w.list(nodes) {
		w.unwind(r.position)
	}
}
