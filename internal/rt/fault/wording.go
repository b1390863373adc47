package fault

import "fmt"

// These faults have one wording, whether a back end or a built-in finds them.

// DivisionByZero is the fault of `divide` and `remainder` on integers.
func DivisionByZero() *Fault { return Labelledf("division", "division by zero") }

// NegativeShift is the fault of a shift.
func NegativeShift() *Fault { return Mistakef("negative shift count") }

// NullFunction is the fault of a call through a null function value.
func NullFunction() *Fault { return Labelledf("memory", "call of a null function") }

// Unimplemented is the fault of calling an intrinsic that no built-in implements.
func Unimplemented(name string) *Fault {
	return Mistakef("the intrinsic `%s` has no implementation", name)
}

// CameBackMessage is the message of CameBack.
const CameBackMessage = "a `terminating` function came back"

// CameBack is the fault at a call whose `terminating` function returns.
func CameBack() *Fault { return &Fault{Message: CameBackMessage} }

// TooDeep is the fault at a call that passes the limit on depth.
func TooDeep(limit int) *Fault {
	return &Fault{Kind: OutOfDepth, Message: fmt.Sprintf("calls are nested more than %d deep", limit)}
}

// TooManyCallbacks is the fault for a host and a program that call each other too deeply.
func TooManyCallbacks(most int) *Fault {
	return &Fault{Kind: OutOfDepth, Message: fmt.Sprintf("calls back from the host are nested more than %d deep", most)}
}
