package fold

import (
	"math"

	"doir/internal/core"
	"doir/internal/slab"
	"doir/internal/syntax"
	"doir/internal/types"
	"doir/internal/value"
)

// rewriter copies one body, folding as it goes. Each new node's ID is its serial number.
type rewriter struct {
	*Folder
	// out holds the lists that are open, end to end. A block that is flattened just leaves its nodes there.
	out []*core.Node
	// ended says that control does not get past the last node.
	ended  bool
	serial int32
	from   *copying
	reach  reach
	// exits lists the ways out of each open region, and owners holds the frames whose stack memory may escape.
	exits  map[*core.Node][]*core.Node
	owners map[*core.Node]bool
	// shadows has the contents of each collection that is known, and never changes.
	shadows map[*core.Node]*core.Node
	// guards counts the undecided branches that may keep control from here, and decided those that were decided.
	guards, decided int
	// nesting counts the undecided branches that are open.
	nesting int
	// deferred is set within an expanded `nocomptime` call.
	deferred bool
	// reasons says why nodes, old and new, are not known. It is kept only for an Observer.
	reasons map[*core.Node]string

	nodes slab.Of[core.Node]
	args  slab.Of[*core.Node]
}

// copying is a body that is being copied: the function's own, or one that is inlined.
type copying struct {
	function *core.Func
	body     *core.Body
	// values gives what each of its nodes became. For a region that is still open, that is its copy.
	values []*core.Node
	// frame and site stand for the inlined call, and are nil for the function's own body.
	frame  *core.Node
	site   *core.Site
	sites  map[*core.Site]*core.Site
	caller *copying
	// guards and decided are the rewriter's where the body starts. depth counts its callers.
	guards, decided, depth int
}

// reach is how far outward the code of the innermost open region refers, as serial numbers.
type reach struct{ input, exit int32 }

var noReach = reach{math.MaxInt32, math.MaxInt32}

func newRewriter(f *Folder, function *core.Func, body *core.Body) *rewriter {
	return &rewriter{
		Folder: f, reach: noReach, exits: map[*core.Node][]*core.Node{}, owners: map[*core.Node]bool{},
		shadows: map[*core.Node]*core.Node{},
		from:    &copying{function: function, body: body, values: make([]*core.Node, body.Count)},
	}
}

func (r *rewriter) params(body *core.Body) []*core.Node {
	params := make([]*core.Node, len(body.Params))
	for i, old := range body.Params {
		params[i] = r.copy(old)
		r.from.values[old.ID] = params[i]
	}
	return params
}

// value gives what a node of the body being copied became. It is nil in code that is never reached.
func (r *rewriter) value(old *core.Node) *core.Node {
	if old.IsConst() {
		return old
	}
	return r.from.values[old.ID]
}

// copy makes a node like an old one, with its arguments replaced.
func (r *rewriter) copy(old *core.Node) *core.Node {
	n := r.nodes.New()
	r.serial++
	*n = *old
	n.ID, n.Args = r.serial, r.args.Slice(len(old.Args))
	for i, arg := range old.Args {
		n.Args[i] = r.value(arg)
	}
	if r.from.site != nil {
		n.Via = core.Reroot(old.Via, nil, r.from.site, r.from.sites)
	}
	return n
}

func (r *rewriter) add(n *core.Node) *core.Node {
	for _, arg := range n.Args {
		if !arg.IsConst() {
			r.reach.input = min(r.reach.input, arg.ID)
		}
	}
	r.out, r.ended = append(r.out, n), n.Type == types.Never
	return n
}

