package fold

import (
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/fold/known"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// evaluate copies a body forwards, with a model of what is known at each point.
func evaluate(by rules) pass {
	return pass{"evaluate", func(u *unit) {
		r := newRewriter(u, by)
		params := r.params(u.body, u.arguments)
		r.list(u.body.Nodes)
		if r.log != nil {
			r.keepLosses()
		}
		for i, n := range u.kept {
			if n != nil {
				u.kept[i] = unlessVoid(r.copyOf(n))
			}
		}
		u.body, u.items, u.exitMembers = core.NewBody(params, r.out), r.items, r.exitMembers
	}}
}

// rewriter copies one body, folding as it goes.
type rewriter struct {
	*Folder
	*known.Model
	rules
	progress
	// learns is off with `--no-comptime`, and then the model stays empty.
	learns bool
	// remaking is set while a plan is carried out, whose steps need no plans of their own.
	remaking bool

	// out holds the lists that are open, end to end. A block that is flattened just leaves its nodes there.
	out []*core.Node
	// positions has, by ID, where each node was last put in out.
	positions []int32
	from      *copying
	build     core.Builder

	// opened are the regions that are being written, outermost first, and tries those among them that catch.
	opened, tries []*opening
	openings      map[*core.Node]*opening
	// wayLog has the region of each way that has been recorded, so that a trial can be taken back. It is nil once that has ended.
	wayLog []*opening
	// lastInside has the highest ID within each region that is closed.
	lastInside map[*core.Node]int32
	// owners holds the frames whose stack memory may escape.
	owners map[*core.Node]bool

	trials
	// items and exitMembers are for the unit.
	items       map[*core.Node]int
	exitMembers map[*core.Node]*types.Type
	// reasons says why nodes, old and new, are not known. It and verdicts are kept only for an Observer.
	reasons  map[*core.Node]string
	verdicts []heard
	// log is nil without Options.Explains.
	log *lossLog
}

// progress is what the rewriter knows of the way to the current point, apart from the model.
type progress struct {
	// ended says that control does not get past the last node.
	ended     bool
	outermost outermost
	// guards counts the undecided branches that may keep control from here, and decided those that were decided.
	guards, decided int
	// nesting counts the undecided branches that are open.
	nesting int
	// deferred is set within an expanded `nocomptime` call.
	deferred bool
}

// copying is a body that is being copied: the function's own, or one that is inlined.
type copying struct {
	function *core.Func
	body     *core.Body
	facts    *facts
	// tailCalls is found when it is first needed.
	tailCalls map[*core.Node]bool
	// values gives what each of its nodes became. For a region that is still open, that is its copy.
	values []*core.Node
	// frame and site stand for the inlined call, and are nil for the function's own body.
	frame  *core.Node
	site   *core.Site
	sites  map[*core.Site]*core.Site
	caller *copying
	// guards and decided are the rewriter's where the body starts. depth counts its callers.
	guards, decided, depth int
	// isSpecialised says that it, or one of its callers, is a specialisation.
	isSpecialised bool
}

func (c *copying) bodyFacts() *facts {
	if c.facts == nil {
		c.facts = factsOf(c.body)
	}
	return c.facts
}

func newRewriter(u *unit, by rules) *rewriter {
	r := &rewriter{
		Folder: u.Folder, rules: by, learns: !u.options.NoComptime, progress: progress{outermost: nothingOutside},
		openings: map[*core.Node]*opening{}, lastInside: map[*core.Node]int32{}, owners: map[*core.Node]bool{},
		items: map[*core.Node]int{}, exitMembers: map[*core.Node]*types.Type{}, trials: trials{size: u.body.Count, tooLong: map[*core.Node]bool{}},
		from: &copying{function: u.function, body: u.body, values: make([]*core.Node, u.body.Count)},
	}
	r.from.isSpecialised = u.function != nil && u.function.Specialised
	if u.options.Explains {
		r.log = newLossLog()
	}
	r.Model = known.NewModel(r.inScope)
	return r
}

// params copies the parameters of a body. One that has a constant among the arguments, if there are any, stands for that.
func (r *rewriter) params(body *core.Body, arguments []*core.Node) []*core.Node {
	params := make([]*core.Node, len(body.Params))
	for i, old := range body.Params {
		params[i] = r.copy(old)
		r.from.values[old.ID] = params[i]
		if arguments != nil && arguments[i] != nil {
			r.from.values[old.ID] = r.passed(arguments[i], old)
		}
	}
	return params
}

// copyOf gives what a node of the body being copied became. It is nil in code that is never reached.
func (r *rewriter) copyOf(old *core.Node) *core.Node {
	if old.IsConst() {
		return old
	}
	return r.from.values[old.ID]
}

// value is copyOf, with what is known of the register here.
func (r *rewriter) value(old *core.Node) *core.Node { return r.Value(unlessVoid(r.copyOf(old))) }

// unlessVoid gives a constant for the result of a write, so that a later pass can drop the write without a look at its users.
func unlessVoid(n *core.Node) *core.Node {
	if n != nil && n.Type == types.Void && (n.Op == core.Store || n.Builtin != nil && !n.IsRegion()) {
		return core.Nothing
	}
	return n
}

// copy makes a node like an old one, with its arguments replaced.
func (r *rewriter) copy(old *core.Node) *core.Node {
	n := r.build.Clone(old)
	for i, arg := range old.Args {
		n.Args[i] = r.value(arg)
	}
	if r.from.site != nil {
		n.Via = core.Reroot(old.Via, nil, r.from.site, r.from.sites)
	}
	return n
}

// add puts a node at the end of the output.
func (r *rewriter) add(n *core.Node) *core.Node {
	for _, arg := range n.Args {
		if !arg.IsConst() {
			r.outermost.input = min(r.outermost.input, arg.ID)
		}
	}
	r.place(n)
	return n
}

func (r *rewriter) place(n *core.Node) {
	if int(n.ID) >= len(r.positions) {
		r.positions = append(r.positions, make([]int32, max(int(n.ID)+1, r.size))...)
	}
	r.positions[n.ID] = int32(len(r.out))
	r.out, r.ended = append(r.out, n), n.Type == types.Never
}

// inScope reports whether a register stands in one of the open lists.
func (r *rewriter) inScope(n *core.Node) bool {
	if n.Op == core.Param {
		return true
	}
	return int(n.ID) < len(r.positions) && int(r.positions[n.ID]) < len(r.out) && r.out[r.positions[n.ID]] == n
}

func (r *rewriter) list(old []*core.Node) {
	for _, n := range old {
		start := r.options.Journal.length()
		r.from.values[n.ID] = r.node(n)
		if r.options.Journal != nil {
			r.record(n, start)
		}
		if r.ended {
			return
		}
		if r.observing() {
			r.announce(n)
		}
	}
}

func (r *rewriter) node(old *core.Node) *core.Node {
	switch old.Op {
	case core.Copy:
		return r.passed(r.value(old.Args[0]), old)
	case core.Block:
		return r.block(old)
	case core.If:
		return r.branch(old)
	case core.Switch:
		return r.switchOn(old)
	case core.Loop:
		return r.loop(old)
	case core.Try:
		return r.try(old)
	case core.Exit:
		return r.leave(r.copy(old), r.copyOf(old.Target))
	case core.Return:
		return r.leave(r.copy(old), r.from.frame)
	case core.Throw:
		return r.throw(r.copy(old))
	}
	n := r.copy(old)
	if isCall(n) && r.from.caller != nil {
		// The function that it would replace has no frame here.
		n.Tail = false
	}
	if n.Op == core.StackAlloc {
		r.chooseOwner(n, old)
	} else if n.Op == core.CallValue {
		n = r.devirtualise(n)
	}
	if r.deferred && (n.Op == core.Call || n.Op == core.CallValue || n.Builtin != nil && !core.EffectsOf(n).Has(^core.Faults)) {
		n.Modifiers |= syntax.NoComptime
	}
	var result *core.Node
	if r.log != nil {
		result = r.performLogged(n, old)
	} else {
		result = r.perform(n, old)
	}
	if r.observing() && result == n {
		r.explain(n, old)
	}
	return result
}

// perform gives the result of an operation on new registers, and adds whatever code that takes.
// Its origin is the node of the source that it comes from.
func (r *rewriter) perform(n, origin *core.Node) *core.Node {
	// The model takes stack memory to be alive.
	if !n.Deferred() && !(n.IsReturnCall() && r.from.bodyFacts().keepsStack) {
		if result := r.workOut(n, origin); result != nil {
			return result
		}
	}
	if n.Op == core.Call {
		return r.call(n, origin)
	}
	return r.stay(n)
}

// workOut tries each kind of knowledge in turn, the cheapest first. It gives nil if none applies.
func (r *rewriter) workOut(n, origin *core.Node) *core.Node {
	if simpler := r.simplify(n); simpler != nil {
		return r.named(simpler, n, simpler.ID > n.ID)
	}
	if result := r.attempt(n, origin); result != nil || !r.learns {
		return result
	}
	if result := r.follow(n, origin); result != nil {
		return r.passed(result, n)
	}
	if result := r.attemptOnMemory(n, origin); result != nil {
		return result
	}
	if result := r.spellOut(n); result != nil {
		return r.passed(result, n)
	}
	if earlier := r.earlier(n); earlier != nil {
		return r.passed(earlier, n)
	}
	return nil
}

// derived performs an operation that the source doesn't have, at the place of a node that it does.
func (r *rewriter) derived(from *core.Node, op core.Op, t *types.Type, args ...*core.Node) *core.Node {
	r.placeAt(from)
	n := r.build.New(op, t, args...)
	if op.Info().Effects == nil {
		n.Builtin = builtinFor(op)
	}
	return r.perform(n, n)
}

// named gives a value the name of the register that it stands for: a constant always,
// and any other if it has no name of the user's yet, or if rename says that its own is out of sight.
func (r *rewriter) named(n, register *core.Node, rename bool) *core.Node {
	switch {
	case register.Name == 0 || n.Name == register.Name || n.Type == types.Void:
	case n.IsConst() && register.Op == core.Load && r.explains && isHelper(r.program, register.Name):
		// The text may need that load again, and the two would swap names in each round.
	case n.IsConst():
		renamed := r.build.Clone(n)
		renamed.Name, renamed.Temporary, n = register.Name, register.Temporary, renamed
	case n.Name == 0 || rename:
		n.Name, n.Temporary = register.Name, register.Temporary
	}
	return n
}

// passed gives a value the name of a register that it is passed to, unless it has one.
func (r *rewriter) passed(arg, register *core.Node) *core.Node {
	if arg.Name != 0 && (!arg.Temporary || register.Temporary || register.Op == core.Param) {
		return arg
	}
	return r.named(arg, register, true)
}

// placeAt gives the nodes that are made next the place of n.
func (r *rewriter) placeAt(n *core.Node) { r.build.At, r.build.Via = n.At, n.Via }

// inPlaceOf makes a node that takes the place and the name of n.
func (r *rewriter) inPlaceOf(n *core.Node, op core.Op, t *types.Type, args ...*core.Node) *core.Node {
	r.placeAt(n)
	other := r.build.New(op, t, args...)
	other.Name, other.Temporary, other.Modifiers = n.Name, n.Temporary, n.Modifiers
	return other
}

// devirtualise gives a direct call for one through a value that is known.
func (r *rewriter) devirtualise(n *core.Node) *core.Node {
	callee := n.Args[0]
	if !callee.IsConst() || callee.Cells[0].Word == 0 {
		return n
	}
	function := r.program.FuncOf(callee.Cells[0])
	call := r.inPlaceOf(n, core.Call, n.Type, n.Args[1:]...)
	call.Func, call.Tail, call.Replaces = function, n.Tail, n.Replaces
	call.Modifiers = n.Modifiers.Over(function.Modifiers) &^ (syntax.Comptime | syntax.Terminating | syntax.Intrinsic)
	if function.Modifiers.Has(syntax.Terminating) {
		call.Type = types.Never
	}
	return call
}

// chooseOwner keeps an owner only for stack memory that could be used after the owner has ended.
func (r *rewriter) chooseOwner(n, old *core.Node) {
	n.Target = r.from.frame
	if old.Target != nil {
		n.Target = r.copyOf(old.Target)
	}
	if n.Target == nil {
		return
	}
	if !r.keepsLifetimes || r.from.bodyFacts().escapes[old] != flow.Escaped {
		n.Target = nil
		return
	}
	r.owners[n.Target] = true
	r.outermost.input = min(r.outermost.input, n.Target.ID)
}
