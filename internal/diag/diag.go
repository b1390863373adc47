// Package diag collects errors and warnings as data, and renders them as text or JSON.
package diag

import "doir/internal/source"

// Severity says whether a diagnostic stops the program from running.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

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
}

// Log gathers the diagnostics of one program. The zero Log is ready to use.
type Log struct {
	all    []Diagnostic
	errors int
}

// Add records a diagnostic.
func (l *Log) Add(d Diagnostic) {
	if d.Severity == Error {
		l.errors++
	}
	l.all = append(l.all, d)
}

// Errors counts the errors added so far.
func (l *Log) Errors() int { return l.errors }
