package types

import (
	"cmp"
	"slices"
	"sort"
)

// Union gives the union of types, flattened and without the members that others absorb.
// One member left is that type itself, and none is Never.
func Union(of ...*Type) *Type {
	if !slices.ContainsFunc(of, func(t *Type) bool { return t.tags != nil }) {
		return flatten(of)
	}
	// `Wide | T` is short to write and long to work out, so that is done once.
	newest, key := newestOf(of), appendKey(nil, KindUnion, of)
	interned.Lock()
	union := newest.unions[string(key)]
	interned.Unlock()
	if union == nil {
		union = flatten(of)
		interned.Lock()
		remember(&newest.unions, key, union)
		interned.Unlock()
	}
	return union
}

func flatten(of []*Type) *Type {
	var all []*Type
	for _, t := range of {
		switch t.kind {
		case KindInvalid:
			return Invalid
		case KindNever:
		case KindUnion:
			all = append(all, t.parts...)
		default:
			all = append(all, t)
		}
	}
	slices.SortFunc(all, compareMembers)
	all = slices.Compact(all)
	members := slices.DeleteFunc(slices.Clone(all), func(t *Type) bool {
		return t.IsNumber() && slices.ContainsFunc(all, func(other *Type) bool { return other != t && Absorbs(other, t) })
	})
	switch len(members) {
	case 0:
		return Never
	case 1:
		return members[0]
	}
	return derive(KindUnion, members)
}

// compareMembers orders a union's members. Zeroed memory holds the first, which is void if that is one.
// Structs go by their first names, and then by age.
func compareMembers(a, b *Type) int {
	switch {
	case a == b:
		return 0
	case a == Void:
		return -1
	case b == Void:
		return 1
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.IsNumber():
		return cmp.Or(cmp.Compare(a.bits, b.bits), cmp.Compare(a.String(), b.String()))
	case a.kind == KindStruct:
		return cmp.Or(cmp.Compare(a.structure.firstName, b.structure.firstName), CompareAges(a, b))
	}
	return cmp.Or(slices.CompareFunc(a.parts, b.parts, compareMembers), CompareAges(a, b))
}

// CompareAges orders types by when they were made.
func CompareAges(a, b *Type) int { return cmp.Compare(a.serial, b.serial) }

// Optional gives `T | void`. It takes time for the members of a union only once.
func Optional(t *Type) *Type {
	if t.optional.Load() == nil {
		t.optional.Store(Union(t, Void))
	}
	return t.optional.Load()
}

// Members gives a union's members. A member's index is its tag, and void, if it is one, has tag 0.
func (t *Type) Members() []*Type { return t.parts }

// MembersUpTo gives the first members of a union, whose kinds are no later than one.
// So a search among its numbers, say, need not go through thousands of structs.
func (t *Type) MembersUpTo(last Kind) []*Type {
	return t.parts[:sort.Search(len(t.parts), func(i int) bool { return t.parts[i].kind > last })]
}

// Tag gives the index of a union's member, or -1.
func (t *Type) Tag(member *Type) int {
	if t.tags == nil {
		return slices.Index(t.parts, member)
	}
	if tag, ok := t.tags[member]; ok {
		return tag
	}
	return -1
}

// largeUnion is the most members that are simply searched.
const largeUnion = 16

// IsOptional reports whether the type is a union that includes void.
func (t *Type) IsOptional() bool { return t.kind == KindUnion && t.parts[0] == Void }

// Absorbs reports whether wide holds every value of narrow, as `i32` does those of `i8`.
func Absorbs(wide, narrow *Type) bool {
	switch {
	case wide == narrow:
		return true
	case wide.kind != narrow.kind || !wide.IsNumber():
		return false
	case wide.bits == 1 && narrow.bits == 1:
		// i1 and u1 hold the same values; i1 wins, so that only one absorbs the other.
		return wide.signed
	case wide.Signed() == narrow.Signed():
		return wide.bits >= narrow.bits
	}
	return wide.Signed() && wide.bits > narrow.bits
}
