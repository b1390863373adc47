package gogen

import (
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// closure is the body of a `try` that catches faults, which has to be a Go function so that it can recover.
// Its result numbers the label to go on from, among exits. The first is where a recovered fault leads.
type closure struct{ exits []*label }

func (c *closure) leaveFor(to *label) string {
	if !slices.Contains(c.exits, to) {
		c.exits = append(c.exits, to)
	}
	return fmt.Sprint("return ", slices.Index(c.exits, to))
}

func (w *writer) try(n *core.Node, r *region) {
	note := &w.notes[n.ID]
	if note.isRethrown {
		r.origin = w.fresh("v")
		w.say("var %[1]s built.Origin; _ = %[1]s", r.origin)
	}
	w.begin("{")
	r.try, r.caught = w.temporary(fmt.Sprintf("built.Enter(%s, %t)", w.typeValue(n.Type), note.isRethrown)), w.label("caught")
	if n.Type.Kind() == types.KindUnion && n.Type.Tag(types.Fault) >= 0 {
		w.recovering(n, r)
	} else {
		w.begin("{")
		w.guarded(n, r)
		w.end("}")
	}
	caught := r.caught
	if r.caught = nil; !caught.isUsed {
		return
	}
	w.place(caught)
	w.say("if built.Passes(%s) { %s }", r.try, w.throwOn())
	out := w.scratchFor(n.Type.Cells())
	if catch := "built.Catch(" + out.slice(n.Type.Cells()) + ")"; r.origin != "" {
		w.say("%s = %s", r.origin, catch)
	} else {
		w.say("%s", catch)
	}
	if hasValue(n.Type) {
		w.say("%s = %s; %s", note.name, w.read(n.Type, out), out.forget(n.Type.Cells()))
	}
}

func (w *writer) guarded(n *core.Node, r *region) {
	if w.list(n.Body()) {
		w.unwind(r.position)
		w.say("%s", w.jump(r.end))
	}
}

func (w *writer) recovering(n *core.Node, r *region) {
	outer, own, at := w.closure, &closure{exits: []*label{r.caught}}, w.at
	w.begin("switch func() int {")
	w.say("defer built.Recover()")
	w.closure = own
	w.begin("{")
	w.guarded(n, r)
	w.end("}")
	w.say("return 0")
	w.closure, w.at = outer, at
	w.end("}() {")
	// This call is no site, and must not be taken for another on its line.
	w.last().line = w.lines.claim(at, true)
	for i, exit := range own.exits {
		w.say("case %d: %s", i, w.jump(exit))
	}
	w.say("}")
}

// throwOn gives the statement that passes on what is being thrown.
func (w *writer) throwOn() string {
	for _, r := range slices.Backward(w.open) {
		if r.caught != nil {
			return w.jump(r.caught)
		}
	}
	return w.jump(nil)
}

// isAsCaught reports whether a value is what a `try` caught, with the type that it had then.
func isAsCaught(x *core.Node) bool {
	for x.Op == core.Copy || x.Op == core.UnionGet || x.Op == core.Convert && holdsAll(x.Type, x.Args[0].Type) {
		x = x.Args[0]
	}
	return x.Op == core.Try
}

// holdsAll reports whether a type is a union that has another as a member, or all the members of another.
func holdsAll(union, t *types.Type) bool {
	if union.Kind() != types.KindUnion {
		return false
	} else if t.Kind() != types.KindUnion {
		return union.Tag(t) >= 0
	}
	return !slices.ContainsFunc(t.Members(), func(member *types.Type) bool { return union.Tag(member) < 0 })
}

func (w *writer) throw(n *core.Node) {
	x, origin := n.Args[0], "nil"
	if from := n.Args[1]; from.Op == core.Try {
		origin = w.notes[from.ID].region.origin
		if !isAsCaught(x) {
			w.share("converts", "", func(string) { w.link("built.RethrowsConvert = true") })
		}
	}
	in := w.scratchFor(x.Type.Cells())
	w.sayAll(w.write(x.Type, in, w.variable(x)))
	w.say("built.Throw(%s, %s, %s)", w.typeValue(x.Type), in.slice(x.Type.Cells()), origin)
	w.faultsAt(n)
	w.say("%s; %s", in.forget(x.Type.Cells()), w.throwOn())
}
