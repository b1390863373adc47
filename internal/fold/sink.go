package fold

import (
	"cmp"
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// A guest's recursive function stays a call, and is usually passed a new stack and new variables. Those would
// stay in memory. So the code that makes them moves into a copy of the callee, where they never escape.

const (
	// largestSunk counts the nodes that move, and mostSunkParams the values that are then passed.
	largestSunk, mostSunkParams = 256, 32
	// mostVariants bounds the copies of one function.
	mostVariants = 4
)

// sink moves the making of memory that only one call of a specialisation sees into that call.
var sink = pass{"sink", func(u *unit) {
	if u.options.NoComptime || u.expandsFolded || !core.Any(u.body.Nodes, maySink) {
		return
	}
	s := sinker{unit: u, usage: usageIn(u), moved: map[*core.Node]bool{}}
	core.Walk(u.body.Nodes, func(n *core.Node) {
		if maySink(n) {
			s.call(n)
		}
	})
	if len(s.moved) > 0 {
		u.setNodes(core.Rewrite(u.body.Nodes, func(n *core.Node) []*core.Node {
			if s.moved[n] {
				return []*core.Node{}
			}
			return nil
		}))
	}
}}

func maySink(n *core.Node) bool {
	if n.Op != core.Call || !n.Func.Specialised || n.Func.Body == nil {
		return false
	}
	return !startsAgain(n) && !n.Lends && !n.Deferred() && slices.ContainsFunc(n.Args, isMaking)
}

// startsAgain reports whether a node is a tail call that has to be of the function that it stands in.
func startsAgain(n *core.Node) bool { return isCall(n) && n.Tail && !n.Replaces }

// isMaking reports whether a node gives a new value that depends on nothing but its operands, or on the list that it copies.
func isMaking(n *core.Node) bool {
	switch {
	case n.IsConst() || n.Deferred() || core.EffectsOf(n).Has(core.Faults):
		return false
	case n.Op == core.Make && n.Type.Kind() == types.KindSet:
		// It looks into its items.
		return !hasRegister(n.Args)
	}
	return n.Op == core.Make || n.Op == core.HeapAlloc || isWrapper(n) || n.Op == core.Native && copiesList(n)
}

// isFilling reports whether a node leads into the memory of its first operand, or writes there, as the model has vouched.
func isFilling(n *core.Node) bool {
	switch n.Op {
	case core.Offset:
		return n.Args[1].IsConst() && !n.Deferred()
	case core.MemberPointer, core.Store, core.ListSet:
		return n.Safe
	case core.Native:
		return n.Safe && slices.Contains([]string{"list.append", "list.pop", "map.set", "set.add"}, n.Builtin.Name)
	}
	return false
}

type sinker struct {
	*unit
	usage
	moved map[*core.Node]bool
}

// candidates gives the nodes before a call, in its own list, that make or fill what it is passed. It is nil if they are too many.
func (s *sinker) candidates(call *core.Node) map[*core.Node]bool {
	found := map[*core.Node]bool{}
	var visit func(n *core.Node)
	visit = func(n *core.Node) {
		if found[n] || len(found) > largestSunk || !s.leadsTo(n, call) || len(s.users[n.ID]) > largestSunk {
			return
		}
		found[n] = true
		for _, arg := range n.Args {
			if isMaking(arg) {
				visit(arg)
			}
		}
		for _, user := range s.users[n.ID] {
			if isFilling(user) && user.Args[0] == n {
				visit(user)
			}
		}
	}
	for _, arg := range call.Args {
		if isMaking(arg) {
			visit(arg)
		}
	}
	if len(found) > largestSunk {
		return nil
	}
	return found
}

// private lists, in order, the candidates whose memory nothing but the call can see.
func (s *sinker) private(call *core.Node) []*core.Node {
	found := s.candidates(call)
	isSeen := func(n *core.Node) bool {
		worksOnOthers := (isFilling(n) || n.Op == core.Native && !n.Args[0].IsConst()) && !found[n.Args[0]]
		return worksOnOthers || slices.ContainsFunc(s.users[n.ID], func(user *core.Node) bool { return user != call && !found[user] })
	}
	for before := -1; before != len(found); {
		before = len(found)
		for n := range found {
			if isSeen(n) {
				delete(found, n)
			}
		}
	}
	var nodes []*core.Node
	for n := range found {
		nodes = append(nodes, n)
	}
	slices.SortFunc(nodes, func(a, b *core.Node) int { return cmp.Compare(a.ID, b.ID) })
	return nodes
}

func (s *sinker) call(call *core.Node) {
	nodes := s.private(call)
	if !slices.ContainsFunc(nodes, func(n *core.Node) bool { return core.EffectsOf(n).Has(core.Allocates) }) {
		return
	}
	p := newPrologue(nodes, call, s.sourceOf(call.Func).Params)
	if len(p.passed) > mostSunkParams {
		return
	}
	variant := s.variantOf(call.Func, p)
	if variant == nil {
		return
	}
	call.Func, call.Args = variant, p.passed
	for _, n := range nodes {
		s.moved[n] = true
	}
}

// prologue is the code that moves. It starts from parameters, and gives the arguments of the function as it was.
type prologue struct {
	core.Builder
	params, arguments []*core.Node
	// passed has the caller's value for each parameter, and copies what stands here for each of the caller's registers.
	passed []*core.Node
	copies map[*core.Node]*core.Node
}

func newPrologue(nodes []*core.Node, call *core.Node, oldParams []*core.Node) *prologue {
	p := &prologue{copies: map[*core.Node]*core.Node{}}
	for _, old := range nodes {
		n := p.Clone(old)
		n.Via = nil
		for i, arg := range old.Args {
			switch {
			case p.copies[arg] != nil:
				n.Args[i] = p.copies[arg]
			case !arg.IsConst() || isStoredBy(old, i) && !isAllZero(arg):
				// Calls that differ only in the values that they start with can share a copy.
				n.Args[i] = p.param(arg, arg)
			}
		}
		p.copies[old] = p.Add(n)
	}
	for i, arg := range call.Args {
		argument := p.copies[arg]
		if argument == nil {
			argument = p.param(arg, oldParams[i])
		}
		p.arguments = append(p.arguments, argument)
	}
	return p
}

// isStoredBy reports whether an operand is a value that a node puts somewhere, and not a key, a count or a type.
func isStoredBy(n *core.Node, operand int) bool {
	if n.Op == core.Make {
		return n.Type.Kind() != types.KindSet
	}
	writes := core.EffectsOf(n).Has(core.Writes) && n.Args[0].Type.Kind() != types.KindSet
	return writes && operand > 0 && operand == len(n.Args)-1
}

func (p *prologue) param(passed, namesake *core.Node) *core.Node {
	param := p.New(core.Param, passed.Type)
	param.Name, param.Temporary = namesake.Name, namesake.Temporary
	p.params, p.passed = append(p.params, param), append(p.passed, passed)
	return param
}

// shape spells all that a prologue does, so that two which do the same share a copy.
func (p *prologue) shape(identities *value.Identities) string {
	var text []byte
	spell := func(operands []*core.Node) {
		for _, n := range operands {
			if text = fmt.Appendf(text, " %d %p ", n.ID, n.Type); n.IsConst() {
				text = identities.Append(text, n.Type, n.Cells)
			}
		}
	}
	for _, n := range p.List {
		text = fmt.Appendf(text, "\n%d %d %d %p %p", n.ID, n.Op, n.Index, n.Builtin, n.Type)
		spell(n.Args)
	}
	text = append(text, '\n')
	spell(p.arguments)
	return string(text)
}

// variants holds the copies of each function, by the shapes of their prologues.
type variants struct {
	of    map[*core.Func]map[string]*core.Func
	count int
}

// variantOf gives a copy of a function that starts with a prologue, or nil.
func (f *Folder) variantOf(function *core.Func, p *prologue) *core.Func {
	source, shape := f.sourceOf(function), p.shape(&f.evaluator.identities)
	if variant := f.variants.of[function][shape]; variant != nil {
		return variant
	}
	isVariant := function.Index >= len(f.program.Funcs)
	if isVariant || len(f.variants.of[function]) >= mostVariants || core.Any(source.Nodes, startsAgain) {
		return nil
	}
	variant := *function
	variant.Index, variant.Params = len(f.program.Funcs)+f.variants.count, nil
	for _, param := range p.params {
		variant.Params = append(variant.Params, param.Type)
	}
	arguments := map[*core.Node]*core.Node{}
	for i, param := range source.Params {
		arguments[param] = p.arguments[i]
	}
	variant.Body = core.NewBody(p.params, append(p.List, p.CloneList(source.Nodes, arguments)...))
	if f.variants.of[function] == nil {
		f.variants.of[function] = map[string]*core.Func{}
	}
	f.variants.of[function][shape], f.joining.bodies[&variant] = &variant, variant.Body
	f.variants.count++
	return &variant
}
