package value

import (
	"cmp"
	"math"
	"strings"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// Order is how one value stands to another. Orders are bits, so that several make a set.
type Order uint8

// The orders.
const (
	Less Order = 1 << iota
	Same
	Greater
	// Unordered is how NaN stands to everything.
	Unordered
)

// Compare orders two numbers, runes, strings or lists of those.
func (rt *Runtime) Compare(t *types.Type, a, b Cell) Order {
	var sign int
	switch {
	case t.Kind() == types.KindFloat:
		if math.IsNaN(a.Float()) || math.IsNaN(b.Float()) {
			return Unordered
		}
		sign = cmp.Compare(a.Float(), b.Float())
	case t.Kind() == types.KindList:
		return lexically(rt, t, a, b, Same, rt.Compare, func(x, y int) Order { return Less << (cmp.Compare(x, y) + 1) })
	case t == types.String:
		// UTF-8 sorts as its code points do.
		x, y := a.Text(), b.Text()
		rt.Work(min(len(x), len(y)))
		sign = strings.Compare(x, y)
	case t.IsWide():
		rt.Work(a.Wide().BitLen() / 8)
		sign = a.Wide().Cmp(b.Wide())
	case t.Signed():
		sign = cmp.Compare(a.Int(), b.Int())
	default:
		sign = cmp.Compare(a.Word, b.Word)
	}
	return Less << (sign + 1)
}

// Equal compares two values by structure, and the pointers in them by address.
func (rt *Runtime) Equal(t *types.Type, a, b []Cell) bool {
	if len(a) == 0 {
		return true
	}
	switch t.Kind() {
	case types.KindStruct:
		rt.Work(len(t.Fields()) * int(CellSize))
		for _, field := range t.Fields() {
			if !rt.Equal(field.Type, Member(field, a), Member(field, b)) {
				return false
			}
		}
		return true
	case types.KindUnion:
		member, held := Held(t, a)
		return a[0].Word == b[0].Word && rt.Equal(member, held, b[1:1+len(held)])
	}
	return rt.EqualScalars(t, a[0], b[0])
}

// EqualScalars is Equal for a type that is not void, a struct or a union.
func (rt *Runtime) EqualScalars(t *types.Type, a, b Cell) bool {
	switch t.Kind() {
	case types.KindInt, types.KindRune:
		if !t.IsWide() {
			return a.Word == b.Word
		}
	case types.KindPointer:
		return AddressOf(a) == AddressOf(b)
	case types.KindString:
		return rt.EqualTexts(a, b)
	case types.KindMeta:
		return a.Type() == b.Type()
	case types.KindList, types.KindMap, types.KindSet:
		return Len(t, a) == Len(t, b) && rt.equalItems(t, a, b)
	}
	return rt.Compare(t, a, b) == Same
}

// deepestComparison stops a comparison that goes round a cycle, well before Go's stack is used up.
const deepestComparison = 100_000

// equalItems compares two collections of one length. The order of a map or a set does not count.
func (rt *Runtime) equalItems(t *types.Type, a, b Cell) bool {
	rt.comparing++
	defer func() { rt.comparing-- }()
	if rt.comparing > deepestComparison {
		panic(fault.Mistakef("cannot compare a cycle, or collections nested more than %d deep", deepestComparison))
	}
	rt.Spend(int64(Len(t, a)))
	if t.Kind() == types.KindList {
		return ListsOf(t.Elem()).equal(rt, a, b)
	}
	ts := TablesOf(t)
	for entry := range Items(t, a) {
		if held, found := ts.Find(rt, b, entry); !found || !rt.Equal(t.Elem(), entry[ts.keyCells:], held) {
			return false
		}
	}
	return true
}
