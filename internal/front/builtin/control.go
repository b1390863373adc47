package builtin

import (
	"doir/internal/core"
)

var control = []*core.Builtin{
	{
		Name: "unquote", Signature: "auto(block b)", Form: core.FormUnquote,
		Doc: "Runs a quoted block, and gives what it yields.",
	},
	{
		Name: "block.unquote", Signature: "auto(block b)", Form: core.FormUnquote,
		Doc: "Is another name for `unquote`.",
	},
	{
		Name: "replace_parameterless_call", Signature: "block(block b, identifier name, block r)", Form: core.FormReplace,
		Doc: "Gives `b` with every `name()` in it running `r`. A `yield` in `r` ends the whole of `b`.",
	},
	{
		Name: "block.bind", Signature: "block(block b, identifier name, auto v)", Form: core.FormBind,
		Doc: "Gives `b` with `name` standing for `v` inside it.",
	},
	{
		Name: "loop", Signature: "auto(block body)", Form: core.FormLoop,
		Doc: "Repeats `body` until a `yield.to` or a `return` leaves it.",
	},
	{
		Name: "switch", Signature: "auto(auto k, auto... keys_and_blocks)", Form: core.FormSwitch, GivesWay: true,
		Doc: "Runs one of its blocks: by number, by a list of keys, or by the member that a union holds. The last takes the rest.",
	},
	{
		Name: "return", Signature: "never(auto v?)", Form: core.FormReturn,
		Doc: "Leaves the function that it is written in, with `v` as the result.",
	},
	{
		Name: "return.call", Signature: "never(auto f, auto... args)", Form: core.FormReturnCall, GivesWay: true,
		Doc: "Calls `f` in place of the function that it is written in, and so uses no stack.",
	},
	{
		Name: "yield", Signature: "never(auto v?)", Form: core.FormYield,
		Doc: "Leaves the nearest block or branch, with `v` as its value.",
	},
	{
		Name: "yield.to", Signature: "never(identifier r, auto v?)", Form: core.FormYieldTo,
		Doc: "Leaves the surrounding `block`, `if`, `switch` or `loop` that is being bound to `r`, with `v` as its value.",
	},
	{
		Name: "terminate", Signature: "never(int status)", Op: core.Native, Effects: core.World,
		Doc: "Ends the program with an exit status.",
	},
	{
		Name: "panic", Signature: "never(string message)", Op: core.Native, Effects: core.Faults,
		Doc: "Stops the program with a fault that shows the message.",
	},
	{
		Name: "assert", Signature: "void(bool condition, string message?)", Op: core.Native,
		Doc:     "Faults unless the condition is true, showing the message if there is one.",
		Effects: core.Faults, Refine: assertEffects,
	},
	{
		Name: "import", Signature: "void(string path)", Form: core.FormImport, GivesWay: true,
		Doc: "Brings in the top-level names of another file, and runs its top level if nothing has yet.",
	},
	{
		Name: "compile.file", Signature: "string(string path)", Form: core.FormCompileFile, GivesWay: true,
		Doc: "Gives the bytes of a file, at compile time.",
	},
	{
		Name: "compile.option", Signature: "(string | void)(string name)", Form: core.FormCompileOption, GivesWay: true,
		Doc: "Gives the value that `--define` gave a name, if it gave one, at compile time.",
	},
	{
		Name: "compile.error", Signature: "never(string message)", Form: core.FormCompileError,
		Doc: "Reports the message as an error, unless specialisation rules the call out.",
	},
}

func assertEffects(call *core.Node) core.Effects {
	condition := call.Args[0]
	return faultsIf(!condition.IsConst() || condition.Cells[0].Word == 0)
}
