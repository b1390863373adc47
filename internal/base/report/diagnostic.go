// Package report gives diagnostics the form that the public packages return. It lies below them so that they share one type.
// Package interp aliases its types, so their exported fields and methods are promises.
package report

import (
	"strings"

	"github.com/hashicorp/go-multierror"

	"doir/internal/base/diag"
)

// Place is a position in a file. Lines and columns count characters from 1; 0 is unknown.
type Place struct {
	File                    string
	Line, Column, EndColumn int
}

// Note is a remark about a related place, such as a call that led to a fault.
type Note struct {
	Place
	Message string
}

// Diagnostic is an error, a warning or a fault. A *Diagnostic is an error value.
type Diagnostic struct {
	// Place is the expression's source location if it has one, and else its place in the file.
	Place
	Warning       bool
	Message, Help string
	Notes         []Note
	// Kind says what stopped a run, and is empty for anything else.
	Kind string
	// Thrown is a copy of the value that nothing caught, if it has a form in Go.
	Thrown any

	report diag.Report
	cause  error
}

// New gives the public form of a report.
func New(report diag.Report) *Diagnostic {
	d := &Diagnostic{Place: Place(report.Place), Warning: report.Severity == diag.Warning, Message: report.Message, Help: report.Help, report: report}
	for _, note := range report.Notes {
		d.Notes = append(d.Notes, Note{Place(note.Place), note.Message})
	}
	return d
}

// Caused is New for a fault that a host function's error caused. The cause may be nil.
func Caused(report diag.Report, cause error) *Diagnostic {
	d := New(report)
	d.cause = cause
	return d
}

// Error gives the diagnostic's first line.
func (d *Diagnostic) Error() string { return d.report.Error() }

// Unwrap gives the error of the host function that caused a fault, or nil.
func (d *Diagnostic) Unwrap() error { return d.cause }

// Text gives the diagnostic as the command line shows it, with an excerpt and notes.
func (d *Diagnostic) Text(color bool) string { return d.report.Text(color) }

// JSON gives the line that `doir check --json` writes.
func (d *Diagnostic) JSON() string { return d.report.JSON() }

// All is New for each report.
func All(reports []diag.Report) []*Diagnostic {
	var all []*Diagnostic
	for _, report := range reports {
		all = append(all, New(report))
	}
	return all
}

// AsError gives a *multierror.Error of the reports, or nil if there are none.
func AsError(reports []diag.Report) error {
	var all *multierror.Error
	for _, d := range All(reports) {
		all = multierror.Append(all, d)
	}
	if all != nil {
		all.ErrorFormat = listText
	}
	return all.ErrorOrNil()
}

// listText is multierror's own text, except that it counts warnings apart.
func listText(all []error) string {
	warnings := 0
	for _, one := range all {
		if d, ok := one.(*Diagnostic); ok && d.Warning {
			warnings++
		}
	}
	text := multierror.ListFormatFunc(all)
	if warnings == 0 {
		return text
	}
	_, list, _ := strings.Cut(text, "\n")
	return diag.Plural(len(all)-warnings, "error") + " occurred, with " + diag.Plural(warnings, "warning") + ":\n" + list
}

// SourceLine gives the line that a diagnostic quotes, which is not its own if it has a source location.
func SourceLine(d *Diagnostic) int { return d.report.Excerpt.Line }
