// Package fault is the ways in which a run stops early, and the wording of the faults that every back end shares.
//
// Code that cannot go on panics with a *Fault, an Exit or an Abort, so that no caller tests a result.
// None of them knows a place in the source: the back end that recovers the panic adds that.
package fault

import "fmt"

// Kind says why a program, or an evaluation at compile time, stopped.
type Kind uint8

// The kinds of fault.
const (
	// Mistake is the program's own: a division by zero, a null pointer, a failed assertion.
	Mistake Kind = iota
	// Effect is what compile time may not do. The message is a phrase such as "calls `print`".
	Effect
	// OutOfSteps, OutOfDepth and OutOfMemory are the limits.
	OutOfSteps
	OutOfDepth
	OutOfMemory
)

// Fault is the panic that stops a program.
// The message must not depend on any name that folding may change.
type Fault struct {
	Kind    Kind
	Message string
	// Help says how to mend a Mistake whose cause may lie far from its place.
	Help string
	// Label is the `kind` that `try` gives a Mistake. Empty stands for "value".
	Label string
	// Cause is the error of a host's function.
	Cause error
}

// Mistakef makes the fault for a program's own mistake. Use it as `panic(Mistakef(…))`.
func Mistakef(format string, args ...any) *Fault {
	return Labelledf("", format, args...)
}

// Labelledf is Mistakef with a label.
func Labelledf(label, format string, args ...any) *Fault {
	return &Fault{Kind: Mistake, Message: fmt.Sprintf(format, args...), Label: label}
}

// Effectf makes the fault for what compile time may not do.
func Effectf(format string, args ...any) *Fault {
	return &Fault{Kind: Effect, Message: fmt.Sprintf(format, args...)}
}

// Ignore, when deferred, makes a function that faults return its results as they stand. Other panics go on.
func Ignore() {
	stop := recover()
	if _, isFault := stop.(*Fault); stop != nil && !isFault {
		panic(stop)
	}
}

// Exit is the panic of `terminate`.
type Exit struct{ Status int }

// Abort is the panic that stops a run for a reason outside the program,
// such as output that cannot be written.
type Abort struct{ Err error }
