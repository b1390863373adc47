package interp

import "doir/internal/base/report"

// Place is a position in a file: File, Line, Column and EndColumn. Lines and columns count characters from 1; 0 is unknown.
type Place = report.Place

// Note is a remark about a related place, such as a call that led to a fault. It embeds a Place, and has a Message.
type Note = report.Note

// Diagnostic is an error, a warning or a fault. A *Diagnostic is an error value.
//
//	Place                  // embedded: the expression's source location if it has one, and else its place in the file
//	Warning       bool
//	Message, Help string
//	Notes         []Note
//	Kind          string   // what stopped a run, as docs/embedding.md lists; empty for anything else
//	Thrown        any      // a copy of the value that nothing caught
//
//	Error() string           // the first line
//	Text(color bool) string  // as the command line shows it, with an excerpt and notes
//	JSON() string            // the line that `doir check --json` writes
//	Unwrap() error           // the error of the host function that caused a fault, or nil
type Diagnostic = report.Diagnostic
