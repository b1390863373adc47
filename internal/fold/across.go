package fold

import (
	"maps"
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
)

// Knowledge crosses calls once every body that can be reached has been folded. Each round goes down the call
// graph with arguments, and up again with results and summaries, and folds again the bodies that have news.
//
// A body is folded again from its folded code, and expands only folded code. So no round adds a call to
// any run of the program, and what held for all calls of a function goes on holding.

// The rounds may copy leastAcross nodes, and acrossPerNode more for each of the program's.
// Looking through searchesPerCopy nodes counts as copying one.
const leastAcross, acrossPerNode, searchesPerCopy = 200_000, 4, 8

// crossing is the state of the rounds. Where it has a function, nil stands for the top level.
type crossing struct {
	*Folder
	whole *Whole
	// clock counts events: foldedAt has the last time that a body was folded, and the
	// others the last news of a function's result or summary, and of its code.
	clock                         int
	foldedAt, learnedAt, shrankAt map[*core.Func]int
	allowance                     int
}

// foldAcross folds a whole program further with what crosses its calls.
func (f *Folder) foldAcross(whole *Whole) {
	c := &crossing{
		Folder: f, whole: whole, allowance: leastAcross,
		foldedAt: map[*core.Func]int{}, learnedAt: map[*core.Func]int{}, shrankAt: map[*core.Func]int{},
	}
	reached := whole.search(f.body)
	c.allowance += acrossPerNode * reached.size
	top, values, bodies, evaluated := whole.Top, slices.Clone(whole.values), maps.Clone(f.bodies), len(f.evaluator.evaluated)
	events := f.options.Journal.length()
	f.expandsFolded = true
	for _, function := range reached.funcs {
		f.summaries.Summary(function)
		c.noteSize(function, f.sourceOf(function))
	}
	for c.round(reached) {
		if c.isSpent() {
			// Keeping a part would leave the rest to the next fold, and text has to fold to itself.
			whole.Top, whole.values, f.bodies, f.evaluator.evaluated = top, values, bodies, f.evaluator.evaluated[:evaluated]
			f.options.Journal.truncate(events)
			return
		}
		reached = whole.search(f.body)
	}
}

func (c *crossing) isSpent() bool { return c.allowance < 0 || c.isCancelled() }

// round reports whether anything happened.
func (c *crossing) round(reached *search) bool {
	start := c.clock
	c.allowance -= reached.size / searchesPerCopy
	components := componentsOf(reached.funcs, c.body)

	callers := newCallers(reached.open)
	callers.add(c.whole.Top, nil)
	for _, component := range slices.Backward(components) {
		if !callers.reach(component) {
			continue
		}
		agreed := callers.agreed(component, c.body)
		for _, function := range component {
			if usesAny(c.body(function), agreed[function]) {
				c.foldAgain(function, agreed[function])
			}
			callers.add(c.body(function), nil)
		}
	}

	// Folding may have turned calls of values into calls of functions.
	if c.clock > start {
		components = componentsOf(c.whole.search(c.body).funcs, c.body)
	}
	for _, component := range components {
		for _, function := range component {
			c.catchUp(function, c.body(function))
		}
		for _, function := range c.learnOf(component) {
			c.learnedAt[function] = c.tick()
		}
	}
	c.catchUp(nil, c.whole.Top)
	return c.clock > start || c.isSpent()
}

func (c *crossing) tick() int {
	c.clock++
	return c.clock
}

// catchUp folds a body again if there is news of what it calls.
func (c *crossing) catchUp(function *core.Func, body *core.Body) {
	since := c.foldedAt[function]
	hasNews := func(n *core.Node) bool {
		if n.Op != core.Call || n.Deferred() {
			return false
		}
		return c.learnedAt[n.Func] > since || c.shrankAt[n.Func] > since && slices.ContainsFunc(n.Args, (*core.Node).IsConst)
	}
	if body != nil && core.Any(body.Nodes, hasNews) {
		c.foldAgain(function, nil)
	}
}

func (c *crossing) foldAgain(function *core.Func, arguments []*core.Node) {
	if c.isSpent() {
		return
	}
	c.foldedAt[function] = c.tick()
	if function == nil {
		c.allowance -= c.whole.Top.Count
		c.whole.Top = c.fold(nil, c.whole.Top, c.whole.values)
		return
	}
	old := c.body(function)
	c.allowance -= old.Count
	c.bodies[function] = (&unit{Folder: c.Folder, function: function, body: old, arguments: arguments}).follow(c.passes)
	c.noteSize(function, old)
}

// noteSize makes it news that a function has lost code, if it is now small enough to be expanded.
func (c *crossing) noteSize(function *core.Func, old *core.Body) {
	body := c.body(function)
	if body != nil && body.Count <= decidableFunction && (old.Count > decidableFunction || weigh(body.Nodes) < weigh(old.Nodes)) {
		c.shrankAt[function] = c.tick()
	}
}

// learnOf takes the results and summaries of functions that call one another from their folded bodies. It lists those with news.
func (f *Folder) learnOf(component []*core.Func) (changed []*core.Func) {
	before := make([]*flow.Summary, len(component))
	for i, function := range component {
		before[i] = f.summaries.Summary(function)
	}
	f.summaries.Revise(component, f.body)
	results := f.resultsOf(component)
	for i, function := range component {
		isNew := results[function] != nil && f.results[function] == nil
		if isNew {
			f.results[function] = results[function]
		}
		if isNew || f.summaries.Summary(function).RulesOutMore(before[i]) {
			changed = append(changed, function)
		}
	}
	return changed
}

// componentsOf groups the functions that call one another, callees first.
func componentsOf(roots []*core.Func, bodyOf func(*core.Func) *core.Body) (components [][]*core.Func) {
	callees := func(function *core.Func) []*core.Func { return flow.Callees(bodyOf(function)) }
	flow.Components(roots, callees, func(component []*core.Func) { components = append(components, slices.Clone(component)) })
	return components
}

// usesAny reports whether a body uses a parameter that has a constant among some arguments.
func usesAny(body *core.Body, arguments []*core.Node) bool {
	if arguments == nil {
		return false
	}
	uses := flow.Uses(body)
	for i, param := range body.Params {
		if arguments[i] != nil && uses[param.ID] > 0 {
			return true
		}
	}
	return false
}
