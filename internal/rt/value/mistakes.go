package value

import "doir/internal/rt/types"

// These faults have one wording, whether the walker or a built-in finds them.

// DivisionByZero is the fault of `divide` and `remainder` on integers.
func DivisionByZero() *Fault { return Faultf("division", "division by zero") }

// NegativeShift is the fault of a shift.
func NegativeShift() *Fault { return Mistakef("negative shift count") }

// DoesNotFit is the fault of a cast from a float to an integer.
func DoesNotFit(f float64, from, to *types.Type) *Fault {
	return Mistakef("cannot cast: the `%s` %s does not fit in `%s`", from, AppendNumber(nil, from, Float(f)), to)
}

// WrongMember is the fault of `union.get`.
func WrongMember(union *types.Type, tag uint64, want *types.Type) *Fault {
	return Faultf("member", "the union holds `%s`, not `%s`", union.Members()[tag], want)
}
