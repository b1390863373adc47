package fold

import (
	"math"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// evaluate copies a body forwards. It works out known values, decides branches and expands calls.
func evaluate(by rules) pass {
	return pass{"evaluate", func(u *unit) {
		r := newRewriter(u, by)
		params := r.params(u.body)
		r.list(u.body.Nodes)
		for i, n := range u.kept {
			if n != nil {
				u.kept[i] = r.value(n)
			}
		}
		u.body = core.NewBody(params, r.out)
	}}
}

// rewriter copies one body, folding as it goes.
type rewriter struct {
	*Folder
	rules
	// out holds the lists that are open, end to end. A block that is flattened just leaves its nodes there.
	out []*core.Node
	// ended says that control does not get past the last node.
	ended     bool
	from      *copying
	outermost outermost
	// exits lists the ways out of each open region, and owners holds the frames whose stack memory may escape.
	exits  map[*core.Node][]*core.Node
	owners map[*core.Node]bool
	// standIns has the contents of each collection that is known, and never changes.
	standIns map[*core.Node]*core.Node
	// guards counts the undecided branches that may keep control from here, and decided those that were decided.
	guards, decided int
	// nesting counts the undecided branches that are open.
	nesting int
	// deferred is set within an expanded `nocomptime` call.
	deferred bool
	// reasons says why nodes, old and new, are not known. It is kept only for an Observer.
	reasons map[*core.Node]string

	build core.Builder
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

// outermost is how far outward the code of the innermost open region refers, as serial numbers.
type outermost struct{ input, exit int32 }

var nothingOutside = outermost{math.MaxInt32, math.MaxInt32}

func newRewriter(u *unit, by rules) *rewriter {
	return &rewriter{
		Folder: u.Folder, rules: by, outermost: nothingOutside, exits: map[*core.Node][]*core.Node{}, owners: map[*core.Node]bool{},
		standIns: map[*core.Node]*core.Node{},
		from:     &copying{function: u.function, body: u.body, values: make([]*core.Node, u.body.Count)},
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
	n := r.build.Clone(old)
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
			r.outermost.input = min(r.outermost.input, arg.ID)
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
		n = r.devirtualise(n)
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
	if known := r.attemptOnStandIns(n, old); known != nil {
		return known
	}
	if r.observing() {
		r.explain(n, old)
	}
	if n.Op == core.Call {
		return r.call(n)
	}
	return r.add(n)
}

// named gives a value the name of the register that it stands for: a constant always,
// and any other if it has no name yet, or if rename says that its own is out of sight.
func (r *rewriter) named(n, register *core.Node, rename bool) *core.Node {
	switch {
	case register.Name == 0 || n.Name == register.Name || n.Type == types.Void:
	case n.IsConst():
		renamed := r.build.Clone(n)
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
	call.Func = function
	call.Modifiers = n.Modifiers.Over(function.Modifiers) &^ (syntax.Comptime | syntax.Terminating | syntax.Intrinsic)
	if function.Modifiers.Has(syntax.Terminating) {
		call.Type = types.Never
	}
	return call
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
	if owner != nil && (!r.keepsLifetimes || r.factsOf(r.from.body).escapes[old] != flow.Escaped) {
		owner = nil
	}
	n.Target = owner
	if owner != nil {
		r.owners[owner] = true
		r.outermost.input = min(r.outermost.input, owner.ID)
	}
	return r.add(n)
}

// leave makes a node the exit from a region, or the return from the function if that is nil.
func (r *rewriter) leave(n, target *core.Node) *core.Node {
	if target == nil {
		r.outermost.exit = 0
		return r.add(n)
	}
	if n.Op == core.Return {
		r.placeAt(n)
		n = r.build.New(core.Exit, types.Never, n.Args...)
	}
	n.Target = target
	r.exits[target] = append(r.exits[target], n)
	r.outermost.exit = min(r.outermost.exit, target.ID)
	return r.add(n)
}
