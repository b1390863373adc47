package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	showing       = "void(shown... x)"
	outputEffects = core.World | core.Faults | core.Reads
)

var inputOutput = []*core.Builtin{
	{
		Name: "print", Signature: showing, Op: core.Native, Effects: outputEffects,
		Doc:  "Writes its arguments to standard output as one line, separated by spaces.",
		Bind: bindOutput("print", " ", "\n"),
	},
	{
		Name: "write", Signature: showing, Op: core.Native, Effects: outputEffects,
		Doc:  "Writes its arguments to standard output, with nothing between or after them.",
		Bind: bindOutput("write", "", ""),
	},
	{
		Name: "read.line", Signature: "(string | void)()", Op: core.Native, Effects: core.World,
		Doc:  "Takes a line from standard input, minus its ending, or gives `void` when the input is used up.",
		Bind: always(value.Native{General: readLine}),
	},
	{
		Name: "read.all", Signature: "string()", Op: core.Native, Effects: core.World,
		Doc:  "Takes what is left of standard input, with each CRLF or CR as one newline.",
		Bind: always(unary(func(rt *value.Runtime, _ value.Cell) value.Cell { return value.Text(rt.World("read.all").ReadAll(rt)) })),
	},
	{
		Name: "args", Signature: "list<string>()", Op: core.Native, Effects: core.World | core.Allocates,
		Doc:  "Gives a new list of the words after the program's name on the command line.",
		Bind: always(unary(arguments)),
	},
}

// bindOutput writes only once the text is whole, so that a call that faults writes nothing.
func bindOutput(name, separator, ending string) binder {
	return func(call *core.Node) value.Native {
		shown := make([]*types.Type, len(call.Args))
		for i, arg := range call.Args {
			shown[i] = arg.Type
		}
		return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) {
			host := rt.World(name)
			text := host.Scratch()
			for i, t := range shown {
				if i > 0 {
					text = append(text, separator...)
				}
				size := t.Cells()
				text, in = rt.Show(text, t, in[:size]), in[size:]
			}
			host.Write(append(text, ending...))
		}}
	}
}

func readLine(rt *value.Runtime, _, out []value.Cell) {
	line, ok := rt.World("read.line").ReadLine(rt)
	setOptional(out, value.Text(line), ok)
}

func arguments(rt *value.Runtime, _ value.Cell) value.Cell {
	var words []value.Cell
	for _, word := range rt.World("args").Args() {
		words = append(words, value.Text(word))
	}
	return value.NewCollection(rt, types.List(types.String), len(words), words)
}

// setOptional fills in a `T | void` for a scalar T. Void's tag is always 0.
func setOptional(out []value.Cell, held value.Cell, present bool) {
	out[0], out[1] = value.Truth(present), held
}
