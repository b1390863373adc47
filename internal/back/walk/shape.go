package walk

import "math"

// shape is how a closure gets an operand, or a set of such ways. The cheaper come first.
// Calling a closure costs more than most operations, so a user does the simplest ones itself.
type shape uint16

const (
	inSlot shape = 1 << iota
	isConstant
	// byReference is a constant that is read each time, and so may be the cell of a global.
	byReference
	// These are operations on two slots.
	wordSum
	wordProduct
	floatSum
	floatDifference
	floatProduct
	// These are operations on a slot and a constant.
	linear
	wrappedLinear
	bitField
	// inMemory is the load of a word whose pointer and index are in slots.
	inMemory
	// byFloatExpr is float arithmetic whose bits are wanted.
	byFloatExpr
	// byExpr serves for any operand.
	byExpr
)

// shapes selects one variant of a primitive.
type shapes [3]shape

// form says which shapes a primitive's result may have.
type form uint8

const (
	opaque form = iota
	adds
	subtracts
	multiplies
	masks
	shiftsSigned
	shiftsUnsigned
	formCount
)

var (
	floatPairs   = [formCount]shape{adds: floatSum, subtracts: floatDifference, multiplies: floatProduct}
	wordPairs    = [formCount]shape{adds: wordSum, multiplies: wordProduct}
	withConstant = [formCount]shape{
		adds: linear | wrappedLinear, multiplies: linear | wrappedLinear,
		masks: bitField, shiftsSigned: bitField, shiftsUnsigned: bitField,
	}
)

// shape gives the cheapest of the offered shapes that the operand has.
func (x operand) shape(offered shape) shape {
	possible := x.specialShapes()&offered | byExpr
	return possible & -possible
}

func (x operand) specialShapes() shape {
	switch in := x.def; {
	case in == nil:
		return isConstant | byReference
	case !in.nested:
		return inSlot
	case in.isFusable() && in.access.isWord:
		return inMemory
	case in.prim.word == nil && in.prim.float != nil:
		if in.prim.form != opaque && in.args[0].inSlot() && in.args[1].inSlot() {
			return floatPairs[in.prim.form] | byFloatExpr
		}
		return byFloatExpr
	case in.prim.form == opaque || !in.args[0].inSlot() || in.args[1].isNested():
		return 0
	default:
		return in.wordShapes()
	}
}

func (in *instr) wordShapes() shape {
	possible := withConstant[in.prim.form]
	if in.args[1].inSlot() {
		possible = wordPairs[in.prim.form]
	}
	if in.typ.Bits() < 64 {
		return possible & (wrappedLinear | bitField)
	}
	return possible
}

// line is a slot times a factor, plus an addend.
type line struct {
	slot           slot
	factor, addend uint64
}

func (l line) of(fp frame) uint64 { return *fp.word(l.slot)*l.factor + l.addend }

func (x operand) linear() line {
	s, k := x.def.args[0].slot(), x.def.args[1].constant.Word
	if x.def.prim.form == adds {
		return line{s, 1, k}
	}
	return line{s, k, 0}
}

// field is a slot, shifted right and masked.
type field struct {
	slot        slot
	shift, mask uint64
}

func (f field) of(fp frame) uint64 { return uint64(int64(*fp.word(f.slot))>>(f.shift&63)) & f.mask }

func (x operand) field() field {
	s, k := x.def.args[0].slot(), x.def.args[1].constant.Word
	switch x.def.prim.form {
	case masks:
		return field{s, 0, k}
	case shiftsSigned:
		return field{s, k, math.MaxUint64}
	}
	return field{s, k, math.MaxUint64 >> k}
}
