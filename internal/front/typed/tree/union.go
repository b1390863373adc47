package tree

import (
	"encoding/binary"
	"slices"
)

// Wide is the most members of a sum that are worth going through at each place that uses it.
const Wide = 16

// Optional gives t?, which is t itself if that already allows nil.
func (ts *Types) Optional(t *Type) *Type {
	return Remember(&ts.optionals, t, func() *Type { return ts.Union(t, Nil) })
}

// Union gives the flattened union of the parts: the part itself if only one is left, and Invalid if none is.
func (ts *Types) Union(parts ...*Type) *Type {
	var flat []*Type
	for _, part := range parts {
		flat = append(flat, part.Alternatives()...)
	}
	switch flat = sortedSet(flat); {
	case len(flat) == 0 || flat[0] == Invalid:
		return Invalid
	case len(flat) == 1:
		return flat[0]
	}
	return ts.internUnion(Type{Kind: KindUnion, Parts: flat, fingerprint: fingerprint(flat)})
}

// Without gives what is left of t without some of its alternatives, which share no member with the others.
// If few go and many stay, it takes no time for those that stay.
func (ts *Types) Without(t *Type, gone []*Type) *Type {
	gone = slices.DeleteFunc(slices.Clone(gone), func(part *Type) bool { return !t.hasAlternative(part) })
	if len(gone) == 0 {
		return t
	}
	whole := t.Widest()
	gone = sortedSet(append(gone, t.Lacks...))
	if left := len(whole.Alternatives()) - len(gone); left <= max(Wide, len(gone)) {
		return ts.Union(except(whole.Alternatives(), gone)...)
	}
	return Remember(&ts.remainders, Key(append(gone, whole)), func() *Type {
		rest := Type{Kind: KindUnion, Whole: whole, Lacks: gone, fingerprint: whole.fingerprint - fingerprint(gone)}
		return ts.internUnion(rest)
	})
}

// internUnion finds a union by its fingerprint, so that a remainder is listed only if it has an equal.
func (ts *Types) internUnion(shape Type) *Type {
	for _, known := range ts.unions[shape.fingerprint] {
		if slices.Equal(known.Alternatives(), shape.Alternatives()) {
			return known
		}
	}
	if shape.Whole == nil {
		shape.measure(shape.Parts)
	} else {
		shape.depth, shape.size = shape.Whole.depth, shape.Whole.size
		for _, part := range shape.Lacks {
			shape.size -= part.Size()
		}
	}
	if ts.unions == nil {
		ts.unions = map[uint64][]*Type{}
	}
	t := ts.add(shape)
	ts.unions[t.fingerprint] = append(ts.unions[t.fingerprint], t)
	return t
}

// fingerprint adds up a hash of each part, so that parts can be taken away again.
func fingerprint(parts []*Type) (sum uint64) {
	const odd = 0x9e3779b97f4a7c15
	for _, part := range parts {
		hash := uint64(part.ID)
		for range 3 {
			hash *= odd
			hash ^= hash >> 31
		}
		sum += hash
	}
	return sum
}

// Key is the same for two lists exactly if they hold the same types in the same order.
func Key(types []*Type) string {
	var key []byte
	for _, t := range types {
		key = binary.AppendUvarint(key, uint64(t.ID))
	}
	return string(key)
}

// Remember gives a table's entry, and works it out if it is missing. The table may be nil.
func Remember[K comparable, V any](table *map[K]V, key K, work func() V) V {
	if known, found := (*table)[key]; found {
		return known
	}
	result := work()
	if *table == nil {
		*table = map[K]V{}
	}
	(*table)[key] = result
	return result
}

func among(sorted []*Type, t *Type) bool {
	_, found := slices.BinarySearchFunc(sorted, t, byID)
	return found
}

func except(types, sorted []*Type) []*Type {
	return slices.DeleteFunc(slices.Clone(types), func(t *Type) bool { return among(sorted, t) })
}

// Widest gives a remainder's Whole, and any other type itself.
func (t *Type) Widest() *Type {
	if t.Whole != nil {
		return t.Whole
	}
	return t
}

// Alternatives gives a union's parts as written, sorted by ID. They are two or more, may be interfaces,
// and are never unions. Any other type is its own only alternative.
func (t *Type) Alternatives() []*Type {
	if t.Kind != KindUnion {
		return []*Type{t}
	}
	if t.Parts == nil {
		t.Parts = except(t.Whole.Parts, t.Lacks)
	}
	return t.Parts
}

func (t *Type) hasAlternative(part *Type) bool {
	if t.Kind != KindUnion {
		return t == part
	}
	return among(t.Widest().Parts, part) && !among(t.Lacks, part)
}

// Has reports whether member is one of t's Members.
func (t *Type) Has(member *Type) bool {
	if t.hasAlternative(member) {
		return !member.IsSum()
	}
	iface := member.Implemented()
	return iface != nil && t.hasAlternative(iface)
}

// Implemented gives the interface of a struct that has one, and otherwise nil.
func (t *Type) Implemented() *Type {
	if t.Kind != KindStruct || t.Struct.Implements == nil {
		return nil
	}
	return t.Struct.Implements.Type
}

// MemberCount gives the number of t's Members, without listing those of a remainder.
func (t *Type) MemberCount() int {
	count := len(t.Widest().Members())
	for _, part := range t.Lacks {
		count -= len(part.Members())
	}
	return count
}

// Fits reports whether every value of t is a value of another type. An interface is never
// taken for the union of its structs.
func (t *Type) Fits(to *Type) bool {
	switch {
	case t == to:
		return true
	case !to.IsSum():
		return false
	case t.Kind != KindUnion:
		return to.hasAlternative(t) || to.Has(t)
	}
	whole, misfits := t.Widest(), to.Lacks
	if whole != to.Widest() {
		misfits = Remember(&whole.misfits, to, func() (found []*Type) {
			for _, part := range whole.Parts {
				if !part.Fits(to) {
					found = append(found, part)
				}
			}
			return found
		})
	}
	return !slices.ContainsFunc(misfits, t.hasAlternative)
}

// MemberSet gathers the members of types. A wide sum costs time only when it, or its Whole, is first added.
// The zero MemberSet is empty.
type MemberSet struct {
	Has map[*Type]bool
	// waiting holds the alternatives of each sum that have not been added through it.
	waiting map[*Type][]*Type
}

// Add adds the members of a type, and reports whether any is new.
func (s *MemberSet) Add(t *Type) bool {
	if s.Has == nil {
		s.Has = map[*Type]bool{}
	}
	before, whole := len(s.Has), t.Widest()
	if !t.IsSum() {
		s.Has[t] = true
		return len(s.Has) > before
	}
	parts := whole.Parts
	if t.Kind == KindInterface {
		parts = t.Members()
	}
	var lacking []*Type
	for _, part := range Remember(&s.waiting, whole, func() []*Type { return parts }) {
		if among(t.Lacks, part) {
			lacking = append(lacking, part)
		} else {
			s.Add(part)
		}
	}
	s.waiting[whole] = lacking
	return len(s.Has) > before
}
