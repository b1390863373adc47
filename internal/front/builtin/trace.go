package builtin

import (
	"doir/internal/core"
)

// Trace is what the checker calls for each expression under `--trace`. Programs cannot name it.
// It is silent at compile time, and so is no effect there; Writes keeps it from being dropped or moved.
var Trace = &core.Builtin{
	Name: "trace", Signature: "void(string label, auto x?)", Op: core.Native, Effects: core.Reads | core.Writes,
}
