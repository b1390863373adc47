package emit

import (
	"fmt"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/syntax"
	"doir/internal/rt/clip"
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
	text, unknown := fold.Reason(n, e.Setbacks[n], e.Program.Files)
	if unknown < 0 {
		return text, nil
	}
	arg := n.Args[unknown]
	if e.here.plans[arg.ID].implied {
		return fold.TargetNotKnown, e.registerOf(arg.Args[0])
	}
	return fold.NotKnown, e.registerOf(arg)
}

// explainConstant says which expression a constant is the result of.
func (e *emitter) explainConstant(b *syntax.Binding, n *core.Node) {
	if e.options.Explain && n.At != (source.Span{}) && !e.Program.Files.InPrelude(n.At) {
		e.explained[n.At] = true
		e.remarks = append(e.remarks, remark{binding: b, text: e.folded(n.At)})
	}
}

func (e *emitter) folded(at source.Span) string {
	const longest = 60
	text := clip.Line(e.Program.Files.File(at.Start).Slice(at), longest)
	return fmt.Sprintf("folded: `%s`, at %s", text, fold.Place(e.Program.Files, at))
}

// preamble lists the calls that were evaluated, and left no constant to say so.
func (e *emitter) preamble() []string {
	var lines []string
	if e.options.Explain {
		for _, at := range slices.Concat(e.Program.Evaluated, e.Evaluated) {
			if !e.explained[at] && !e.Program.Files.InPrelude(at) {
				e.explained[at], lines = true, append(lines, e.folded(at))
			}
		}
	}
	return lines
}
