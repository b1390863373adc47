package check

import (
	"fmt"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// reporter logs diagnostics, with the calls that led to them.
type reporter struct {
	log *diag.Log
	// blamed is the calls of prelude functions that already have an error.
	blamed map[*core.Site]bool
}

// add logs a diagnostic about an activation's code.
func (r *reporter) add(d diag.Diagnostic, fn *activation) {
	if fn.inPrelude() {
		// One wrong argument upsets several lines of a prelude function, all reported at the one call.
		if r.blamed[fn.trace] {
			return
		}
		r.blamed[fn.trace] = true
		d.Message = fmt.Sprintf("`%s` cannot use these arguments: %s", fn.function.name, d.Message)
	}
	if d.Calls == nil {
		d.Calls = callNotes(fn.trace)
	}
	r.log.Add(d)
}

func callNotes(site *core.Site) []diag.Note {
	var notes []diag.Note
	for ; site != nil; site = site.Parent {
		notes = append(notes, diag.CallNote(site.Call))
	}
	return notes
}

// definitionStack is the definitions in progress, outermost first, for showing a cycle.
type definitionStack []syntax.Name

func (s *definitionStack) enter(name syntax.Name) { *s = append(*s, name) }
func (s *definitionStack) leave()                 { *s = (*s)[:len(*s)-1] }

// cycleThrough lists the definitions in progress from one of them round to itself.
func (s definitionStack) cycleThrough(name syntax.Name, symbols *syntax.Symbols) []string {
	const mostShown = 8
	var chain []string
	for _, link := range s[max(slices.Index(s, name), 0):] {
		if len(chain) == mostShown {
			chain = append(chain, "…")
			break
		}
		chain = append(chain, symbols.Text(link.Symbol))
	}
	return append(slices.Compact(chain), symbols.Text(name.Symbol))
}
