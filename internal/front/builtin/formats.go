package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/format"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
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
	return formatter{name: name, to: toStderr, prefix: level + " ", suffix: "\n"}.builtin(printingFormat,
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
	name           string
	language       format.Language
	to             destination
	prefix, suffix string
}

func (f formatter) builtin(signature, doc string) *core.Builtin {
	effects := outputEffects
	if f.to == toString {
		effects &^= core.World
	}
	return &core.Builtin{
		Name: f.name, Signature: signature, Doc: doc, Op: core.Native, NamesTypes: true,
		Effects: effects, Refine: f.effects, Check: f.check, Bind: f.bind, CheckedString: f.objects, ReadsThroughPointer: f.onlyLoads,
	}
}

// layout gives where a call's text goes, and which argument is its format string.
func (f formatter) layout(call *core.Node) (to destination, text int) {
	switch {
	case f.to == toStream, f.to == toEither && call.Args[0].Type == types.Stream:
		return toStream, 1
	case f.to == toEither:
		return toString, 0
	}
	return f.to, 0
}

func (f formatter) effects(call *core.Node) core.Effects {
	effects := core.Faults
	if to, _ := f.layout(call); to != toString {
		effects |= core.World
	}
	for _, arg := range call.Args {
		if arg.Type.Holds(types.KindPointer, types.KindList, types.KindSet, types.KindMap) {
			effects |= core.Reads
		}
	}
	return effects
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

// formatSite is one call in the program. It keeps its latest format, so a constant one is parsed once.
type formatSite struct {
	formatter
	args     []*types.Type
	text     string
	compiled *format.Format
	buffer   []byte
}

// bind writes only once the text is whole, so that a call that faults writes nothing.
func (f formatter) bind(call *core.Node) value.Native {
	to, text := f.layout(call)
	site := &formatSite{formatter: f, args: formattedTypes(call, text)}
	if to == toString {
		return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
			out[0] = value.Text(string(site.render(rt, in, 0)))
		}}
	}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) {
		host := rt.World(f.name)
		if to == toStderr || to == toStream && in[0].Word != 0 {
			host.WriteError(site.render(rt, in[text:], host.ErrorColumn()))
		} else {
			host.Write(site.render(rt, in[text:], host.Column()))
		}
	}}
}

// render takes the cells of the format string and its arguments. The text is good until the next call.
func (s *formatSite) render(rt *value.Runtime, in []value.Cell, column int) []byte {
	text := in[0].Text()
	rt.Work(len(text))
	if s.compiled == nil || text != s.text {
		compiled, mistake := format.Compile(s.language, text, s.args)
		if mistake != nil {
			panic(mistake.Fault(text))
		}
		s.text, s.compiled = text, compiled
	}
	out := append(s.compiled.Append(rt, append(s.buffer[:0], s.prefix...), in[1:], column), s.suffix...)
	if largestKept := 1 << 12; cap(out) <= largestKept {
		s.buffer = out
	}
	return out
}
