package lib

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var comparisons = family{
	"equal":         bindEquality(true),
	"not_equal":     bindEquality(false),
	"less":          ordering(value.Less),
	"less_equal":    ordering(value.Less | value.Same),
	"greater":       ordering(value.Greater),
	"greater_equal": ordering(value.Greater | value.Same),
}

func bindEquality(wanted bool) binder {
	return func(call Call) value.Native {
		t := call.Args[0]
		size := t.Cells()
		if size == 1 && !t.Holds(types.KindStruct, types.KindUnion) {
			return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
				return value.Truth(rt.EqualScalars(t, a, b) == wanted)
			})
		}
		return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
			out[0] = value.Truth(rt.Equal(t, in[:size], in[size:2*size]) == wanted)
		}}
	}
}

func ordering(accepted value.Order) binder {
	return func(call Call) value.Native {
		t := call.Args[0]
		return binary(func(rt *value.Runtime, a, b value.Cell) value.Cell {
			return value.Truth(rt.Compare(t, a, b)&accepted != 0)
		})
	}
}
