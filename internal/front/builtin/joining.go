package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/value"
)

var joining = []*core.Builtin{
	{
		Name: "list.concat", Signature: "list<T>(list<T> a, list<T> b)", Op: core.Native, Effects: copying,
		Doc:  "Gives a new list of the elements of `a`, then those of `b`.",
		Bind: func(call *core.Node) value.Native { return binary(listsOf(call).Concat) },
	},
	{
		Name: "list.repeat", Signature: "list<T>(list<T> xs, integer n)", Op: core.Native, Effects: copying | core.Faults,
		Doc:  "Gives a new list of `n` copies of the elements of `xs`, end to end.",
		Bind: bindListRepeat,
	},
}

func bindListRepeat(call *core.Node) value.Native {
	ls, times := listsOf(call), counter(call.Args[1].Type)
	return binary(func(rt *value.Runtime, xs, count value.Cell) value.Cell {
		n := times.of(count)
		if n < 0 {
			panic(fault.Mistakef("cannot repeat a list a negative number of times"))
		}
		return ls.Repeat(rt, xs, uint64(n))
	})
}
