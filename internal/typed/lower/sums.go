package lower

import (
	"slices"

	"doir/internal/typed/tree"
)

// isUnion reports whether a type is a union in DOIR. A sum with one member is just that member.
func isUnion(t *tree.Type) bool { return len(t.Members()) > 1 }

// holds tests whether a sum's value is of one of its members.
func (l *lowerer) holds(value operand, sum, member *tree.Type) operand {
	if !isUnion(sum) {
		return l.truth(true)
	}
	return l.call("is_"+spell(member), "union.is", value, l.heldType(sum, member))
}

// extract gives the member that a sum's value is known to hold.
func (l *lowerer) extract(value operand, sum, member *tree.Type) operand {
	if !isUnion(sum) {
		return value
	}
	name := "as_" + spell(member)
	held := l.call(name, "union.get", value, l.heldType(sum, member))
	if l.isBoxed(sum, member) {
		return l.member(name, held, boxMember)
	}
	return held
}

// inject gives a member's value as the sum.
func (l *lowerer) inject(value operand, member, sum *tree.Type) operand {
	if !isUnion(sum) {
		return value
	}
	if l.isBoxed(sum, member) {
		value = l.bindTo(l.fresh("boxed"), l.heldType(sum, member), l.aggregate(value))
	}
	return l.bind(unnamed, sum, value)
}

// convert widens or narrows a value, which is known to be of a member that both types have.
func (l *lowerer) convert(value operand, from, to *tree.Type) operand {
	if from == to {
		return value
	}
	fewer, more := from, to
	if len(fewer.Members()) > len(more.Members()) {
		fewer, more = to, from
	}
	shared := slices.DeleteFunc(slices.Clone(fewer.Members()), func(member *tree.Type) bool { return !more.Has(member) })
	reboxed := func(member *tree.Type) bool { return l.isBoxed(from, member) != l.isBoxed(to, member) }
	switch {
	case len(shared) == 0:
		// No value gets here, as of an interface that nothing implements, so any will do.
		return l.call("impossible", "load", l.slot("never_set", to))
	case len(shared) == 1:
		return l.inject(l.extract(value, from, shared[0]), shared[0], to)
	case len(shared) == len(from.Members()) && !slices.ContainsFunc(shared, reboxed):
		return l.bind(unnamed, to, value)
	}
	converter := l.helper(helperKey{"to", to, from}, to, []parameter{{"value", from}}, func(args []operand) {
		l.returnByMember(args[0], from, shared, func(held operand, member *tree.Type) operand { return l.inject(held, member, to) })
	})
	return l.call("as_"+spell(to), converter, value)
}

// returnByMember ends a generated function with a result for each member that the value may hold.
func (l *lowerer) returnByMember(value operand, sum *tree.Type, members []*tree.Type, result func(held operand, member *tree.Type) operand) {
	for i, member := range members {
		finish := func() { l.giveBack(result(l.extract(value, sum, member), member)) }
		if i == len(members)-1 {
			finish()
		} else {
			l.when(l.holds(value, sum, member), finish, nil)
		}
	}
}

// eitherWay serves a built-in's argument that may be of one type, of another, or of their union.
func (l *lowerer) eitherWay(value operand, t, result *tree.Type, use func(held operand, member *tree.Type) operand) operand {
	members := t.Members()
	if !isUnion(t) {
		return use(value, members[0])
	}
	as := func(member *tree.Type) func() operand {
		return func() operand { return use(l.extract(value, t, member), member) }
	}
	return l.choose("result", result, l.holds(value, t, members[0]), as(members[0]), as(members[1]))
}

func (l *lowerer) sharedField(e *tree.SharedField) operand {
	sum, value := e.X.Type(), l.expr(e.X)
	if len(e.Fields) == 0 {
		return l.convert(value, sum, e.T)
	}
	getter := l.helper(helperKey{e.Fields[0].Name + "_of", sum, e.T}, e.T, []parameter{{"value", sum}}, func(args []operand) {
		next := 0
		l.returnByMember(args[0], sum, sum.Members(), func(held operand, _ *tree.Type) operand {
			next++
			return l.field(held, e.Fields[next-1])
		})
	})
	return l.call(memberName(e.Fields[0]), getter, value)
}

func (l *lowerer) unwrap(value operand, optional, t *tree.Type) operand {
	if optional.Has(tree.Nil) {
		l.when(l.holds(value, optional, tree.Nil), func() {
			l.end("fail", l.text(faultKinds[tree.NilError]), l.text("cannot unwrap nil"))
		}, nil)
	}
	return l.convert(value, optional, t)
}

// orElse gives what an optional holds, or else the fallback.
func (l *lowerer) orElse(name string, value operand, t *tree.Type, fallback func() operand) operand {
	optional := l.program.Types.Optional(t)
	return l.choose(name, t, l.holds(value, optional, t), func() operand { return l.extract(value, optional, t) }, fallback)
}
