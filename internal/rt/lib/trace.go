package lib

import (
	"strings"

	"doir/internal/rt/phrase"
	"doir/internal/rt/shape"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var tracing = family{
	"trace.mark":  always(value.Native{General: func(*value.Runtime, []value.Cell, []value.Cell) {}}),
	"trace.enter": bindTraceEnter,
	"trace.line":  bindTraceLine,
}

// TraceHole stands for a value in the text of a trace's line.
const TraceHole = "\x00"

// deepestIndent is the depth of calls from which lines move no further right.
const deepestIndent = 20

func bindTraceEnter(call Call) value.Native {
	line := &traceLine{types: call.Args}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		out[0] = value.Int(rt.TraceDepth)
		line.write(rt, in)
	}}
}

func bindTraceLine(call Call) value.Native {
	line := &traceLine{types: call.Args[2:]}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) {
		rt.TraceDepth = in[0].Int() + in[1].Int()
		line.write(rt, in[2:])
	}}
}

// traceLine is one place that writes a line. Its arguments are a place, a text, shapes, and a value for each hole in the text.
type traceLine struct {
	types []*types.Type
	// shapes is what shapesText decodes to.
	shapes     *shape.Shape
	shapesText string
}

// write is silent at compile time, and for an empty text.
func (l *traceLine) write(rt *value.Runtime, in []value.Cell) {
	place, text, shapes, cells := in[0].Text(), in[1].Text(), in[2].Text(), in[3:]
	if rt.Comptime || text == "" {
		return
	}
	if shapes != l.shapesText {
		l.shapes, l.shapesText = shape.Decode(shapes), shapes
	}
	var line strings.Builder
	line.WriteString(place + ": " + strings.Repeat("  ", int(min(rt.TraceDepth, deepestIndent))))
	for i, t := range l.types[3:] {
		before, after, _ := strings.Cut(text, TraceHole)
		line.WriteString(before + rt.Glance(l.shapes.Part(i).Shape, t, cells[:t.Cells()]))
		text, cells = after, cells[t.Cells():]
	}
	rt.Host.WriteError([]byte(phrase.Printable(line.String()+text) + "\n"))
}
