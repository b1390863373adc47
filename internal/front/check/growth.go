package check

import (
	"fmt"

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

	// Specialising for the values of `comptime` parameters may make so many functions, of so many bindings in all,
	// for arguments of so many words in all.
	mostSpecialisations     = 100_000
	mostSpecialisedBindings = 5_000_000
	mostArgumentWords       = 20_000_000
)

// growth stops a program whose generics or blocks expand without end.
type growth struct {
	// charged is the budget of the body at hand: specialised in a specialisation, and else general.
	general, specialised budget
	charged              *budget
	// blame reports that the specialisations have passed a limit, which it is given in words.
	blame   func(limit string)
	nesting int
	// exceeded is set at the first limit met. Nothing more is expanded, so that the one error stands alone.
	exceeded bool
	// limits has the context that cancels checking.
	limits meter.Limits
	errors errorSink
}

// budget counts the bindings that have been checked.
type budget struct{ bindings, most int }

// errorSink is where a part of the checker sends its errors.
type errorSink interface {
	errorHelp(at source.Span, help, format string, args ...any) operand
	// poison marks the current code as wrong, with no report.
	poison()
}

func newGrowth(size int, limits meter.Limits, errors errorSink, blame func(limit string)) *growth {
	g := &growth{limits: limits, errors: errors, blame: blame}
	g.general.most, g.specialised.most, g.charged = leastGrowth+growthPerByte*size, mostSpecialisedBindings, &g.general
	return g
}

func (g *growth) budgetOf(f *function) *budget {
	if f.specialised {
		return &g.specialised
	}
	return &g.general
}

// charge makes a budget pay from now on, and gives the one that did.
func (g *growth) charge(b *budget) *budget {
	before := g.charged
	g.charged = b
	return before
}

// isSmall reports whether the program is far enough from its limit to grow only for speed.
func (g *growth) isSmall() bool { return g.charged.bindings <= g.charged.most/10 }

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
	if g.specialised.bindings > g.specialised.most {
		return g.exceedSpecialising("its specialisations have more than %d expressions", g.specialised.most)
	}
	if g.exceeded || g.general.bindings > g.general.most {
		return g.exceed(at, "pass a function in place of a block that is run in many places",
			"the program grows too large: its generics and blocks expand to more than %d expressions", g.general.most)
	}
	return true
}

// maySpecialise is grow for a call that is depth generic calls deep.
func (g *growth) maySpecialise(f *function, depth int, at source.Span) bool {
	if depth >= deepestSpecialisation {
		return g.exceed(at, "a recursive call must come back to the same types and blocks, or stop on a condition known at compile time",
			"`%s` is specialised without end: more than %d calls deep", f.name, deepestSpecialisation)
	}
	g.charged.bindings += len(f.params)
	return g.grow(at)
}

func (g *growth) exceedSpecialising(format string, most int) bool {
	if !g.exceeded {
		g.blame(fmt.Sprintf(format, most))
	}
	g.exceeded = true
	g.errors.poison()
	return false
}

func (g *growth) exceed(at source.Span, help, format string, args ...any) bool {
	if !g.exceeded {
		g.errors.errorHelp(at, help, format, args...)
	}
	g.exceeded = true
	g.errors.poison()
	return false
}
