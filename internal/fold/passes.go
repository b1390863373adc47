package fold

import (
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/types"
)

// Purpose is what folded code is for.
type Purpose uint8

// The purposes.
const (
	// ForRunning keeps every fault, even that of a stack pointer that outlives an inlined call.
	ForRunning Purpose = iota
	// ForComptime is for code that runs at compile time, and has to stop at a `nocomptime` call.
	ForComptime
	// ForText is for code that will be printed.
	ForText
)

// pass rewrites the body of a unit. The first of a list copies it, and the others may change that copy in place.
type pass struct {
	name string
	run  func(*unit)
}

// schedule is the passes of a purpose. A round evaluates and then cleans up.
// There is another, up to the most, while a clean-up leaves the unit unsettled.
type schedule struct {
	round []pass
	most  int
	// tidies asks for a second round whenever the first clean-up removes code.
	tidies bool
	finish []pass
}

func scheduleFor(purpose Purpose) schedule {
	finish := []pass{markTailCalls}
	switch purpose {
	case ForComptime:
		return schedule{[]pass{evaluate(comptimeRules), sweepUnchecked}, 1, false, finish}
	case ForText:
		// Sweeping leaves blocks that evaluating again can flatten. The walker doesn't mind them, but a reader does.
		return schedule{[]pass{evaluate(textRules), sweep, split, unmap, narrow, unwrap, unbox, unlist, thread, sink}, 5, true, finish}
	}
	return schedule{[]pass{evaluate(runningRules), sweep, split, unmap, unwrap, unbox, unlist, thread, sink}, 2, false, finish}
}

// rules say how far evaluation goes.
type rules struct {
	// attemptsCalls lets it run the program's functions, and attemptsMayBeWasted cuts their budget even when they succeed.
	attemptsCalls, attemptsMayBeWasted bool
	// trustsCallees looks into the functions that are called, which have to be checked by then.
	trustsCallees bool
	// expandsSmall expands small functions unasked.
	expandsSmall bool
	// keepsDeferred leaves each `nocomptime` call where the walker will meet it.
	keepsDeferred bool
	// keepsLifetimes ends the stack memory of an expanded call with that call, which text cannot say.
	keepsLifetimes bool
	// explains records why each attempt failed.
	explains bool
}

var (
	runningRules  = rules{attemptsCalls: true, trustsCallees: true, attemptsMayBeWasted: true, expandsSmall: true, keepsLifetimes: true}
	comptimeRules = rules{expandsSmall: true, keepsDeferred: true, keepsLifetimes: true}
	textRules     = rules{attemptsCalls: true, trustsCallees: true, explains: true}
)

var markTailCalls = pass{"tail calls", func(u *unit) { flow.AddTailCalls(u.function, u.body) }}

// unit is one body on its way through the passes.
type unit struct {
	*Folder
	// function is nil for the top level.
	function *core.Func
	body     *core.Body
	// arguments, if there are any, has a constant for each parameter on which all callers agree.
	arguments []*core.Node
	// kept are registers that code elsewhere may use, or nil. A pass that replaces one says so here.
	kept []*core.Node
	// items has the item that each operation on a collection was last found to be on: an index, or the number of a key.
	items map[*core.Node]int
	// unsettled is set by a clean-up pass whose changes let evaluation find more.
	unsettled bool
	// extraRounds are allowed beyond the schedule's.
	extraRounds int
	// exitMembers has what the union that an exit gives was last found to hold, if that is less than its type allows.
	exitMembers map[*core.Node]*types.Type
}

// setNodes gives the unit new code.
func (u *unit) setNodes(nodes []*core.Node) { u.body = core.NewBody(u.body.Params, nodes) }

// freedMemory is for a pass that has put values in variables, where the other passes have yet to see them.
func (u *unit) freedMemory() { u.unsettled, u.extraRounds = true, 2 }

func (u *unit) follow(s schedule) *core.Body {
	for round := 0; round < s.most+u.extraRounds && (round == 0 || u.unsettled); round++ {
		u.unsettled = false
		u.apply(s.round[:1])
		evaluated := u.body.Count
		u.apply(s.round[1:])
		u.unsettled = u.unsettled || s.tidies && round == 0 && u.body.Count != evaluated
	}
	u.apply(s.finish)
	return u.body
}

func (u *unit) apply(passes []pass) {
	for _, p := range passes {
		p.run(u)
		flow.Inspect(p.name, u.function, u.body)
	}
}
