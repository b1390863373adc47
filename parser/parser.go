// Package parser reads and writes DOIR's syntax, for programs that emit DOIR. Package interp checks and runs it.
package parser

import (
	"doir/internal/base/source"
	"doir/internal/front/layout"
	"doir/internal/front/parser"
	"doir/internal/rt/quote"
)

// Format lays DOIR text out in the standard way, keeping its comments. It checks only the syntax.
// The error is as from interp.Load.
func Format(name string, text []byte) ([]byte, error) { return layout.Format(name, text) }

// Quote gives the string literal for any text.
func Quote(text string) string { return string(quote.Append(nil, text, '"')) }

// Location gives the source location that makes a report about an expression name a place in another file.
// Write it after the expression. Lines and columns count from 1.
func Location(file string, line, column int) string {
	return parser.Location(source.Place{File: file, Line: line, Column: column})
}
