// Package diag collects errors and warnings as data, and renders them as text or JSON.
//
// A stage adds a Diagnostic, which holds only spans, to a Log, and may add it many times, since generic
// code is checked once for each use. Resolve moves each out of the prelude to the call that led there,
// sorts them, drops repeats and caps their number. Its Reports need no source, and both renderings use only them.
package diag

import (
	"slices"

	"doir/internal/base/source"
)

// Severity says whether a diagnostic stops the program from running.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

// Diagnostic is one report about a program: an error, a warning, or a fault at run time.
type Diagnostic struct {
	Severity Severity
	At       source.Span
	Message  string
	Help     string
	// Notes point at related places, such as an earlier binding.
	Notes []Note
	// Calls led to At, innermost first. If At is in the prelude, the first call outside it leads.
	Calls []Note
}

// Note is a remark about another place. At may be zero.
type Note struct {
	At      source.Span
	Message string
	// lends marks a call that lends its source location.
	lends bool
}

// maxStored bounds the diagnostics of each severity that a Log keeps. The rest are only counted.
const maxStored = 4000

// Log gathers the diagnostics of one program. The zero Log is ready to use.
type Log struct {
	all    []Diagnostic
	seen   map[identity]bool
	errors int
	// distinct counts by severity, with those that were not kept.
	distinct [Warning + 1]int
}

// identity keeps repeats from filling a Log. The calls count, since one of them may lead the report.
type identity struct {
	at      source.Pos
	message string
	calls   uint64
}

// Add records a diagnostic.
func (l *Log) Add(d Diagnostic) {
	if d.Severity == Error {
		l.errors++
	}
	id := identity{at: d.At.Start, message: d.Message}
	for _, call := range d.Calls {
		const fnvPrime = 1099511628211
		id.calls = (id.calls ^ uint64(call.At.Start)) * fnvPrime
	}
	if l.seen[id] {
		return
	}
	if l.distinct[d.Severity]++; l.distinct[d.Severity] > maxStored {
		return
	}
	if l.seen == nil {
		l.seen = map[identity]bool{}
	}
	l.seen[id] = true
	l.all = append(l.all, d)
}

// NoteLatest adds a note to the latest diagnostic, if that lies within a span and lacks the note.
func (l *Log) NoteLatest(within source.Span, note Note) {
	if len(l.all) == 0 {
		return
	}
	d := &l.all[len(l.all)-1]
	if within.Start <= d.At.Start && d.At.End <= within.End && !slices.Contains(d.Notes, note) {
		d.Notes = append(slices.Clip(d.Notes), note)
	}
}

// Errors counts the errors added so far, repeats included.
func (l *Log) Errors() int { return l.errors }
