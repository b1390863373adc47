package builtin

import (
	"doir/internal/core"
)

// What the checker calls under `--trace`. Programs cannot name them.
// They are silent at compile time, and so are no effect there; Writes keeps them from being dropped or moved.
var (
	// TraceMark does nothing. It holds the place of one of the others while a body is checked.
	TraceMark = tracing("trace.mark", "void()")
	// TraceEnter writes a line at the present depth, and gives that depth.
	TraceEnter = tracing("trace.enter", "int(string place, string text, string shapes, auto... x)")
	// TraceLine makes depth + deeper the present depth, and writes a line there.
	TraceLine = tracing("trace.line", "void(int depth, int deeper, string place, string text, string shapes, auto... x)")
)

func tracing(name, signature string) *core.Builtin {
	return &core.Builtin{Name: name, Signature: signature, Op: core.Native, Effects: core.Reads | core.Writes, Prints: true, Traces: true}
}
