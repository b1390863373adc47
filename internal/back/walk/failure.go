package walk

import (
	"fmt"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
)

// Failure is a fault, with its place.
type Failure struct {
	fault.Fault
	At source.Span
	// Calls led to the place, innermost first. Expanded calls are among them.
	Calls []source.Call
}

func (f *Failure) Error() string { return f.Message }

// Exited is how `terminate` ends a run.
type Exited struct{ Status int }

func (e *Exited) Error() string { return fmt.Sprintf("exit status %d", e.Status) }

// place is a node that may fault.
type place struct {
	m      *Machine
	node   *core.Node
	within *function
	// position is that of its statement, which says what slots are in use.
	position int32
}

// mark must come before anything that may panic with a fault.
func (p *place) mark(fp frame) { p.m.at, p.m.atFrame = p, fp.address() }

// fault is used as `panic(p.fault(…))`.
func (p *place) fault(fp frame, fault *fault.Fault) *fault.Fault {
	p.mark(fp)
	return fault
}

// errorFor gives the error for a panic that stops the walker, and nil for any other.
func (m *Machine) errorFor(stop any) error {
	switch stop := stop.(type) {
	case *fault.Fault:
		return m.failure(stop)
	case *unwinding:
		return m.uncaught(stop)
	case fault.Exit:
		return &Exited{stop.Status}
	case fault.Abort:
		return stop.Err
	}
	return nil
}

func (m *Machine) failure(fault *fault.Fault) *Failure {
	failure := &Failure{Fault: *fault}
	if m.at == nil {
		return failure
	}
	failure.At, failure.Calls = m.at.node.At, slices.Collect(m.calls)
	return failure
}

// calls gives the calls that led to where the machine stands, innermost first.
func (m *Machine) calls(yield func(source.Call) bool) {
	for at, fp := m.at, m.frameAt(m.atFrame); ; {
		for via := at.node.Via; via != nil; via = via.Parent {
			if !yield(via.Call) {
				return
			}
		}
		site, caller := fp.caller()
		if site.node == nil {
			return
		}
		lends := site.node.Op == core.Call && site.node.Lends
		if !yield(source.Call{At: site.node.At, Callee: at.within.source.Name, Lends: lends}) {
			return
		}
		at, fp = &site.place, caller
	}
}
