package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/fold/join"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// An interpreter's specialisations become one body in two steps. Package join turns their tail calls into jumps,
// before any pass runs. Then evaluation expands the other calls, so that the guest's memory never escapes.

const (
	// largestHelper is the most nodes, its callees' included, of a function that specialised code expands to keep memory known.
	largestHelper = 2000
	// All these expansions may copy leastCopied nodes, and copiedPerNode more for each of the body's.
	leastCopied, copiedPerNode = 50_000, 8
)

// joining is what is worked out once for a program that has specialisations or calls in place of their callers.
type joining struct {
	plan   *join.Plan
	bodies map[*core.Func]*core.Body
	// sites counts the calls of each specialisation in the joined code that can be reached.
	sites map[*core.Func]int
}

// sourceOf gives the code that folding a function starts from.
func (f *Folder) sourceOf(function *core.Func) *core.Body {
	if function.Body == nil || f.options.NoComptime || f.options.Purpose == ForComptime {
		return function.Body
	}
	j := &f.joining
	if j.bodies[function] == nil {
		j.bodies[function] = function.Body
		if function.Specialised || core.Any(function.Body.Nodes, (*core.Node).IsReturnCall) {
			j.bodies[function] = f.plan().Body(function)
		}
	}
	return j.bodies[function]
}

func (f *Folder) plan() *join.Plan {
	if f.joining.plan == nil {
		f.joining.plan = join.NewPlan(f.program.Top, f.program.Funcs, openInSource(f.program))
	}
	return f.joining.plan
}

func (f *Folder) sitesOf(specialisation *core.Func) int {
	if f.joining.sites == nil {
		sites := map[*core.Func]int{}
		count := func(call *core.Node) { sites[call.Func]++ }
		reached := newSearch(f.program)
		for function := range openInSource(f.program) {
			reached.function(function)
		}
		reached.from(f.program.Top, f.sourceOf)
		flow.EachCall(f.program.Top, count)
		for _, function := range reached.funcs {
			flow.EachCall(f.sourceOf(function), count)
		}
		f.joining.sites = sites
	}
	return f.joining.sites[specialisation]
}

// takesSpecialised reports whether to expand a call of a specialisation, or one in specialised code.
func (r *rewriter) takesSpecialised(call *core.Node) bool {
	if !call.Func.Specialised && !r.from.isSpecialised || !r.mayGrow() {
		return false
	}
	body := r.codeOf(call.Func)
	if body == nil || call.Type == types.Never || call.Deferred() || call.Modifiers.Has(syntax.NoInline) || len(r.opened) >= deepestInlining {
		return false
	}
	if !r.keepsLifetimes && r.calleeFacts(call.Func).keepsStack {
		return false
	}
	if call.Func.Specialised && r.sitesOf(call.Func) == 1 {
		r.absorb(call.Func)
	} else if r.roomAfter(call, r.roomFor(call)) < 0 {
		return false
	}
	r.copied += body.Count
	return true
}

// mayGrow reports whether specialised code may still be copied to keep the guest's memory known.
func (r *rewriter) mayGrow() bool {
	return r.learns && r.trustsCallees && !r.expandsFolded && !r.observing() && r.copied <= leastCopied+copiedPerNode*r.size
}

func (r *rewriter) roomFor(call *core.Node) int {
	if slices.ContainsFunc(call.Args, r.RefersToOwned) {
		return largestHelper
	}
	return smallFunction
}

// absorb counts a function as part of the body, whose size sets how much work it may take.
func (r *rewriter) absorb(function *core.Func) {
	if r.absorbed == nil {
		r.absorbed = map[*core.Func]bool{}
	}
	if !r.absorbed[function] {
		r.absorbed[function] = true
		r.size += r.codeOf(function).Count
	}
}
