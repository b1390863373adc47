package check

import (
	"doir/internal/base/source"
	"doir/internal/rt/meter"
)

const (
	// deepestSpecialisation bounds a chain of generic calls, each asked for by the one before.
	deepestSpecialisation = 2000
	// deepestNesting bounds the checker's own recursion: blocks, expansions and definitions checked on demand.
	deepestNesting = 50_000
	// leastGrowth is how many bindings any program may check, and growthPerByte what its size adds.
	leastGrowth   = 1_000_000
	growthPerByte = 4
)

// growth stops a program whose generics or blocks expand without end.
type growth struct {
	bindings, most int
	nesting        int
	// exceeded is set at the first limit met. Nothing more is expanded, so that the one error stands alone.
	exceeded bool
	// limits has the context that cancels checking.
	limits meter.Limits
	errors errorSink
}

// errorSink is where a part of the checker sends its errors.
type errorSink interface {
	errorHelp(at source.Span, help, format string, args ...any) operand
	// poison marks the current code as wrong, with no report.
	poison()
}

func newGrowth(size int, limits meter.Limits, errors errorSink) growth {
	return growth{most: leastGrowth + growthPerByte*size, limits: limits, errors: errors}
}

// isSmall reports whether the program is far enough from its limit to grow only for speed.
func (g *growth) isSmall() bool { return g.bindings <= g.most/10 }

// deeper enters one more level of the checker's recursion, unless that is too deep. Follow it with shallower.
func (g *growth) deeper(at source.Span) bool {
	if g.nesting >= deepestNesting {
		return g.exceed(at, "", "this is nested too deeply: blocks, expanded calls and definitions that need one another may go %d deep", deepestNesting)
	}
	g.nesting++
	return true
}

func (g *growth) shallower() { g.nesting-- }

// grow reports whether more code may be made from what is already written.
func (g *growth) grow(at source.Span) bool {
	if ctx := g.limits.Context; ctx != nil && ctx.Err() != nil {
		return g.exceed(at, "", "%v", ctx.Err())
	}
	if g.exceeded || g.bindings > g.most {
		return g.exceed(at, "pass a function in place of a block that is run in many places",
			"the program grows too large: its generics and blocks expand to more than %d expressions", g.most)
	}
	return true
}

// maySpecialise is grow for a call that is depth generic calls deep.
func (g *growth) maySpecialise(f *function, depth int, at source.Span) bool {
	if depth >= deepestSpecialisation {
		return g.exceed(at, "a recursive call must come back to the same types and blocks, or stop on a condition known at compile time",
			"`%s` is specialised without end: more than %d calls deep", f.name, deepestSpecialisation)
	}
	g.bindings += len(f.params)
	return g.grow(at)
}

func (g *growth) exceed(at source.Span, help, format string, args ...any) bool {
	if !g.exceeded {
		g.errors.errorHelp(at, help, format, args...)
	}
	g.exceeded = true
	g.errors.poison()
	return false
}