func (r *rewriter) list(old []*core.Node) {
	for _, n := range old {
		if r.from.values[n.ID] = r.node(n); r.ended {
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
	case core.Block, core.If, core.Loop, core.Try:
		return r.region(old)
	case core.Exit:
		return r.leave(r.copy(old), r.value(old.Target))
	case core.Return:
		return r.leave(r.copy(old), r.from.frame)
	case core.StackAlloc:
		return r.stackAlloc(old)
	}
	n := r.copy(old)
	if n.Op == core.CallValue {
		r.devirtualise(n)
	}
	if r.deferred && (n.Op == core.Call || n.Op == core.CallValue || n.Builtin != nil && !core.EffectsOf(n).Has(^core.Faults)) {
		n.Modifiers |= syntax.NoComptime
	}
	if simpler := r.simplify(n); simpler != nil {
		return r.named(simpler, old, false)
	}
	if known := r.attempt(n); known != nil {
		return known
	}
	if known := r.attemptOnShadows(n, old); known != nil {
		return known
	}
	if r.observing() {
		r.explain(n, old)
	}
	if n.Op == core.Call {
		return r.call(n)
	}
	if n.Builtin != nil {
		r.prepareArguments(n)
	}
	return r.add(n)
}

// named gives a value the name of the register that it stands for: a constant always,
// and any other if it has no name yet, or if rename says that its own is out of sight.
func (r *rewriter) named(n, register *core.Node, rename bool) *core.Node {
	switch {
	case register.Name == 0 || n.Name == register.Name || n.Type == types.Void:
	case n.IsConst():
		renamed := r.nodes.New()
		*renamed = *n
		renamed.Name, renamed.Temporary, n = register.Name, register.Temporary, renamed
	case n.Name == 0 || rename:
		n.Name, n.Temporary = register.Name, register.Temporary
	}
	return n
}

// passed gives an argument its parameter's name, unless the caller gave it one.
func (r *rewriter) passed(arg, param *core.Node) *core.Node {
	if arg.Name != 0 {
		return arg
	}
	return r.named(arg, param, false)
}

func (r *rewriter) devirtualise(n *core.Node) {
	callee := n.Args[0]
	if !callee.IsConst() || callee.Cells[0].Word == 0 {
		return
	}
	function := r.program.Func(int(callee.Cells[0].Word) - 1)
	n.Op, n.Args, n.Detail = core.Call, n.Args[1:], &core.Detail{Func: function}
	n.Modifiers = n.Modifiers.Over(function.Modifiers) &^ (syntax.Comptime | syntax.Terminating | syntax.Intrinsic)
	if function.Modifiers.Has(syntax.Terminating) {
		n.Type = types.Never
	}
}

// simplify gives an existing value that a node is equal to, or nil. It assumes nothing about arithmetic.
func (r *rewriter) simplify(n *core.Node) *core.Node {
	if n.Deferred() || len(n.Args) == 0 {
		return nil
	}
	switch made := n.Args[0]; n.Op {
	case core.Member:
		if made.Op == core.Make {
			return made.Args[n.Index]
		}
	case core.UnionIs, core.UnionGet:
		if made.Op != core.Convert || made.Type.Tag(made.Args[0].Type) < 0 {
			return nil
		}
		holds := made.Args[0].Type == n.Args[1].Cells[0].Type()
		if n.Op == core.UnionIs {
			return core.NewConst(n.Type, value.Truth(holds))
		} else if holds {
			return made.Args[0]
		}
	}
	return nil
}

// stackAlloc keeps an owner only for memory that could be used after the owner has ended.
func (r *rewriter) stackAlloc(old *core.Node) *core.Node {
	n, owner := r.copy(old), r.from.frame
	if old.Target != nil {
		owner = r.value(old.Target)
	}
	if owner != nil && (r.options.Purpose == ForText || !r.factsOf(r.from.body).escapes[old]) {
		owner = nil
	}
	if n.Detail = (&core.Detail{Target: owner}); owner != nil {
		r.owners[owner] = true
		r.reach.input = min(r.reach.input, owner.ID)
	}
	return r.add(n)
}

// leave makes a node the exit from a region, or the return from the function if that is nil.
func (r *rewriter) leave(n, target *core.Node) *core.Node {
	if target == nil {
		r.reach.exit = 0
		return r.add(n)
	}
	n.Op, n.Detail = core.Exit, &core.Detail{Target: target}
	r.exits[target] = append(r.exits[target], n)
	r.reach.exit = min(r.reach.exit, target.ID)
	return r.add(n)
}
