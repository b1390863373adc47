package htmlreport

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
)

// reason is why a line stays. Its text has code between backticks.
type reason struct {
	text   string
	weight weight
}

// weight ranks reasons by how much they tell. A line gives its weightiest.
type weight uint8

const (
	incidental weight = iota + 1
	expansion
	consequence
	namedConsequence
	// cause is for where knowledge is lost, as at an effect.
	cause
)

// explainAll gives each line the reason for what the first round left of it.
func (j *judge) explainAll(whole *fold.Whole) {
	explained := map[*core.Site]bool{}
	explain := func(n *core.Node) {
		at := placeOf(j.program.Files, n)
		if _, gives := j.code.givesValue(n); gives {
			j.unknown[at] = true
		}
		j.offer(at, j.reasonFor(n, at, whole))
		for site := n.Via; site != nil && !explained[site]; site = site.Parent {
			explained[site], j.unknown[site.At] = true, true
			j.offer(site.At, reason{"its call is expanded in place", expansion})
		}
	}
	core.Walk(whole.Top.Nodes, explain)
	for _, f := range whole.Funcs {
		if body := whole.Bodies[f]; body != nil {
			core.Walk(body.Nodes, explain)
		}
	}
}

func (j *judge) offer(at source.Span, r reason) {
	if o := j.outcomeAt(at); r.weight > o.reason.weight {
		o.reason = r
	}
}

func (j *judge) reasonFor(n *core.Node, at source.Span, whole *fold.Whole) reason {
	switch {
	case n.Op == core.Loop:
		return reason{"its loop is left for run time", namedConsequence}
	case n.Op == core.If || n.Op == core.Switch:
		return j.notKnown(n.Args[0], at, "its condition is not known")
	case n.Op == core.StackAlloc:
		return reason{"its variable is needed at run time", expansion}
	case n.Op == core.Store:
		return reason{"what it stores may be read at run time", consequence}
	case n.Op == core.Load:
		return reason{"what it reads is not known", expansion}
	case n.Op == core.Exit || n.Op == core.Return:
		return reason{"control passes here at run time", incidental}
	case n.Builtin == nil && n.Op != core.Call && n.Op != core.CallValue:
		return reason{"it is part of code that stays", incidental}
	}
	text, unknown := fold.Reason(n, whole.Setbacks[n], j.program.Files)
	if unknown >= 0 {
		return j.notKnown(n.Args[unknown], at, "an operand is not known")
	}
	if n.Op != core.Call && n.Builtin != nil && n.Builtin.Name == "fail" {
		return reason{"it may fault", consequence}
	}
	return reason{text, cause}
}

// notKnown blames a register, if the source has its name at the place.
func (j *judge) notKnown(register *core.Node, at source.Span, otherwise string) reason {
	const longest = 200
	for register.Op == core.Convert || register.Op == core.Load && (register.Name == 0 || register.Temporary) {
		register = register.Args[0]
	}
	if file := j.program.Files.File(at.Start); file != nil && file.Text != "" && register.Name != 0 && !register.IsConst() {
		name, text := j.program.Symbols.Text(register.Name), file.Slice(at)
		text, _, _ = strings.Cut(text[:min(len(text), longest)], "{")
		words := strings.FieldsFunc(text, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		if slices.Contains(words, name) {
			return reason{fmt.Sprintf(fold.NotKnown, name), namedConsequence}
		}
	}
	return reason{otherwise, consequence}
}
