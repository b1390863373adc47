package walk

import (
	"fmt"
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/unwind"
)

// Failure is a fault, with its place in the source.
type Failure located

func (f *Failure) Error() string { return f.Message }

// Exited is how `terminate` ends a run.
type Exited = unwind.Exited

// located is a failure whose places are spans of the source.
type located = unwind.Failure[source.Span, source.Call]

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
	err := unwind.ErrorFor(&m.rt, locator{m}, stop)
	if failure, ok := err.(*located); ok {
		return (*Failure)(failure)
	}
	return err
}

// locator tells package unwind where a machine stands.
type locator struct{ *Machine }

func (m locator) Where() (source.Span, []source.Call) {
	if m.at == nil {
		return source.Span{}, nil
	}
	return m.at.node.At, slices.Collect(source.Merged(m.calls))
}

func (m locator) PlaceText() string {
	if m.Files == nil || m.at == nil {
		return ""
	}
	if text, found := m.placeTexts[m.at.node]; found && m.standsAlone() {
		return text
	}
	place := m.Files.LeadingAfter(m.at.node.At, source.Merged(m.calls))
	text := fmt.Sprintf("%s:%d:%d", place.File, place.Line, place.Column)
	if m.standsAlone() {
		if m.placeTexts == nil {
			m.placeTexts = map[*core.Node]string{}
		}
		m.placeTexts[m.at.node] = text
	}
	return text
}

// standsAlone reports whether the place of a fault here owes nothing to the call of its function.
func (m *Machine) standsAlone() bool {
	f := m.at.within.source
	site, _ := m.frameAt(m.atFrame).caller()
	return f != nil && !m.Files.InPrelude(f.At) && (site.node == nil || !site.node.Lends)
}

// calls gives the calls that led to where the machine stands, innermost first.
func (m *Machine) calls(yield func(source.Call) bool) {
	m.at.calls(nil, m.frameAt(m.atFrame), yield)
}

// calls gives the calls that led to a place: some that have been left, and then those that led to a frame.
func (at *place) calls(left []*callSite, fp frame, yield func(source.Call) bool) {
	for {
		for via := at.node.Via; via != nil; via = via.Parent {
			if !yield(via.Call) {
				return
			}
		}
		var site *callSite
		if len(left) > 0 {
			site, left = left[0], left[1:]
		} else {
			site, fp = fp.caller()
		}
		if site.node == nil {
			return
		}
		lends := site.node.Lends && site.node.Calls(at.within.source)
		if !yield(source.Call{At: site.node.At, Callee: at.within.source.Name, Lends: lends, Replaces: site.node.Replaces}) {
			return
		}
		at = &site.place
	}
}
