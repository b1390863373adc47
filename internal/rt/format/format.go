// Package format implements the format languages: percent verbs, and tilde directives in two dialects.
//
// Compile parses a format string and checks it against its arguments' types. The checker and a running
// call both use it, so a mistake reads the same whenever it is found. What depends on values is left to Append.
package format

import (
	"doir/internal/rt/shape"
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
	parsed
	args     []*types.Type
	mistake  *Mistake
	mayFault bool
	// Unused is set if Lisp's dialect is given arguments that nothing can take.
	Unused *Mistake
}

// parsed is the part of a Format that does not depend on the arguments.
type parsed struct {
	language Language
	text     string
	// verbs and tail are a percent format, and directives a tilde one.
	verbs      []verb
	tail       string
	directives []directive
	malformed  *Mistake
}

// Compile parses a format string, and checks it as far as the arguments' types allow.
// Calls may share what it gives, so nothing may change that, or args.
func Compile(language Language, text string, args []*types.Type) (*Format, *Mistake) {
	var f *Format
	if len(text) < leastShared {
		f = parse(language, text)
		f.check(args)
	} else {
		f = shared.compile(language, text, args)
	}
	if f.mistake != nil {
		return nil, f.mistake
	}
	return f, nil
}

func parse(language Language, text string) *Format {
	p := parsed{language: language, text: text}
	if language == Percent {
		p.verbs, p.tail, p.malformed = parseVerbs(text)
	} else {
		p.directives, p.malformed = parseDirectives(language, text)
	}
	return &Format{parsed: p}
}

func (f *Format) check(args []*types.Type) {
	f.args = args
	switch {
	case f.malformed != nil:
		f.mistake = f.malformed
	case f.language == Percent:
		f.mistake = f.checkVerbs()
		f.mayFault = f.mistake != nil || f.verbsMayFault()
	default:
		f.mistake = f.checkDirectives()
		f.mayFault = f.directivesMayFault()
	}
}

// Append formats the arguments, whose cells lie end to end. Column is where the destination
// stands before any of out is written to it. A mistake that depends on a value is a fault.
func (f *Format) Append(rt *value.Runtime, out []byte, cells []value.Cell, column int) []byte {
	return f.AppendAs(rt, nil, out, cells, column)
}

// AppendAs is Append for arguments that a front end lowered. Their shapes are the parts of one, which may be nil.
func (f *Format) AppendAs(rt *value.Runtime, as *shape.Shape, out []byte, cells []value.Cell, column int) []byte {
	args := sequence{types: f.args, cells: cells, left: len(f.args), ofCall: true, as: as}
	w := writer{rt: rt, out: out, startColumn: column}
	if f.language == Percent {
		w.verbs(f, args)
	} else {
		r := runner{writer: w, language: f.language, control: f.text}
		r.run(f.directives, &args)
		w = r.writer
	}
	rt.Reserve(uint64(len(w.out)), 1)
	return w.out
}

// NamesTypeOf reports whether an argument is there only for its type.
func (f *Format) NamesTypeOf(arg int) bool {
	return f.language == Percent && f.verbs[arg].letter == 'T'
}
