package lib

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var inputOutput = family{
	"print":     bindOutput("print", " ", "\n"),
	"write":     bindOutput("write", "", ""),
	"read.line": always(value.Native{General: readLine}),
	"read.all":  always(unary(func(rt *value.Runtime, _ value.Cell) value.Cell { return rt.Adopt(rt.World("read.all").ReadAll(rt)) })),
	"args":      always(unary(arguments)),
}

// bindOutput writes only once the text is whole, so that a call that faults writes nothing.
func bindOutput(name, separator, ending string) binder {
	return func(call Call) value.Native {
		return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) {
			host := rt.World(name)
			text := host.Scratch()
			for i, t := range call.Args {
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
	setOptional(out, rt.Adopt(line), ok)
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

// heldBy gives the T of a `T | void`.
func heldBy(optional *types.Type) *types.Type { return optional.Members()[1] }
