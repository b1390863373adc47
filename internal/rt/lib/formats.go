package lib

import (
	"doir/internal/rt/format"
	"doir/internal/rt/shape"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var formats = family{
	"printf":        formatter{name: "printf"}.toStdout,
	"sprintf":       formatter{name: "sprintf"}.toString,
	"sprintf.as":    formatter{name: "sprintf.as"}.withShapes,
	"format.as":     formatter{name: "format.as", language: format.Lisp}.withShapes,
	"fprintf":       formatter{name: "fprintf"}.toStream,
	"log.debugf":    logger("log.debugf", "DEBUG"),
	"log.infof":     logger("log.infof", "INFO"),
	"log.warnf":     logger("log.warnf", "WARN"),
	"log.errorf":    logger("log.errorf", "ERROR"),
	"format":        formatter{name: "format", language: format.Lisp}.toEither,
	"format.srfi48": formatter{name: "format.srfi48", language: format.SRFI48}.toEither,
}

// formatter is a built-in that takes a format string.
type formatter struct {
	name           string
	language       format.Language
	prefix, suffix string
}

func logger(name, level string) binder {
	return formatter{name: name, prefix: level + " ", suffix: "\n"}.toStderr
}

func (f formatter) toString(call Call) value.Native {
	site := &formatSite{formatter: f, args: call.Args[1:]}
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		out[0] = rt.Adopt(string(site.render(rt, in, 0)))
	}}
}

// withShapes is toString with the shapes of the arguments first.
func (f formatter) withShapes(call Call) value.Native {
	site, decoded := &formatSite{formatter: f, args: call.Args[2:]}, ""
	return value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		text := in[0].Text()
		if rt.Work(len(text)); text != decoded {
			site.shapes, decoded = shape.Decode(text), text
		}
		out[0] = value.Text(string(site.render(rt, in[1:], 0)))
	}}
}

func (f formatter) toStdout(call Call) value.Native {
	site := &formatSite{formatter: f, args: call.Args[1:]}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { site.write(rt, in, false) }}
}

func (f formatter) toStderr(call Call) value.Native {
	site := &formatSite{formatter: f, args: call.Args[1:]}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { site.write(rt, in, true) }}
}

// toStream takes the stream as its first argument.
func (f formatter) toStream(call Call) value.Native {
	site := &formatSite{formatter: f, args: call.Args[2:]}
	return value.Native{General: func(rt *value.Runtime, in, _ []value.Cell) { site.write(rt, in[1:], in[0].Word != 0) }}
}

func (f formatter) toEither(call Call) value.Native {
	if call.Args[0] == types.Stream {
		return f.toStream(call)
	}
	return f.toString(call)
}

// formatSite is one call in the program. It keeps its latest format, so a constant one is compiled once.
type formatSite struct {
	formatter
	// args are the types of the arguments after the format string.
	args     []*types.Type
	text     string
	compiled *format.Format
	shapes   *shape.Shape
	buffer   []byte
}

// write waits until the text is whole, so that a call that faults writes nothing.
func (s *formatSite) write(rt *value.Runtime, in []value.Cell, toStderr bool) {
	host := rt.World(s.name)
	if toStderr {
		host.WriteError(s.render(rt, in, host.ErrorColumn()))
	} else {
		host.Write(s.render(rt, in, host.Column()))
	}
}

// render takes the cells of the format string and its arguments. The text is good until the next call.
func (s *formatSite) render(rt *value.Runtime, in []value.Cell, column int) []byte {
	text := in[0].Text()
	rt.Work(len(text))
	if s.compiled == nil || text != s.text {
		compiled, mistake := format.Compile(s.language, text, s.args)
		if mistake != nil {
			panic(mistake.Fault(text))
		}
		s.text, s.compiled = text, compiled
	}
	out := append(s.compiled.AppendAs(rt, s.shapes, append(s.buffer[:0], s.prefix...), in[1:], column), s.suffix...)
	if largestKept := 1 << 12; cap(out) <= largestKept {
		s.buffer = out
	}
	return out
}
