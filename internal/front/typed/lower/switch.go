package lower

import (
	"slices"

	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// fewestSwitched is the shortest run of tests that becomes a `switch`. Shorter ones read better as `if`s, and are as fast.
const fewestSwitched = 4

// switches reports whether so many tests become a `switch`. None do in a program that has taken that name.
func (l *lowerer) switches(tests int) bool {
	return tests >= fewestSwitched && !l.names.taken["switch"]
}

// switchCall gives a `switch` with a branch for each number below a count.
func (l *lowerer) switchCall(head []operand, count int, fill func(i int)) *syntax.Call {
	call := l.callOf("switch", head...)
	for i := range count {
		call.Args = append(call.Args, l.branch(func() { fill(i) }))
	}
	call.Trailing = uint32(count)
	return call
}

// switchOnMembers has a branch for each of some members of a union, and a last one for the rest.
func (l *lowerer) switchOnMembers(value operand, sum *tree.Type, members []*tree.Type, fill func(i int)) *syntax.Call {
	head := []operand{value}
	for _, member := range members {
		head = append(head, l.heldType(sum, member))
	}
	return l.switchCall(head, len(members)+1, fill)
}

// switchOnVariants has a branch for each of some variants of one enum, and a last one for the rest.
func (l *lowerer) switchOnVariants(value operand, variants []*tree.Variant, fill func(i int)) *syntax.Call {
	order := make([]int, len(variants))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return variants[a].Index - variants[b].Index })
	head := []operand{value}
	if variants[order[len(order)-1]].Index >= len(variants) {
		// They are not the first of the enum, so their numbers are not those of the blocks.
		keys := make([]syntax.Expr, len(order))
		for at, i := range order {
			keys[at] = l.number(int64(variants[i].Index))
		}
		head = append(head, l.bind("variants", l.program.Types.List(tree.Int), l.aggregate(keys...)))
	}
	order = append(order, len(variants))
	return l.switchCall(head, len(order), func(at int) { fill(order[at]) })
}

// routes says which case of a `match` takes each member and each variant. The last case takes what is not listed.
type routes struct {
	members []*tree.Type
	// rest has the case for a member's values, apart from those of its variants that have one of their own.
	rest      map[*tree.Type]int
	variants  map[*tree.Type][]*tree.Variant
	byVariant map[*tree.Variant]int
}

// routesOf gives nil if a case is a wide interface, whose members are too many to write out for each `match`,
// or if there is nothing to switch on.
func routesOf(sum *tree.Type, cases []*tree.Case) *routes {
	r := &routes{rest: map[*tree.Type]int{}, variants: map[*tree.Type][]*tree.Variant{}, byVariant: map[*tree.Variant]int{}}
	last := len(cases) - 1
	for i, c := range cases[:last] {
		if c.Type.MemberCount() > tree.Wide {
			return nil
		}
		for _, member := range c.Type.Members() {
			if _, listed := r.rest[member]; !listed && sum.Has(member) {
				r.members, r.rest[member] = append(r.members, member), last
			}
			_, taken := r.byVariant[c.Variant]
			switch {
			case r.rest[member] != last || taken:
			case c.Variant == nil:
				r.rest[member] = i
			default:
				r.variants[member], r.byVariant[c.Variant] = append(r.variants[member], c.Variant), i
			}
		}
	}
	if len(r.members) == 0 || !isUnion(sum) && len(r.byVariant) == 0 {
		return nil
	}
	return r
}

// isOneToOne reports whether each case but the last is reached from one block of one `switch`.
func (r *routes) isOneToOne(sum *tree.Type, cases int) bool {
	if !isUnion(sum) {
		return len(r.byVariant) == cases-1
	}
	for i, member := range r.members {
		if r.rest[member] != i {
			return false
		}
	}
	return len(r.byVariant) == 0 && len(r.members) == cases-1
}

// switchToCase runs the case that takes the subject. If several ways lead to one, a first `switch` finds its number.
func (l *lowerer) switchToCase(subject operand, sum *tree.Type, r *routes, cases int, run func(i int)) {
	if r.isOneToOne(sum, cases) {
		l.discard(l.route(subject, sum, r, cases-1, run))
		return
	}
	number := l.fresh("case")
	l.bindTo(number, l.typeOf(tree.Int), l.route(subject, sum, r, cases-1, func(i int) { l.end("yield.to", number, l.integer(i)) }))
	l.discard(l.switchCall([]operand{number}, cases, run))
}

// route gives a `switch` that calls reach with the number of a case, wherever it has found one.
func (l *lowerer) route(subject operand, sum *tree.Type, r *routes, last int, reach func(i int)) *syntax.Call {
	byVariant := func(enum *tree.Type) *syntax.Call {
		variants := r.variants[enum]
		return l.switchOnVariants(l.extract(subject, sum, enum), variants, func(i int) {
			if i < len(variants) {
				reach(r.byVariant[variants[i]])
			} else {
				reach(r.rest[enum])
			}
		})
	}
	if !isUnion(sum) {
		return byVariant(r.members[0])
	}
	return l.switchOnMembers(subject, sum, r.members, func(i int) {
		switch {
		case i == len(r.members):
			reach(last)
		case r.variants[r.members[i]] == nil:
			reach(r.rest[r.members[i]])
		default:
			l.discard(byVariant(r.members[i]))
			l.ended = true
		}
	})
}
