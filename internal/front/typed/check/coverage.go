package check

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/front/typed/tree"
)

// coverage is which values the clauses of a `match` or a `try` have taken so far, and where.
// It takes time for each clause, not for each value that is left.
type coverage struct {
	// types holds whole members and interfaces, and order lists them.
	types map[*tree.Type]source.Span
	order []*tree.Type
	// variants holds single values of enums.
	variants map[*tree.Variant]source.Span
	// singles counts the structs of each interface, and the values of each enum, that were taken one by one.
	singles map[*tree.Type]int
	// members counts the members of which nothing is left.
	members int
}

func newCoverage() coverage {
	return coverage{types: map[*tree.Type]source.Span{}, variants: map[*tree.Variant]source.Span{}, singles: map[*tree.Type]int{}}
}

// taker gives the place of the clause that took a type whole, or the zero span.
func (cover *coverage) taker(t *tree.Type) source.Span {
	if at, taken := cover.types[t]; taken {
		return at
	}
	return cover.types[t.Implemented()]
}

// usedUp reports whether each value of an enum has a case of its own.
func (cover *coverage) usedUp(t *tree.Type) bool {
	return t.Kind == tree.KindEnum && cover.singles[t] > 0 && cover.singles[t] == len(t.Enum.Variants)
}

// take takes what is left of a type that is no union. If nothing is, it gives the place of a clause that came first.
func (cover *coverage) take(t *tree.Type, at source.Span) (earlier source.Span) {
	if earlier = cover.taker(t); earlier != (source.Span{}) {
		return earlier
	}
	if cover.usedUp(t) {
		return cover.variants[t.Enum.Variants[0]]
	}
	cover.types[t], cover.order = at, append(cover.order, t)
	if t.Kind != tree.KindInterface {
		cover.members++
		cover.singles[t.Implemented()]++
		return source.Span{}
	}
	structs := t.Members()
	cover.members += len(structs) - cover.singles[t]
	if len(structs) > 0 && len(structs) == cover.singles[t] {
		return cover.types[structs[len(structs)-1]]
	}
	return source.Span{}
}

// takeVariant is take for one value of an enum.
func (cover *coverage) takeVariant(v *tree.Variant, at source.Span) (earlier source.Span) {
	enum := v.Owner.Type
	if earlier, taken := cover.types[enum]; taken {
		return earlier
	}
	if earlier, taken := cover.variants[v]; taken {
		return earlier
	}
	cover.variants[v] = at
	cover.singles[enum]++
	if cover.usedUp(enum) {
		cover.members, cover.order = cover.members+1, append(cover.order, enum)
	}
	return source.Span{}
}

// missing names what is left of a type: single values of enums, and then whole members.
func (cover *coverage) missing(t *tree.Type) []string {
	var variants, members []string
	for _, member := range t.Members() {
		switch {
		case cover.taker(member) != source.Span{}:
		case member.Kind == tree.KindEnum && (cover.singles[member] > 0 || !t.IsSum()):
			for _, v := range member.Enum.Variants {
				if cover.variants[v] == (source.Span{}) {
					variants = append(variants, v.Owner.Name+"."+v.Name)
				}
			}
		default:
			members = append(members, typeName(member))
		}
	}
	return append(variants, members...)
}

// residual gives the type of the members of a sum that are left. There must be one.
// An interface in a union stays whole if all its structs are left.
func (c *checker) residual(cover *coverage, sum *tree.Type) *tree.Type {
	whole, gone := sum.Widest(), slices.Clone(sum.Lacks)
	var broken []*tree.Type
	for _, t := range cover.order {
		if iface := t.Implemented(); iface != nil && iface.Fits(whole) && cover.taker(iface) == (source.Span{}) {
			broken = append(broken, iface)
		}
		if len(t.Members()) > 0 {
			gone = append(gone, t)
		}
	}
	if sum.Kind == tree.KindInterface {
		broken = []*tree.Type{sum}
	}
	return c.types.Without(c.spread(whole, broken), gone)
}

// spread gives a sum with the structs of some interfaces in their place, and without the structs that another repeats.
func (c *checker) spread(sum *tree.Type, interfaces []*tree.Type) *tree.Type {
	interfaces = c.types.Union(interfaces...).Alternatives()
	return tree.Remember(&c.spreads, tree.Key(append(slices.Clip(interfaces), sum)), func() *tree.Type {
		var parts []*tree.Type
		for _, part := range sum.Alternatives() {
			if slices.Contains(interfaces, part) {
				parts = append(parts, part.Members()...)
			} else if iface := part.Implemented(); iface == nil || !iface.Fits(sum) {
				parts = append(parts, part)
			}
		}
		return c.types.Union(parts...)
	})
}
