package fold

import (
	"cmp"
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
)

// Verdict is what folding made of a register: a constant, or the reason why it is none.
type Verdict struct {
	Value  *core.Node
	Reason string
}

// Observer hears of each node of a checked body that control can reach.
type Observer func(checked *core.Node, verdict Verdict)

// Observe folds the top level and every function, reachable or not, each for its own sake: copies that are
// inlined elsewhere go unheard. It stops early if the context of the limits ends.
func Observe(program *core.Program, options Options, observer Observer) {
	f := New(program, options)
	checked := func(function *core.Func) *core.Body { return function.Body }
	components := componentsOf(program.Funcs, checked)
	f.learnOfCallees(components)
	f.observer = observer
	callers := newCallers(openInSource(program))
	callers.add(program.Top, f.observe(nil, program.Top, nil))
	for _, component := range slices.Backward(components) {
		var agreed map[*core.Func][]*core.Node
		// The checker has replaced the calls that it had to evaluate, whose arguments may differ.
		if !options.NoComptime && len(program.Evaluated) == 0 && callers.reach(component) {
			agreed = callers.agreed(component, checked)
		}
		for _, function := range component {
			if function.Body != nil && !f.isCancelled() {
				callers.add(function.Body, f.observe(function, function.Body, agreed[function]))
			}
		}
	}
}

// learnOfCallees finds the results and summaries that hold for any arguments.
func (f *Folder) learnOfCallees(components [][]*core.Func) {
	f.passes = schedule{round: []pass{evaluate(textRules), sweep}, most: 1}
	isCalled := map[*core.Func]bool{}
	note := func(call *core.Node) { isCalled[call.Func] = true }
	flow.EachCall(f.program.Top, note)
	for _, function := range f.program.Funcs {
		flow.EachCall(function.Body, note)
	}
	for _, component := range components {
		if isCalled[component[0]] && !f.options.NoComptime && !f.isCancelled() {
			f.learnOf(component)
		}
	}
}

// openInSource gives the functions whose callers are not known, going by all checked code.
func openInSource(program *core.Program) map[*core.Func]bool {
	search := newSearch(program)
	var values []*core.Node
	if isLibrary(program) {
		values = valuesOf(program.Definitions)
	}
	search.entries(values)
	for _, function := range program.Funcs {
		search.function(function)
	}
	search.from(program.Top, func(function *core.Func) *core.Body { return function.Body })
	return search.open
}

// observe tells the observer of one body, and gives the constants that it heard of.
func (f *Folder) observe(function *core.Func, body *core.Body, arguments []*core.Node) map[*core.Node]*core.Node {
	r := newRewriter(&unit{Folder: f, function: function, body: body}, textRules)
	r.reasons = map[*core.Node]string{}
	r.params(body, arguments)
	for _, param := range body.Params {
		r.reasons[param] = "it is a parameter"
		r.announce(param)
	}
	r.list(body.Nodes)
	constants := map[*core.Node]*core.Node{}
	for _, v := range r.verdicts {
		f.observer(v.checked, v.Verdict)
		constants[v.checked] = v.Value
	}
	return constants
}

// heard is a verdict that waits until no trial can take it back.
type heard struct {
	checked *core.Node
	Verdict
}

// observing reports whether someone is to hear of the body that is being copied.
func (r *rewriter) observing() bool { return r.observer != nil && r.from.caller == nil }

// announce tells the observer what a node became.
func (r *rewriter) announce(old *core.Node) {
	n := r.from.values[old.ID]
	if n != nil && n.IsConst() {
		r.verdicts = append(r.verdicts, heard{old, Verdict{Value: n}})
		return
	}
	if r.reasons[old] == "" {
		r.reasons[old] = cmp.Or(r.reasons[n], r.regionReason(old))
	}
	if r.reasons[n] == "" {
		r.reasons[n] = r.reasons[old]
	}
	r.verdicts = append(r.verdicts, heard{old, Verdict{Reason: r.reasons[old]}})
}

// explain notes why n, the copy of old, stays.
func (r *rewriter) explain(n, old *core.Node) {
	reason, unknown := Reason(n, r.evaluator.setbacks[n], r.program.Files)
	if unknown >= 0 {
		// A call through a known function has lost its first argument.
		reason = r.notKnown(old.Args[unknown+len(old.Args)-len(n.Args)], old.Op == core.Load)
	}
	r.reasons[old] = reason
}

// notKnown blames an argument. One whose name the user never wrote passes on its own reason.
func (r *rewriter) notKnown(arg *core.Node, loaded bool) string {
	switch {
	case arg.Name == 0 || arg.Temporary && arg.Op != core.StackAlloc:
		return cmp.Or(r.reasons[arg], "an argument is not known")
	case loaded:
		return fmt.Sprintf(TargetNotKnown, r.program.Symbols.Text(arg.Name))
	}
	return fmt.Sprintf(NotKnown, r.program.Symbols.Text(arg.Name))
}

// regionReason is for the nodes that explain does not see.
func (r *rewriter) regionReason(old *core.Node) string {
	switch {
	case old.Deferred() || r.deferred:
		return isDeferred
	case old.Op == core.StackAlloc:
		return "it gives new memory"
	case (old.Op == core.If || old.Op == core.Switch) && !r.value(old.Args[0]).IsConst():
		return r.notKnown(old.Args[0], false)
	case old.Op == core.Loop:
		return "its loop is left for run time"
	case old.Op == core.Try:
		return "whether its block throws is not known"
	}
	if setback := r.evaluator.setbacks[r.from.values[old.ID]]; setback != nil {
		return setback.describe(r.program.Files)
	}
	return "which way it ends is not known"
}
