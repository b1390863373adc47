package builtin

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/format"
	"doir/internal/rt/types"
)

// check holds a format string to the arguments, if it is known.
func (f formatter) check(call *core.Node, checker core.Checker) {
	if f.to == toEither && !f.settleSignature(call, checker) {
		return
	}
	_, text := f.layout(call)
	if !checker.Known(text) {
		return
	}
	compiled, mistake := f.compile(call, text)
	if mistake != nil {
		at, message := placeMistake(mistake, call, text, checker)
		checker.Error(at, message, mistake.Help)
	} else if compiled.Unused != nil {
		checker.Warn(placeMistake(compiled.Unused, call, text, checker))
	}
}

// settleSignature does for an optional stream what a signature cannot say. It reports false after an error.
func (f formatter) settleSignature(call *core.Node, checker core.Checker) bool {
	if first := call.Args[0].Type; first != types.Stream && first != types.Pointer(types.Stream) {
		return checker.Convert(0, types.String)
	}
	if len(call.Args) == 1 {
		checker.Error(call.At, "`"+f.name+"` needs a control string after the stream", "")
		return false
	}
	call.Type = types.Void
	return checker.Convert(0, types.Stream) && checker.Convert(1, types.String)
}

// placeMistake points into the literal if there is one. Else the message has to show the string.
func placeMistake(mistake *format.Mistake, call *core.Node, text int, checker core.Checker) (source.Span, string) {
	at, written := checker.InLiteral(text, mistake.At.Start, mistake.At.End)
	switch {
	case !written:
		return call.At, mistake.In(call.Args[text].Cells[0].Text())
	case !mistake.HasDirective():
		return checker.Span(text + 1 + mistake.FirstExtra), mistake.Message
	}
	return at, mistake.Message
}

func (f formatter) objects(call *core.Node) (arg int, may bool) {
	_, text := f.layout(call)
	if !call.Args[text].IsConst() {
		return text, true
	}
	compiled, mistake := f.compile(call, text)
	return text, mistake != nil || compiled.Unused != nil
}
