package value

import (
	"math"

	"doir/internal/rt/types"
)

type (
	scalarFunc  = func(rt *Runtime, a, b, c Cell) Cell
	generalFunc = func(rt *Runtime, in, out []Cell)
)

// Converter gives an implicit conversion, for types that types.Converts accepts.
func Converter(from, to *types.Type) Native {
	switch {
	case from == to && from.Cells() != 1:
		return Native{General: copyCells}
	case from == to:
		return Native{Scalar: unchanged}
	case from.Kind() == types.KindUnion && to.Kind() == types.KindUnion:
		return Native{General: betweenUnions(from, to)}
	case to.Kind() == types.KindUnion:
		return Native{General: intoUnion(from, types.Fitting(from, to)[0], to)}
	case from.Kind() == types.KindUnion:
		return Native{General: optionalTruth(from)}
	}
	return Native{Scalar: scalarConverter(from, to)}
}

func copyCells(_ *Runtime, in, out []Cell) { copy(out, in) }

func unchanged(_ *Runtime, a, _, _ Cell) Cell { return a }

func scalarConverter(from, to *types.Type) scalarFunc {
	switch {
	case to == types.Bool:
		return func(_ *Runtime, a, _, _ Cell) Cell { return Truth(isTrue(from, a)) }
	case to == types.String:
		return func(rt *Runtime, a, _, _ Cell) Cell { return Text(rt.BytesText(a)) }
	case from == types.Bool && to.Kind() == types.KindFloat:
		return func(_ *Runtime, a, _, _ Cell) Cell { return Float(float64(a.Word)) }
	case to.IsWide() && !from.IsWide():
		return func(_ *Runtime, a, _, _ Cell) Cell { return Wide(BigInt(from, a)) }
	}
	return unchanged
}

func isTrue(number *types.Type, c Cell) bool {
	switch {
	case number.Kind() == types.KindFloat:
		return c.Float() != 0 && !math.IsNaN(c.Float())
	case number.IsWide():
		return c.Wide().Sign() != 0
	}
	return c.Word != 0
}

func intoUnion(from, member, union *types.Type) generalFunc {
	tag := Cell{Word: uint64(union.Tag(member))}
	if from == member {
		size := from.Cells()
		return func(_ *Runtime, in, out []Cell) {
			copy(out[1:], in[:size])
			out[0] = tag
		}
	}
	convert := scalarConverter(from, member)
	return func(rt *Runtime, in, out []Cell) { out[0], out[1] = tag, convert(rt, in[0], Cell{}, Cell{}) }
}

func betweenUnions(from, to *types.Type) generalFunc {
	members, tags := from.Members(), types.Retagging(from, to)
	// Only a number can change its type, and a union has few of those, near its start.
	var leading []generalFunc
	for tag, member := range from.MembersUpTo(types.KindFloat) {
		leading = append(leading, intoUnion(member, to.Members()[tags[tag]], to))
	}
	return func(rt *Runtime, in, out []Cell) {
		tag := in[0].Word
		if tag < uint64(len(leading)) {
			leading[tag](rt, in[1:], out)
			return
		}
		copy(out[1:], in[1:1+members[tag].Cells()])
		out[0] = Cell{Word: uint64(tags[tag])}
	}
}

func optionalTruth(union *types.Type) generalFunc {
	members := union.Members()
	return func(_ *Runtime, in, out []Cell) {
		member := members[in[0].Word]
		out[0] = Truth(member != types.Void && (!member.IsNumber() || isTrue(member, in[1])))
	}
}
