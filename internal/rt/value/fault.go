package value

import "fmt"

// FaultKind says why a program, or an evaluation at compile time, stopped.
type FaultKind uint8

// The kinds of fault.
const (
	// Mistake is the program's own: a division by zero, a null pointer, a failed assertion.
	Mistake FaultKind = iota
	// Effect is what compile time may not do. The message is a phrase such as "calls `print`".
	Effect
	// OutOfSteps, OutOfDepth and OutOfMemory are the limits.
	OutOfSteps
	OutOfDepth
	OutOfMemory
)

// Fault is the panic that stops the walker. The walker recovers it, and adds the place.
// The message must not depend on any name that folding may change.
type Fault struct {
	Kind    FaultKind
	Message string
	// Label is the `kind` that `try` gives a Mistake. Empty stands for "value".
	Label string
	// Cause is the error of a host's function.
	Cause error
}

// Mistakef makes the fault for a program's own mistake. Use it as `panic(Mistakef(…))`.
func Mistakef(format string, args ...any) *Fault {
	return Faultf("", format, args...)
}

// Faultf is Mistakef with a label.
func Faultf(label, format string, args ...any) *Fault {
	return &Fault{Kind: Mistake, Message: fmt.Sprintf(format, args...), Label: label}
}

// Exit is the panic of `terminate`.
type Exit struct{ Status int }

// Abort is the panic that stops the walker for a reason outside the program,
// such as output that cannot be written.
type Abort struct{ Err error }
