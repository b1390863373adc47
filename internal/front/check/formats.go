package check

import (
	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/lexer"
	"doir/internal/rt/types"
)

// This is the part of core.Checker that checking a format string needs.

func (b *builtinChecker) Warn(at source.Span, message string) {
	b.c.report(diag.Diagnostic{Severity: diag.Warning, At: at, Message: message})
}

func (b *builtinChecker) Convert(arg int, to *types.Type) bool {
	converted := b.c.convert(b.args[arg].value, to)
	if converted != nil {
		b.call.Args[arg] = converted
	}
	return converted != nil
}

func (b *builtinChecker) InLiteral(arg, start, end int) (source.Span, bool) {
	literal := b.call.Args[arg].Literal
	file := b.c.program.Files.File(literal.Start)
	if file == nil {
		return source.Span{}, false
	}
	place := func(offset int) source.Pos {
		return literal.Start + source.Pos(lexer.SourceOffset(file.Slice(literal), offset))
	}
	return source.Span{Start: place(start), End: place(end)}, true
}

// callNote shows the call for a mistake that lies in a literal on another line.
func (b *builtinChecker) callNote(at source.Span) []diag.Note {
	files, call := b.c.program.Files, b.call.At
	if call.Start <= at.Start && at.Start < call.End || files.Leading(at).Line == files.Leading(call).Line {
		return nil
	}
	return []diag.Note{{At: call, Message: "`" + b.call.Builtin.Name + "` is called with it here"}}
}

// convertedLiteral gives the literal that a node only converts, as from `u8*` to `string`, if there is one.
func convertedLiteral(n *core.Node) source.Span {
	if n.Op == core.Convert && n.Args[0].IsConst() {
		return n.Args[0].Literal
	}
	return source.Span{}
}
