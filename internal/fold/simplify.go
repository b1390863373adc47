package fold

import (
	"doir/internal/core"
	"doir/internal/fold/known"
	"doir/internal/front/builtin"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// builtinFor gives the built-in that an operation is named after.
func builtinFor(op core.Op) *core.Builtin { return builtin.Lookup(op.String()) }

func truth(t *types.Type, holds bool) *core.Node { return core.NewConst(t, value.Truth(holds)) }

// simplify gives a simpler value that a node is equal to, or nil. It looks at registers, and not at memory.
func (r *rewriter) simplify(n *core.Node) *core.Node {
	if len(n.Args) == 0 {
		return nil
	}
	if n.Op == core.UnionIs && known.Content(n.Args[0]) != nil || r.learns && hasRegister(n.Args) {
		if holds, decided := r.Outcome(n); decided {
			return truth(n.Type, holds)
		}
	}
	switch made := n.Args[0]; {
	case n.Op == core.Member && made.Op == core.Make:
		return r.Value(made.Args[n.Index])
	case n.Op == core.UnionGet:
		return r.unionGet(n)
	case !r.learns || !hasRegister(n.Args):
		return nil
	case n.Op == core.Make:
		return wholeOf(n)
	case n.Op == core.Convert:
		return r.conversion(n)
	case n.Op == core.Equal || n.Op == core.NotEqual:
		if simpler := r.equalParts(n); simpler != nil {
			return simpler
		}
	}
	return r.algebra(n)
}

func hasRegister(args []*core.Node) bool {
	for _, arg := range args {
		if !arg.IsConst() {
			return true
		}
	}
	return false
}

func (r *rewriter) unionGet(n *core.Node) *core.Node {
	union := n.Args[0]
	if content := known.Content(union); content != nil && content.Type == n.Type {
		return r.Value(content)
	}
	n.Safe = n.Safe || r.Members(union) == n.Type
	if n.Safe && n.Type == types.Void {
		return core.Nothing
	}
	return nil
}

// wholeOf gives the struct whose members a Make only puts together again, or nil.
func wholeOf(n *core.Node) *core.Node {
	if n.Type.Kind() != types.KindStruct || n.Args[0].Op != core.Member || n.Args[0].Args[0].Type != n.Type {
		return nil
	}
	whole := n.Args[0].Args[0]
	for i, member := range n.Args {
		if member.Op != core.Member || member.Args[0] != whole || int(member.Index) != i {
			return nil
		}
	}
	return whole
}

// conversion goes straight from the value that a union or a truth value was made of.
func (r *rewriter) conversion(n *core.Node) *core.Node {
	x := n.Args[0]
	if x.Op != core.Convert {
		return nil
	}
	switch content := known.Content(x); {
	case content != nil && n.Type.Kind() == types.KindUnion && n.Type.Tag(content.Type) >= 0:
		return r.converted(n, content, n.Type)
	case content != nil && content.Type.IsNumber() && n.Type == types.Bool:
		return r.converted(n, content, n.Type)
	case n.Type == types.Bool && x.Type.Kind() == types.KindInt && (x.Args[0].Type == types.Bool || x.Args[0].Type.Kind() == types.KindInt):
		return r.converted(n, x.Args[0], n.Type)
	case n.Type == types.I1 && x.Args[0].Type == types.I1:
		return r.Value(x.Args[0])
	}
	return nil
}

// equalParts compares what two unions or two small structs were just made of. It gives nil for other values.
func (r *rewriter) equalParts(n *core.Node) *core.Node {
	const mostMembers = 4
	x, y := n.Args[0], n.Args[1]
	isMade := func(x *core.Node) bool { return x.IsConst() || x.Op == core.Make && !x.Deferred() }
	switch t := x.Type; {
	case t.Kind() == types.KindUnion:
		a, b := r.Members(x), r.Members(y)
		if a.Kind() == types.KindUnion {
			a, b = b, a
		}
		if a.Kind() != types.KindUnion && a != b && (b.Kind() != types.KindUnion || b.Tag(a) < 0) {
			return truth(n.Type, n.Op == core.NotEqual)
		}
		if x, y = contentOf(x), contentOf(y); x != nil && y != nil && comparesAlone(x.Type) {
			return r.derived(n, n.Op, n.Type, r.Value(x), r.Value(y))
		}
	case known.IsSplit(t) && len(t.Fields()) <= mostMembers && isMade(x) && isMade(y) && comparesAlone(t) && core.EffectsOf(n) == 0:
		join := core.And
		if n.Op == core.NotEqual {
			join = core.Or
		}
		all := truth(n.Type, n.Op == core.Equal)
		for i := range t.Fields() {
			all = r.derived(n, join, n.Type, all, r.derived(n, n.Op, n.Type, r.memberOf(n, x, i), r.memberOf(n, y, i)))
		}
		return all
	}
	return nil
}

// comparesAlone reports whether the parts of a type can be given to `equal` in text, where a pointer would be loaded.
func comparesAlone(t *types.Type) bool { return !t.Holds(types.KindPointer, types.KindMeta) }

// converted performs an implicit conversion, at the place of a node.
func (r *rewriter) converted(at, x *core.Node, to *types.Type) *core.Node {
	if x = r.Value(x); x.Type == to {
		return x
	}
	return r.derived(at, core.Convert, to, x)
}

// memberOf gives a member of a struct value.
func (r *rewriter) memberOf(at, whole *core.Node, index int) *core.Node {
	field := whole.Type.Fields()[index]
	if whole.IsConst() {
		return core.NewConst(field.Type, value.Member(field, whole.Cells)...)
	}
	r.placeAt(at)
	n := r.build.New(core.Member, field.Type, whole)
	n.Index = uint16(index)
	return r.perform(n, n)
}
