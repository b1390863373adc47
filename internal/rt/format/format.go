// Package format implements the format languages: percent verbs, and tilde directives in two dialects.
//
// Compile parses a format string and checks it against its arguments' types. The checker and a running
// call both use it, so a mistake reads the same whenever it is found. What depends on values is left to Append.
package format

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Language is a syntax for format strings.
type Language uint8

// The languages.
const (
	Percent Language = iota
	Lisp
	SRFI48
)

// maxWidth bounds widths and precisions.
const maxWidth = 1_000_000

// absent is a width or a precision that is not given.
const absent = -1

// Format is a format string that suits the types of a call's arguments.
type Format struct {
	language Language
	text     string
	args     []*types.Type
	// verbs and tail are a percent format, and directives a tilde one.
	verbs      []verb
	tail       string
	directives []directive
	// Unused is set if Lisp's dialect is given arguments that nothing can take.
	Unused *Mistake
}

// Compile parses a format string, and checks it as far as the arguments' types allow.
func Compile(language Language, text string, args []*types.Type) (*Format, *Mistake) {
	f := &Format{language: language, text: text, args: args}
	var mistake *Mistake
	if language == Percent {
		if f.verbs, f.tail, mistake = parseVerbs(text); mistake == nil {
			mistake = f.checkVerbs()
		}
	} else if f.directives, mistake = parseDirectives(language, text); mistake == nil {
		mistake = f.checkDirectives()
	}
	if mistake != nil {
		return nil, mistake
	}
	return f, nil
}

// Append formats the arguments, whose cells lie end to end. Column is where the destination
// stands before any of out is written to it. A mistake that depends on a value is a fault.
func (f *Format) Append(rt *value.Runtime, out []byte, cells []value.Cell, column int) []byte {
	w := writer{rt: rt, out: out, startColumn: column}
	if f.language == Percent {
		w.verbs(f, cells)
	} else {
		r := runner{writer: w, language: f.language, control: f.text}
		r.run(f.directives, &sequence{types: f.args, cells: cells, left: len(f.args), ofCall: true})
		w = r.writer
	}
	rt.Reserve(uint64(len(w.out)), 1)
	return w.out
}

// NamesTypeOf reports whether an argument is there only for its type.
func (f *Format) NamesTypeOf(arg int) bool {
	return f.language == Percent && f.verbs[arg].letter == 'T'
}
