package lower

import (
	"slices"

	"doir/internal/front/typed/tree"
)

// holdsStructs reports whether DOIR's `equal` would meet a struct in a value, and compare its address.
func holdsStructs(t *tree.Type) bool {
	switch t.Kind {
	case tree.KindStruct:
		return true
	case tree.KindList, tree.KindMap:
		return holdsStructs(t.Elem)
	case tree.KindTuple:
		return slices.ContainsFunc(t.Parts, holdsStructs)
	case tree.KindInterface, tree.KindUnion:
		return slices.ContainsFunc(t.Members(), holdsStructs)
	}
	return false
}

func (l *lowerer) equal(t *tree.Type, a, b operand) operand {
	if holdsStructs(t) {
		return l.call("same", l.equality(t), a, b)
	}
	return l.call("same", "equal", a, b)
}

func (l *lowerer) unequal(t *tree.Type, a, b operand) operand {
	if holdsStructs(t) {
		return l.call("differs", "not", l.equal(t, a, b))
	}
	return l.call("differs", "not_equal", a, b)
}

// equality names the function that is `==` for a type that holds structs.
func (l *lowerer) equality(t *tree.Type) string {
	return l.helper(helperKey{"equal", t, nil}, tree.Bool, []parameter{{"a", t}, {"b", t}}, func(args []operand) {
		a, b := args[0], args[1]
		switch t.Kind {
		case tree.KindList:
			l.giveBack(l.call("same", "equal_lists", a, b, l.global(l.equality(t.Elem))))
		case tree.KindMap:
			l.giveBack(l.call("same", "equal_maps", a, b, l.global(l.equality(t.Elem))))
		case tree.KindTuple:
			l.returnAll(len(t.Parts), func(i int) operand { return l.equal(t.Parts[i], l.item(a, i), l.item(b, i)) })
		case tree.KindStruct:
			fields := t.Struct.Fields
			l.returnAll(len(fields), func(i int) operand { return l.equal(fields[i].Type, l.field(a, fields[i]), l.field(b, fields[i])) })
		default:
			l.returnByMember(a, t, t.Members(), func(held operand, member *tree.Type) operand {
				sameMember := l.holds(b, t, member)
				if member == tree.Nil {
					return sameMember
				}
				l.when(sameMember, nil, func() { l.giveBack(sameMember) })
				return l.equal(member, held, l.extract(b, t, member))
			})
		}
	})
}

// returnAll returns whether all the conditions hold, and stops at the first that does not.
func (l *lowerer) returnAll(count int, condition func(i int) operand) {
	if count == 0 {
		l.giveBack(l.truth(true))
		return
	}
	for i := range count - 1 {
		holds := condition(i)
		l.when(holds, nil, func() { l.giveBack(holds) })
	}
	l.giveBack(condition(count - 1))
}

// indexOf finds an item in a list, as `==` would.
func (l *lowerer) indexOf(elem *tree.Type, list, wanted operand) operand {
	if holdsStructs(elem) {
		return l.call("position", "find_by", list, wanted, l.global(l.equality(elem)))
	}
	return l.call("position", "list.find", list, wanted)
}

// sortKeys orders a new list of the keys of a map or a set.
func (l *lowerer) sortKeys(key *tree.Type, keys operand) operand {
	if key.Kind == tree.KindTuple {
		return l.call("sorted", "sorted_by", keys, l.global(l.tupleOrder(key)))
	}
	l.do("list.sort", keys)
	return keys
}

// sortedEntries gives a map's keys and values as a list of pairs, in the order of the keys.
func (l *lowerer) sortedEntries(t *tree.Type, entries operand) operand {
	pair := l.program.Types.Tuple(t.Key, t.Elem)
	if !holdsFloats(t.Key) {
		// Each key can be looked up, and sorting the keys alone is much faster.
		return l.call("sorted", "entries_for", entries, l.sortKeys(t.Key, l.call("keys", "map.keys", entries)), l.typeOf(pair))
	}
	before := l.helper(helperKey{"key_less", pair, nil}, tree.Bool, []parameter{{"a", pair}, {"b", pair}}, func(args []operand) {
		l.returnAtDifference(t.Key, l.item(args[0], 0), l.item(args[1], 0))
		l.giveBack(l.truth(false))
	})
	return l.call("sorted", "sorted_by", l.call("pairs", "map_items", entries, l.typeOf(pair)), l.global(before))
}

func holdsFloats(key *tree.Type) bool {
	return key == tree.Float || slices.ContainsFunc(key.Parts, holdsFloats)
}

// tupleOrder names the function that says whether one key comes before another.
func (l *lowerer) tupleOrder(t *tree.Type) string {
	return l.helper(helperKey{"less", t, nil}, tree.Bool, []parameter{{"a", t}, {"b", t}}, func(args []operand) {
		l.returnAtDifference(t, args[0], args[1])
		l.giveBack(l.truth(false))
	})
}

// returnAtDifference returns whether one key comes before another, unless neither does. NaN goes first, as in `list.sort`.
func (l *lowerer) returnAtDifference(t *tree.Type, a, b operand) {
	switch t.Kind {
	case tree.KindTuple:
		for i, part := range t.Parts {
			l.returnAtDifference(part, l.item(a, i), l.item(b, i))
		}
	case tree.KindFloat:
		l.when(l.call("same", "floats_tie", a, b), nil, func() { l.giveBack(l.call("is_less", "float_before", a, b)) })
	default:
		l.when(l.equal(t, a, b), nil, func() { l.giveBack(l.call("is_less", "less", a, b)) })
	}
}
