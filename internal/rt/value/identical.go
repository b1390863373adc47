package value

import (
	"slices"

	"doir/internal/rt/types"
)

// Identical reports whether nothing can tell two values apart: floats go by their bits, and references by their address.
func Identical(t *types.Type, a, b []Cell) bool {
	switch {
	case len(a) == 0:
		return true
	case t.Kind() == types.KindStruct:
		return !slices.ContainsFunc(t.Fields(), func(f types.Field) bool { return !Identical(f.Type, Member(f, a), Member(f, b)) })
	case t.Kind() == types.KindUnion:
		member, held := Held(t, a)
		return a[0].Word == b[0].Word && Identical(member, held, b[1:1+len(held)])
	case t == types.Meta:
		return a[0].Type() == b[0].Type()
	case t.Kind() == types.KindPointer || t.IsCollection():
		return AddressOf(a[0]) == AddressOf(b[0])
	case t == types.String:
		return a[0].Text() == b[0].Text()
	case t.IsWide():
		return a[0].Wide().Cmp(b[0].Wide()) == 0
	}
	return a[0].Word == b[0].Word
}
