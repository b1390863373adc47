package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/format"
	"doir/internal/rt/types"
)

// The arguments are `auto`, since `%T` names a pointer's own type and `~w` labels its target.
const (
	printingFormat = "void(string format, auto... x)"
	tildeFormat    = "string(auto control, auto... x)"
)

var formats = []*core.Builtin{
	formatter{name: "printf", to: toStdout}.builtin(printingFormat,
		"Writes `format` to standard output, with each percent verb replaced by an argument."),
	formatter{name: "sprintf", to: toString}.builtin("string(string format, auto... x)",
		"Gives the text that `printf` would write."),
	formatter{name: "sprintf.as", to: toString, shaped: true}.builtin("string(string shapes, string format, auto... x)",
		"Is `sprintf` for a front end's values: `%?` and `%T` show them as `shapes` says that they were written."),
	formatter{name: "format.as", language: format.Lisp, to: toString, shaped: true}.builtin("string(string shapes, string control, auto... x)",
		"Is `format` for a front end's values, which it shows as `shapes` says that they were written."),
	formatter{name: "fprintf", to: toStream}.builtin("void(stream to, string format, auto... x)",
		"Is `printf` to `stdout` or `stderr`."),
	logger("log.debugf", "DEBUG"),
	logger("log.infof", "INFO"),
	logger("log.warnf", "WARN"),
	logger("log.errorf", "ERROR"),
	formatter{name: "format", language: format.Lisp, to: toEither}.builtin(tildeFormat,
		"Gives `control` with its tilde directives carried out, or with a stream first writes that there and gives `void`."),
	formatter{name: "format.srfi48", language: format.SRFI48, to: toEither}.builtin(tildeFormat,
		"Is `format` with only the directives of SRFI 48, and its rules."),
}

func logger(name, level string) *core.Builtin {
	return formatter{name: name, to: toStderr}.builtin(printingFormat,
		"Is `printf` to standard error, as a line that starts with `"+level+"`.")
}

// destination is where a formatter's text goes.
type destination uint8

const (
	toString destination = iota
	toStdout
	toStderr
	// toStream takes the stream as its first argument.
	toStream
	// toEither is toStream if the first argument is a stream, and else toString.
	toEither
)

// formatter is a built-in that takes a format string.
type formatter struct {
	name     string
	language format.Language
	to       destination
	// shaped says that shapes come before the format string.
	shaped bool
}

func (f formatter) builtin(signature, doc string) *core.Builtin {
	effects := outputEffects
	if f.to == toString {
		effects &^= core.World
	}
	return &core.Builtin{
		Name: f.name, Signature: signature, Doc: doc, Op: core.Native, NamesTypes: true, Prints: true, GivesWay: f.shaped,
		Effects: effects, Refine: f.effects, Check: f.check, CheckedString: f.objects, ReadsThroughPointer: f.onlyLoads,
	}
}

// layout gives where a call's text goes, and which argument is its format string.
func (f formatter) layout(call *core.Node) (to destination, text int) {
	switch {
	case f.to == toStream, f.to == toEither && call.Args[0].Type == types.Stream:
		return toStream, 1
	case f.to == toEither:
		return toString, 0
	case f.shaped:
		return f.to, 1
	}
	return f.to, 0
}

func (f formatter) effects(call *core.Node) core.Effects {
	to, text := f.layout(call)
	effects := readingEffects(call) | faultsIf(f.mayFault(call, text))
	if to != toString {
		effects |= core.World
	}
	return effects
}

func (f formatter) mayFault(call *core.Node, text int) bool {
	if !call.Args[text].IsConst() || call.Args[text].Type != types.String {
		return true
	}
	compiled, mistake := f.compile(call, text)
	return mistake != nil || compiled.MayFault()
}

// formattedTypes gives the types of the arguments after the format string.
func formattedTypes(call *core.Node, text int) []*types.Type {
	formatted := make([]*types.Type, len(call.Args)-text-1)
	for i, arg := range call.Args[text+1:] {
		formatted[i] = arg.Type
	}
	return formatted
}

// compile is for a call whose format string is a constant.
func (f formatter) compile(call *core.Node, text int) (*format.Format, *format.Mistake) {
	return format.Compile(f.language, call.Args[text].Cells[0].Text(), formattedTypes(call, text))
}

func (f formatter) onlyLoads(call *core.Node) func(arg int) bool {
	_, text := f.layout(call)
	var compiled *format.Format
	if f.language == format.Percent && call.Args[text].IsConst() {
		compiled, _ = f.compile(call, text)
	}
	return func(arg int) bool {
		return arg > text && (f.language != format.Percent || compiled != nil && !compiled.NamesTypeOf(arg-text-1))
	}
}
