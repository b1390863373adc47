package fault

// These faults have one wording, whether a back end or a built-in finds them.

// DivisionByZero is the fault of `divide` and `remainder` on integers.
func DivisionByZero() *Fault { return Labelledf("division", "division by zero") }

// NegativeShift is the fault of a shift.
func NegativeShift() *Fault { return Mistakef("negative shift count") }
