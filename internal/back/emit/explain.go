package emit

import (
	"fmt"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
	"doir/internal/rt/clip"
)

// explanation is what one round has to say. Nothing is worded until the names are spelled.
type explanation struct {
	origins   map[*syntax.Binding]origin
	causes    []placedCause
	constants []boundConstant
}

type placedCause struct {
	fold.Cause
	binding *syntax.Binding
	memory  []*name
}

type boundConstant struct {
	node    *core.Node
	binding *syntax.Binding
	// function is nil outside one.
	function *core.Func
}

// findCauses prepares a writer to explain its body.
func (e *emitter) findCauses(w *writer, body *core.Body) {
	if trail := e.options.Explain; trail != nil {
		place := func(at source.Span) string {
			return fold.Place(trail.source.Files, trail.origin(e.Program, at).reported)
		}
		mayInline := func(at source.Span) bool { return trail.plainCalls[trail.origin(e.Program, at).own] }
		w.causes = e.Causes(body, fold.Wording{Place: place, MayInline: mayInline, Typed: trail.typed})
	}
}

func (e *emitter) originOf(n *core.Node) origin {
	trail := e.options.Explain
	return origin{trail.origin(e.Program, n.At).own, trail.origin(e.Program, e.Program.Files.Lender(n.At, n.Via.Calls)).reported}
}

// explainLine is for the latest binding, which stands for some nodes. The last of those is its own.
func (e *emitter) explainLine(nodes []*core.Node) {
	if e.options.Explain == nil {
		return
	}
	w, x := e.here, &e.explanation
	b := w.bindings[len(w.bindings)-1]
	for _, n := range nodes {
		from := e.originOf(n)
		if x.origins[b] == (origin{}) || !w.plans[n.ID].implied && (n.Op != core.Store || !w.mergesInto(n)) {
			x.origins[b] = from
		}
		if n.Op == core.Call && (e.Unexpanded[n.At] || e.options.Explain.unexpanded[from.own]) {
			e.options.Explain.unexpanded[from.own] = true
			x.causes = append(x.causes, placedCause{Cause: fold.Cause{Stays: true, Text: fold.NotExpanded}, binding: b})
		}
		e.explainCauses(b, n)
	}
}

func (w *writer) mergesInto(store *core.Node) bool {
	return !store.Args[1].IsConst() && w.plans[store.Args[1].ID].merged
}

func (e *emitter) explainCauses(b *syntax.Binding, n *core.Node) {
	for _, cause := range e.here.causes[n] {
		placed := placedCause{Cause: cause, binding: b}
		for _, memory := range cause.Memory {
			if register := e.registerOf(memory); register != nil {
				placed.memory = append(placed.memory, register)
			}
		}
		if len(placed.memory) > 0 || len(cause.Memory) == 0 {
			e.explanation.causes = append(e.explanation.causes, placed)
		}
	}
}

// explainConstant notes a binding that may be the result of a folded expression.
func (e *emitter) explainConstant(b *syntax.Binding, n *core.Node) {
	if e.options.Explain != nil {
		e.explanation.constants = append(e.explanation.constants, boundConstant{n, b, e.here.function})
	}
}

// explain gives a whole file its remarks, and leaves the trail at this round.
func (e *emitter) explain(file *syntax.File) {
	trail := e.options.Explain
	file.Remarks = map[*syntax.Binding][]string{}
	said := e.partlyFolded()
	e.explainConstants(file, said)
	for _, c := range e.explanation.causes {
		var names []string
		for _, register := range c.memory {
			names = append(names, e.symbols.Text(register.use.Symbol))
		}
		text := "unknown: " + c.Spell(names)
		if c.Stays {
			text = "stays: " + c.Spell(names)
		}
		if !slices.Contains(file.Remarks[c.binding], text) {
			file.Remarks[c.binding] = append(file.Remarks[c.binding], text)
		}
	}
	for _, at := range e.Evaluated {
		trail.evaluated[trail.origin(e.Program, at).own] = true
	}
	// The preamble has the calls that left no constant to say so.
	for _, at := range trail.evaluatedInOrder() {
		if at != (source.Span{}) && !said[at] && !trail.source.Files.InPrelude(at) {
			file.Preamble = append(file.Preamble, folded(trail.source.Files, at))
		}
	}
	for kept := range e.keptAsWritten {
		syntax.EachBinding(kept.Value, func(b *syntax.Binding) {
			e.explanation.origins[b] = trail.origin(e.Program, b.Name.At)
		})
	}
	trail.origins = e.explanation.origins
}

// partlyFolded gives the expressions of the typed language that still have code. One such
// lowers to several operations, so a constant that comes from it need not be its value.
func (e *emitter) partlyFolded() map[source.Span]bool {
	spans := map[source.Span]bool{}
	if e.options.Explain.typed {
		for _, from := range e.explanation.origins {
			spans[from.reported] = true
		}
	}
	return spans
}

// explainConstants puts each folded expression above the first constant that it gave, unless enough is said of it.
func (e *emitter) explainConstants(file *syntax.File, said map[source.Span]bool) {
	trail, results := e.options.Explain, map[constantID]source.Span{}
	for _, c := range e.explanation.constants {
		before := constantID{name: e.nameOf(c.node), value: parser.Spell(e.symbols, c.binding.Value)}
		after := constantID{name: e.symbols.Text(c.binding.Name.Symbol), value: before.value}
		if c.function != nil {
			before.function, after.function = c.function.Name, e.symbols.Text(e.functions[c.function].use.Symbol)
		}
		at := trail.origin(e.Program, c.node.At).own
		if at == (source.Span{}) {
			at = trail.constants[before]
		}
		if rival, seen := results[after]; seen && rival != at {
			// The next round could not tell the two apart.
			results[after] = source.Span{}
		} else {
			results[after] = at
		}
		e.explanation.origins[c.binding] = origin{at, at}
		if at != (source.Span{}) && !said[at] {
			said[at], file.Remarks[c.binding] = true, []string{folded(trail.source.Files, at)}
		}
	}
	trail.constants = results
}

func folded(files *source.Set, at source.Span) string {
	const longest = 60
	return fmt.Sprintf("folded: `%s`, at %s", clip.Line(files.File(at.Start).Slice(at), longest), fold.Place(files, at))
}
