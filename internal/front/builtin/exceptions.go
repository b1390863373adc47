package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var exceptions = []*core.Builtin{
	{
		Name: "try", Signature: "(T | void)(type T, block body)", Form: core.FormTry,
		Doc: "Runs `body`, and gives what it throws if that is a `T`, or a library fault if `T` has `fault` in it.",
	},
	{
		Name: "throw", Signature: "never(auto value, auto caught?)", Op: core.Throw, Effects: core.Faults | core.Reads, NamesTypes: true,
		Doc:   "Unwinds to the nearest `try` for the value's type. If the last argument comes from a `try`, its place is kept.",
		Check: checkThrown,
	},
	{
		Name: "fail", Signature: "never(string kind, string message)", Op: core.Native, Effects: core.Faults,
		Doc: "Raises a fault, as a built-in would, that `try` sees as a `fault` of this kind.",
	},
}

func checkThrown(call *core.Node, checker core.Checker) {
	switch call.Args[0].Type {
	case types.Void:
		checker.Error(checker.Span(0), "`void` cannot be thrown", "")
	case types.Bool:
		checker.Error(checker.Span(0), "`bool` cannot be thrown", "use `i1`; only registers and parameters are `bool`")
	}
}

// CameBack makes the node that faults where a terminating call has come back.
func CameBack(b *core.Builder) *core.Node {
	kind, message := core.NewConst(types.String, value.Text("value")), core.NewConst(types.String, value.Text(core.CameBack))
	n := b.New(core.Native, types.Never, kind, message)
	n.Builtin = Lookup("fail")
	return n
}
