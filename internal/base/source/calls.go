package source

import "iter"

// Call is one of the calls that led to some place.
type Call struct {
	At     Span
	Callee string
	// Lends says that what has no source location in the callee takes the call's.
	Lends bool
	// Replaces says that the call has taken the place of the next one out. A trace shows the two as one,
	// with this Callee and that At.
	Replaces bool
}

// Merged gives calls, innermost first, as a trace shows them: without those that another has replaced.
// One that replaces the outermost code was not called from anywhere, and so is left out too.
func Merged(calls iter.Seq[Call]) iter.Seq[Call] {
	return func(yield func(Call) bool) {
		var inner Call
		for call := range calls {
			if inner.Replaces {
				call.Callee, call.Lends = inner.Callee, false
			}
			if inner = call; !call.Replaces && !yield(call) {
				return
			}
		}
	}
}

// InPrelude reports whether a span is in text that the user did not write.
func (s *Set) InPrelude(at Span) bool {
	file := s.File(at.Start)
	return file != nil && file.Builtin
}

// Origin gives the source location of a span that some calls, innermost first, led to: its own, or one that they lend it.
func (s *Set) Origin(at Span, calls iter.Seq[Call]) (Place, bool) {
	origin, found := s.ownOrigin(at)
	for call := range calls {
		if found || !call.Lends && !s.InPrelude(at) {
			break
		}
		at = call.At
		origin, found = s.ownOrigin(at)
	}
	return origin, found
}

func (s *Set) ownOrigin(at Span) (Place, bool) {
	if file := s.File(at.Start); file != nil {
		return file.Origin(at.Start)
	}
	return Place{}, false
}

// OutsidePrelude gives a span, or for one in the prelude the user's call that led to it.
func (s *Set) OutsidePrelude(at Span, calls iter.Seq[Call]) Span {
	for call := range calls {
		if !s.InPrelude(at) {
			break
		}
		at = call.At
	}
	return at
}

// Lender gives the span whose Leading is LeadingAfter: that of the call which lends a location, if one does.
func (s *Set) Lender(at Span, calls iter.Seq[Call]) Span {
	lender := at
	for call := range calls {
		if _, found := s.ownOrigin(lender); found || !call.Lends && !s.InPrelude(lender) {
			break
		}
		lender = call.At
	}
	if _, found := s.ownOrigin(lender); found {
		return lender
	}
	return s.OutsidePrelude(at, calls)
}

// LeadingAfter is Leading for a span that some calls led to.
func (s *Set) LeadingAfter(at Span, calls iter.Seq[Call]) Place {
	if origin, ok := s.Origin(at, calls); ok {
		return origin
	}
	return s.Leading(s.OutsidePrelude(at, calls))
}
