package value

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/types"
)

// These faults have one wording, whether a back end or a built-in finds them.

// DoesNotFit is the fault of a cast from a float to an integer.
func DoesNotFit(f float64, from, to *types.Type) *fault.Fault {
	return fault.Mistakef("cannot cast: the `%s` %s does not fit in `%s`", from, AppendNumber(nil, from, Float(f)), to)
}

// WrongMember is the fault of `union.get`.
func WrongMember(union *types.Type, tag uint64, want *types.Type) *fault.Fault {
	return fault.Labelledf("member", "the union holds `%s`, not `%s`", union.Members()[tag], want)
}
