package builtin

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/format"
	"doir/internal/rt/value"
)

const (
	showing       = "void(shown... x)"
	outputEffects = core.World | core.Faults | core.Reads
)

var inputOutput = []*core.Builtin{
	{
		Name: "print", Signature: showing, Op: core.Native, Effects: outputEffects, Refine: printingEffects, Prints: true,
		Doc: "Writes its arguments to standard output as one line, separated by spaces.",
	},
	{
		Name: "write", Signature: showing, Op: core.Native, Effects: outputEffects, Refine: printingEffects, Prints: true,
		Doc: "Writes its arguments to standard output, with nothing between or after them.",
	},
	{
		Name: "read.line", Signature: "(string | void)()", Op: core.Native, Effects: core.World,
		Doc: "Takes a line from standard input, minus its ending, or gives `void` when the input is used up.",
	},
	{
		Name: "read.all", Signature: "string()", Op: core.Native, Effects: core.World,
		Doc: "Takes what is left of standard input, with each CRLF or CR as one newline.",
	},
	{
		Name: "args", Signature: "list<string>()", Op: core.Native, Effects: core.World | core.Allocates,
		Doc: "Gives a new list of the words after the program's name on the command line.",
	},
}

func printingEffects(call *core.Node) core.Effects { return core.World | showingEffects(call) }

// showingEffects refines a call that turns its arguments into text, which may follow pointers and meet a cycle.
func showingEffects(call *core.Node) core.Effects {
	return readingEffects(call) | faultsIf(slices.ContainsFunc(call.Args, func(arg *core.Node) bool { return format.ShowingMayFault(arg.Type) }))
}

// readingEffects is Reads if any argument refers to memory.
func readingEffects(call *core.Node) core.Effects {
	if slices.ContainsFunc(call.Args, func(arg *core.Node) bool { return arg.Type.Holds(value.Referring...) }) {
		return core.Reads
	}
	return 0
}
