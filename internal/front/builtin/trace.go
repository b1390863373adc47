package builtin

import (
	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/rt/value"
)

// Trace is what the checker calls for each expression under `--trace`. Programs cannot name it.
// It is silent at compile time, and so is no effect there; Writes keeps it from being dropped or moved.
var Trace = &core.Builtin{
	Name: "trace", Signature: "void(string label, auto x?)", Op: core.Native, Effects: core.Reads | core.Writes,
	Bind: func(call *core.Node) value.Native {
		return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) {
			if rt.Comptime {
				return
			}
			line := in[0].Text()
			if len(call.Args) > 1 {
				line += " " + rt.Describe(call.Args[1].Type, in[1:])
			}
			rt.Host.WriteError([]byte(diag.Printable(line) + "\n"))
		}}
	},
}
