package lib

import (
	"slices"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// CountingWide makes the wide integers that a native computes count as the run's memory.
// One that reads memory only passes on what is counted already.
func CountingWide(native value.Native, result *types.Type, args ...*types.Type) value.Native {
	refers := func(t *types.Type) bool { return t.Holds(value.Referring...) }
	if !result.HoldsWide() || slices.ContainsFunc(args, refers) {
		return native
	}
	if native.Scalar != nil {
		return value.Native{Scalar: func(rt *value.Runtime, a, b, c value.Cell) value.Cell {
			made := native.Scalar(rt, a, b, c)
			if made.Ref != a.Ref && made.Ref != b.Ref && made.Ref != c.Ref {
				rt.TrackWide(made)
			}
			return made
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		native.General(rt, in, out)
		value.Scalars(result, out, []types.Kind{types.KindInt}, func(t *types.Type, made *value.Cell) {
			if t.IsWide() && !slices.ContainsFunc(in, func(arg value.Cell) bool { return arg.Ref == made.Ref }) {
				rt.TrackWide(*made)
			}
		})
	}}
}
