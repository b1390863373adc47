package check

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// specialisationTable is the instances that are made for the values of `comptime` parameters.
type specialisationTable struct {
	all []*instance
	// depths has the depth of each shape. Only a new shape is deeper, so a chain of values may be of any length.
	depths map[*key]int
	// afterError counts those that follow an error.
	afterError int
}

// isKnownValue reports whether an argument is the value of a `comptime` parameter.
func isKnownValue(f *function, p param, x operand) bool {
	return f.specialised && p.takesKnownValue() && x.node != nil && x.asType() == nil
}

// mayInstantiate reports whether the budgets allow one more instance of a shape.
func (c *checker) mayInstantiate(f *function, shape *key, at source.Span) bool {
	_, seen := c.specialisations.depths[shape]
	switch {
	case c.givesUpAfterError(f):
		return false
	case f.specialised && len(c.specialisations.all) >= mostSpecialisations:
		return c.growth.exceedSpecialising("there are more than %d specialisations", mostSpecialisations)
	case f.specialised && c.keys.contents.Words > mostArgumentWords && seen:
		return c.growth.exceedSpecialising("its `comptime` arguments hold more than %d words", mostArgumentWords)
	case seen:
		return c.growth.grow(at)
	}
	return c.growth.maySpecialise(f, c.view.scope.fn.depth, at)
}

// followsError reports whether the code at hand has had an error, or was asked for by code that had.
func (c *checker) followsError() bool { return c.unit.poison > 0 || c.unit.followsError }

// givesUpAfterError stops a chain of generic calls quietly, if an error may have spoiled the condition that would end it.
// It goes some way first, since the bodies may have errors of their own.
func (c *checker) givesUpAfterError(f *function) bool {
	const most = 200
	if !c.followsError() || c.reporter.log.Errors() == 0 {
		return false
	}
	far := c.view.scope.fn.depth >= most
	if f.specialised && c.unit.chainStart != nil {
		c.specialisations.afterError++
		far = far || c.specialisations.afterError > most
	}
	if far {
		c.poison()
	}
	return far
}

// mayCheckSpecialisation reports whether there is room for a body. An `auto` result needs the next one's at once.
func (c *checker) mayCheckSpecialisation(at source.Span) bool {
	const spare = 1000
	if c.growth.nesting > deepestNesting-spare && len(c.specialisations.all) > spare {
		return c.growth.exceedSpecialising("its specialisations need one another's results, nested about %d deep", deepestNesting)
	}
	return c.growth.grow(at)
}

// addSpecialisation enters a new instance. Its trace leaves out the middle of the chain that led to it.
func (c *checker) addSpecialisation(inst *instance, shape *key) {
	table := &c.specialisations
	if _, seen := table.depths[shape]; !seen {
		table.depths[shape] = inst.depth
	}
	inst.depth, inst.chainStart = table.depths[shape], inst.trace
	if start := c.unit.chainStart; start != nil {
		inst.trace.Parent, inst.chainStart = start, start
	}
	table.all = append(table.all, inst)
}

// leavesForRunTime reports whether a value is not known only because a specialisation faults on the way to it.
// That fault is left for run time, and so whatever needs the value is never reached.
func (c *checker) leavesForRunTime(why *obstacle) bool {
	f := c.view.scope.fn.function
	return f != nil && f.specialised && !c.unit.aside && why.failure != nil && why.failure.Kind == fault.Mistake
}

// unreachable ends the current list, and rules out what follows, as a decided branch that leaves does.
func (c *checker) unreachable(at source.Span) operand {
	c.unit.prunes++
	return c.emitPanic(textConst("unreachable"), at)
}

// agreedCondition gives the value of a condition that is an undecided `if` whose ways all yield one known value, or nil.
// So `x > 0 && pc < end` stops specialising at the end, whichever test comes first.
func (c *checker) agreedCondition(test *core.Node) *core.Node {
	const largest = 200
	if test.Op == core.Convert {
		test = test.Args[0]
	}
	if test.Op != core.If || test.Deferred() || test.Type != types.I1 && test.Type != types.Bool {
		return nil
	}
	var given []*core.Node
	size := 0
	tooLarge := core.Any([]*core.Node{test}, func(n *core.Node) bool {
		if size++; n.Op == core.Exit && n.Target == test {
			given = append(given, n.Args[0])
		}
		return size > largest
	})
	if tooLarge || len(given) == 0 {
		return nil
	}
	for i, x := range given {
		if x.Type != test.Type || c.try(x) != nil {
			given[i] = c.agreedCondition(x)
		}
		if given[i] == nil || given[i].Cells[0].Word != given[0].Cells[0].Word {
			return nil
		}
	}
	return core.NewConst(types.Bool, given[0].Cells...)
}
