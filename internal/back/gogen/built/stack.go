package built

import (
	"cmp"
	"fmt"
	"iter"
	"runtime"

	"doir/internal/base/diag"
	"doir/internal/base/source"
)

// stack is the return addresses of Go's stack at some moment, innermost first.
type stack []uintptr

// here tells package unwind where the program stands.
type here struct {
	// top, if set, is the innermost placeFrames of the stack, which is slow to read twice.
	top stack
}

// placeFrames reaches past the library's frames. Only expanded calls lend their places, so the first of the program's is enough.
const placeFrames = 64

func (h here) Where() (stack, []struct{}) {
	if h.top != nil && len(h.top) < placeFrames {
		return h.top, nil
	}
	for size := 32; ; size *= 8 {
		if s := innermost(size); len(s) < size {
			return s, nil
		}
	}
}

func (h here) PlaceText() string {
	if h.top == nil {
		h.top = innermost(placeFrames)
	}
	t := places()
	at, calls := t.resolve(h.top)
	place := t.files.LeadingAfter(at, calls)
	return fmt.Sprintf("%s:%d:%d", place.File, place.Line, place.Column)
}

func innermost(frames int) stack {
	s := make(stack, frames)
	return s[:runtime.Callers(0, s)]
}

// siteAt gives the site of a return address, or nil for one outside the program's code.
func (t *placeTable) siteAt(address uintptr) *Site {
	site, known := t.byAddress[address]
	if !known {
		frame, _ := runtime.CallersFrames([]uintptr{address}).Next()
		site = t.byLine[Line{frame.File, frame.Line}]
		t.byAddress[address] = site
	}
	return site
}

// resolve gives the place of a stack, and the calls that led to it, as a trace shows them.
func (t *placeTable) resolve(s stack) (at source.Span, calls iter.Seq[source.Call]) {
	for len(s) > 0 && t.siteAt(s[0]) == nil {
		s = s[1:]
	}
	if len(s) > 0 {
		at = t.siteAt(s[0]).At
	}
	return at, source.Merged(func(yield func(source.Call) bool) {
		var inner *Site
		for _, address := range s {
			site := t.siteAt(address)
			if site == nil {
				continue
			}
			if inner != nil && !yield(site.callOf(inner)) {
				return
			}
			for via := site.Via; via != nil; via = via.Parent {
				if !yield(via.Call) {
					return
				}
			}
			inner = site
		}
	})
}

// callOf gives the call at a site, which led to another. A tail call may have changed the callee since.
func (s *Site) callOf(inner *Site) source.Call {
	return source.Call{At: s.At, Callee: inner.Name, Lends: s.LendsTo == inner.Function, Replaces: s.Replaces}
}

func (t *placeTable) report(f *failure, help string) diag.Report {
	at, calls := t.resolve(f.At)
	d := diag.Diagnostic{At: at, Message: f.Message, Help: cmp.Or(f.Help, help)}
	for call := range calls {
		d.Calls = append(d.Calls, diag.CallNote(call))
	}
	return diag.Resolve(&t.files, d)
}
