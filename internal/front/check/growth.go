package check

import "doir/internal/base/source"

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
}

func newGrowth(size int) growth { return growth{most: leastGrowth + growthPerByte*size} }

// deeper enters one more level of the checker's recursion, unless that is too deep. Follow it with shallower.
func (c *checker) deeper(at source.Span) bool {
	if c.growth.nesting >= deepestNesting {
		return c.exceed(at, "", "this is nested too deeply: blocks, expanded calls and definitions that need one another may go %d deep", deepestNesting)
	}
	c.growth.nesting++
	return true
}

func (c *checker) shallower() { c.growth.nesting-- }

// grow reports whether more code may be made from what is already written.
func (c *checker) grow(at source.Span) bool {
	if ctx := c.options.Limits.Context; ctx != nil && ctx.Err() != nil {
		return c.exceed(at, "", "%v", ctx.Err())
	}
	if c.growth.exceeded || c.growth.bindings > c.growth.most {
		return c.exceed(at, "pass a function in place of a block that is run in many places",
			"the program grows too large: its generics and blocks expand to more than %d expressions", c.growth.most)
	}
	return true
}

func (c *checker) maySpecialise(f *function, at source.Span) bool {
	if c.view.scope.fn.depth >= deepestSpecialisation {
		return c.exceed(at, "a recursive call must come back to the same types and blocks, or stop on a condition known at compile time",
			"`%s` is specialised without end: more than %d calls deep", f.name, deepestSpecialisation)
	}
	c.growth.bindings += len(f.params)
	return c.grow(at)
}

func (c *checker) exceed(at source.Span, help, format string, args ...any) bool {
	if !c.growth.exceeded {
		c.errorHelp(at, help, format, args...)
	}
	c.growth.exceeded = true
	c.unit.poison++
	return false
}
