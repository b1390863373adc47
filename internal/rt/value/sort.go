package value

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
	"unsafe"

	"doir/internal/rt/types"
)

// Sort sorts a list in place, keeping the order of equal elements. NaN goes first.
func (ls *Lists) Sort(rt *Runtime, xs Cell) {
	l := xs.list()
	l.changeable()
	rt.Spend(int64(l.Readable) * int64(bits.Len64(l.Readable)))
	switch signed := ls.elem.Signed(); {
	case ls.elem.Kind() == types.KindFloat:
		// 0.0 and -0.0 are equal, yet can be told apart.
		slices.SortStableFunc(elementsOf[float64](l), cmp.Compare)
	case ls.elem == types.String:
		slices.SortFunc(elementsOf[Cell](l), func(a, b Cell) int { return strings.Compare(a.Text(), b.Text()) })
	case !ls.packed:
		slices.SortStableFunc(elementsOf[Cell](l), func(a, b Cell) int { return rt.SortOrder(ls.elem, a, b) })
	case ls.stride == 1:
		sortIntegers[int8, uint8](l, signed)
	case ls.stride == 2:
		sortIntegers[int16, uint16](l, signed)
	case ls.stride == 4:
		sortIntegers[int32, uint32](l, signed)
	default:
		sortIntegers[int64, uint64](l, signed)
	}
}

func elementsOf[T any](l *list) []T { return unsafe.Slice((*T)(l.Data), l.Readable) }

func sortIntegers[Signed, Unsigned cmp.Ordered](l *list, signed bool) {
	if signed {
		slices.Sort(elementsOf[Signed](l))
	} else {
		slices.Sort(elementsOf[Unsigned](l))
	}
}

// SortOrder is Compare, with NaN given a place.
func (rt *Runtime) SortOrder(t *types.Type, a, b Cell) int {
	switch t.Kind() {
	case types.KindFloat:
		return cmp.Compare(a.Float(), b.Float())
	case types.KindList:
		return lexically(rt, t, a, b, 0, rt.SortOrder, cmp.Compare[int])
	}
	return bits.TrailingZeros8(uint8(rt.Compare(t, a, b))) - 1
}

// lexically compares two lists by their first elements that are not the same, and else by their lengths.
func lexically[O comparable](rt *Runtime, t *types.Type, a, b Cell, same O, elements func(*types.Type, Cell, Cell) O, lengths func(int, int) O) O {
	ls := ListsOf(t.Elem())
	var x, y [1]Cell
	for i := range min(Len(t, a), Len(t, b)) {
		rt.Spend(1)
		ls.Get(a, i, x[:])
		ls.Get(b, i, y[:])
		if order := elements(ls.elem, x[0], y[0]); order != same {
			return order
		}
	}
	return lengths(Len(t, a), Len(t, b))
}
