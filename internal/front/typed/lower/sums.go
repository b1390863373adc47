package lower

import (
	"slices"

	"doir/internal/front/typed/tree"
)

// isUnion reports whether a type is a union in DOIR. A sum with one member is just that member.
func isUnion(t *tree.Type) bool { return len(t.Members()) > 1 }

// holds tests whether a sum's value is of one of its members.
func (l *lowerer) holds(value operand, sum, member *tree.Type) operand {
	if !isUnion(sum) {
		return l.truth(true)
	}
	return l.call("is_"+l.spell(member), "union.is", value, l.heldType(sum, member))
}

// extract gives the member that a sum's value is known to hold.
func (l *lowerer) extract(value operand, sum, member *tree.Type) operand {
	if !isUnion(sum) {
		return value
	}
	name := "as_" + l.spell(member)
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

// holdsAny tests whether a sum's value is one of some members, which are all that it shares with a type.
func (l *lowerer) holdsAny(value operand, sum, t *tree.Type, members []*tree.Type) operand {
	if len(members) <= tree.Wide || !l.switches(len(members)) {
		tests := make([]operand, len(members))
		for i, member := range members {
			tests[i] = l.holds(value, sum, member)
		}
		return l.anyOf(tests)
	}
	tester := l.helper(helperKey{"is", t, sum}, tree.Bool, []parameter{{"value", sum}}, func(args []operand) {
		l.spend(len(members))
		yes := l.truth(true)
		l.discard(l.switchOnMembers(args[0], sum, members, func(i int) {
			if i < len(members) {
				l.giveBack(yes)
			}
		}))
		l.giveBack(l.truth(false))
	})
	return l.call("is_"+l.spell(t), tester, value)
}

// loosely gives an expression's value as a type that may have more members. A remainder stays in the sum
// that it came from, so that it needs no union and no converter of its own.
func (l *lowerer) loosely(e tree.Expr) (operand, *tree.Type) {
	switch e := e.(type) {
	case *tree.Narrow:
		if e.T.Whole != nil {
			return l.loosely(e.X)
		}
	case *tree.VarRef:
		if sum := l.heldAs[e.Var]; sum != nil {
			return l.variables[e.Var], sum
		}
	}
	return l.expr(e), e.Type()
}

// exprAs gives an expression's value as a type that is known to have it.
func (l *lowerer) exprAs(e tree.Expr, to *tree.Type) operand {
	value, from := l.loosely(e)
	return l.convert(value, from, to)
}

// overlap is the members that two types share. If widens is set, DOIR converts the first to the second by itself.
type overlap struct {
	shared []*tree.Type
	widens bool
}

func (l *lowerer) overlapOf(from, to *tree.Type) overlap {
	return tree.Remember(&l.overlaps, [2]*tree.Type{from, to}, func() overlap {
		fewer, more := from, to
		if fewer.MemberCount() > more.MemberCount() {
			fewer, more = to, from
		}
		shared := slices.DeleteFunc(slices.Clone(fewer.Members()), func(member *tree.Type) bool { return !more.Has(member) })
		reboxed := func(member *tree.Type) bool { return l.isBoxed(from, member) != l.isBoxed(to, member) }
		return overlap{shared, len(shared) > 1 && len(shared) == from.MemberCount() && !slices.ContainsFunc(shared, reboxed)}
	})
}

// convert widens or narrows a value, which is known to be of a member that both types have.
func (l *lowerer) convert(value operand, from, to *tree.Type) operand {
	if from == to {
		return value
	}
	both := l.overlapOf(from, to)
	shared := both.shared
	switch {
	case len(shared) == 0:
		// No value gets here, as of an interface that nothing implements, so any will do.
		return l.call("impossible", "load", l.slot("never_set", to))
	case len(shared) == 1:
		return l.inject(l.extract(value, from, shared[0]), shared[0], to)
	case both.widens:
		return l.bind(unnamed, to, value)
	}
	converter := l.helper(helperKey{"to", to, from}, to, []parameter{{"value", from}}, func(args []operand) {
		l.returnByMember(args[0], from, shared, func(held operand, member *tree.Type) operand { return l.inject(held, member, to) })
	})
	return l.call("as_"+l.spell(to), converter, value)
}

// returnByMember ends a generated function with a result for each member that the value may hold.
func (l *lowerer) returnByMember(value operand, sum *tree.Type, members []*tree.Type, result func(held operand, member *tree.Type) operand) {
	l.spend(len(members))
	finish := func(i int) { l.giveBack(result(l.extract(value, sum, members[i]), members[i])) }
	last := len(members) - 1
	if l.switches(last) {
		l.discard(l.switchOnMembers(value, sum, members[:last], finish))
		l.ended = true
		return
	}
	for i, member := range members {
		if i == last {
			finish(i)
		} else {
			l.when(l.holds(value, sum, member), func() { finish(i) }, nil)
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
	value, sum := l.loosely(e.X)
	getter := l.helper(helperKey{e.Field.Name + "_of", sum, e.T}, e.T, []parameter{{"value", sum}}, func(args []operand) {
		var owners []*tree.Type
		fields := map[*tree.Type]*tree.Field{}
		for _, member := range sum.Members() {
			if field := fieldLike(e.Field, member); field != nil {
				owners, fields[member] = append(owners, member), field
			}
		}
		l.returnByMember(args[0], sum, owners, func(held operand, owner *tree.Type) operand { return l.field(held, fields[owner]) })
	})
	return l.call(memberName(e.Field), getter, value)
}

// fieldLike gives t's field with the name and type of another, or nil.
func fieldLike(other *tree.Field, t *tree.Type) *tree.Field {
	if t.Kind != tree.KindStruct {
		return nil
	}
	for _, field := range t.Struct.Fields {
		if field.Name == other.Name && field.Type == other.Type {
			return field
		}
	}
	return nil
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
