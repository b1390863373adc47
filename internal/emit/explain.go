package emit

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/source"
	"doir/internal/syntax"
	"doir/internal/types"
	"doir/internal/value"
)

// remark is a comment above a binding. It may be about a register, whose name is not spelled yet.
type remark struct {
	binding *syntax.Binding
	// text has a `%s` for the register, if there is one.
	text     string
	register *name
}

func (e *emitter) resolveRemarks() map[*syntax.Binding][]string {
	remarks := map[*syntax.Binding][]string{}
	for _, r := range e.remarks {
		if r.register != nil {
			r.text = fmt.Sprintf(r.text, e.symbols.Text(r.register.use.Symbol))
		}
		remarks[r.binding] = append(remarks[r.binding], r.text)
	}
	return remarks
}

// annotate gives a binding its node's location, and says why the call stayed.
func (e *emitter) annotate(b *syntax.Binding, n *core.Node) {
	b.Location = e.location(n)
	if _, isCall := b.Value.(*syntax.Call); e.options.Explain && isCall && (n.Builtin != nil || n.Op == core.Call || n.Op == core.CallValue) {
		text, register := e.reason(n)
		e.remarks = append(e.remarks, remark{b, "stays: " + text, register})
	}
}

func (e *emitter) reason(n *core.Node) (string, *name) {
	effects := core.EffectsOf(n)
	unknown := slices.IndexFunc(n.Args, func(arg *core.Node) bool { return !arg.IsConst() })
	switch {
	case n.Deferred():
		return "it is `nocomptime`", nil
	case n.Builtin != nil && effects.Has(core.World):
		return "`" + n.Builtin.Name + "` is an effect", nil
	case unknown >= 0:
		arg := n.Args[unknown]
		if e.here.plans[arg.ID].implied {
			return "what `%s` points to is not known", e.registerOf(arg.Args[0])
		}
		return "`%s` is not known", e.registerOf(arg)
	case e.Setbacks[n] != nil:
		return e.describeSetback(e.Setbacks[n]), nil
	case n.Type == types.Never:
		return "it never comes back", nil
	case n.Builtin != nil && effects.Has(core.Allocates):
		return "it gives new memory", nil
	case n.Builtin != nil && effects.Has(core.Writes):
		return "it changes memory", nil
	case n.Op == core.CallValue:
		return "it would fault: the function is null", nil
	}
	return "`--no-comptime` is given", nil
}

func (e *emitter) describeSetback(setback *fold.Setback) string {
	failure := setback.Failure
	switch {
	case failure == nil && setback.NewMemory:
		return "it gives new memory"
	case failure == nil:
		return "its result is too large to write here"
	case failure.Kind == value.OutOfSteps:
		return fmt.Sprintf("it does not end within its budget of %d steps; `comptime` allows more", setback.Budget)
	}
	at := failure.At
	for _, call := range failure.Calls {
		if e.inPrelude(at) {
			at = call.At
		}
	}
	switch failure.Kind {
	case value.Effect:
		return fmt.Sprintf("it %s, at %s", failure.Message, e.place(at))
	case value.Mistake:
		return fmt.Sprintf("it would fault at %s: %s", e.place(at), failure.Message)
	}
	return fmt.Sprintf("it meets a limit at %s: %s", e.place(at), failure.Message)
}

func (e *emitter) place(at source.Span) string {
	place := e.Program.Files.Leading(at)
	return fmt.Sprintf("%s:%d:%d", place.File, place.Line, place.Column)
}

// explainConstant says which expression a constant is the result of.
func (e *emitter) explainConstant(b *syntax.Binding, n *core.Node) {
	if e.options.Explain && n.At != (source.Span{}) && !e.inPrelude(n.At) {
		e.explained[n.At] = true
		e.remarks = append(e.remarks, remark{binding: b, text: e.folded(n.At)})
	}
}

func (e *emitter) folded(at source.Span) string {
	const longest = 60
	text, _, cut := strings.Cut(e.Program.Files.File(at.Start).Slice(at), "\n")
	if runes := []rune(text); cut || len(runes) > longest {
		text = string(runes[:min(len(runes), longest)]) + "…"
	}
	return fmt.Sprintf("folded: `%s`, at %s", text, e.place(at))
}

// preamble lists the calls that were evaluated, and left no constant to say so.
func (e *emitter) preamble() []string {
	var lines []string
	if e.options.Explain {
		for _, at := range slices.Concat(e.Program.Evaluated, e.Evaluated) {
			if !e.explained[at] && !e.inPrelude(at) {
				e.explained[at], lines = true, append(lines, e.folded(at))
			}
		}
	}
	return lines
}
