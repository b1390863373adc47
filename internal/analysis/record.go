package analysis

import (
	"context"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/check"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// record keeps what the checker tells its observer.
type record struct {
	declarations []check.Declaration
	meanings     map[syntax.Name][]check.Meaning
	uses         []use
	used         map[use]bool
}

type use struct {
	name       syntax.Name
	definition source.Span
}

func newRecord() *record {
	return &record{meanings: map[syntax.Name][]check.Meaning{}, used: map[use]bool{}}
}

func (r *record) Declared(d check.Declaration) { r.declarations = append(r.declarations, d) }

func (r *record) Bound(name syntax.Name, to check.Meaning) {
	r.meanings[name] = append(r.meanings[name], to)
}

func (r *record) Used(name syntax.Name, definition source.Span) {
	if u := (use{name, definition}); !r.used[u] {
		r.used[u], r.uses = true, append(r.uses, u)
	}
}

// folding is what the folder made of each register. Its program is nil if the file has errors.
type folding struct {
	program  *core.Program
	verdicts map[*core.Node]fold.Verdict
}

func foldEach(ctx context.Context, program *core.Program) folding {
	f := folding{program, map[*core.Node]fold.Verdict{}}
	if program != nil {
		fold.Observe(program, fold.Options{Limits: limits(ctx)}, func(n *core.Node, verdict fold.Verdict) { f.verdicts[n] = verdict })
	}
	return f
}

const (
	hasErrors = "the file has errors, so it is not folded"
	differs   = "it differs from one use of this code to another"
)

// outcome gives the value on which all the checks of a definition agree, or the reason why there is none.
func (f folding) outcome(meanings []check.Meaning, show func(*core.Node) string) (value, reason string) {
	var first *core.Node
	reached := false
	for _, m := range meanings {
		verdict, heard := f.verdicts[m.Node]
		if m.Node != nil && m.Node.IsConst() {
			verdict, heard = fold.Verdict{Value: m.Node}, true
		}
		shown := m.Value
		switch {
		case m.Dead || m.Node != nil && !heard && f.program != nil:
			continue
		case m.Node != nil && !heard:
			return "", hasErrors
		case verdict.Reason != "":
			return "", verdict.Reason
		case verdict.Value != nil:
			shown = show(verdict.Value)
		}
		if reached && (shown != value || abridged(shown) && !sameCells(first, verdict.Value)) {
			return "", differs
		}
		value, first, reached = shown, verdict.Value, true
	}
	if !reached {
		return "", "it is never reached"
	}
	return value, ""
}

func sameCells(a, b *core.Node) bool {
	return a == b || a != nil && b != nil && slices.Equal(a.Cells, b.Cells)
}

// couldHaveValue reports whether a value would tell more than the type does.
func couldHaveValue(m check.Meaning) bool {
	return m.Value != "" || m.Node != nil && m.Type != types.Void
}
