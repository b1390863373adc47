package lib

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/host"
	"doir/internal/rt/value"
)

var system = family{
	"read.bytes": bindReadBytes,
	"read.bytes.line": always(unary(func(rt *value.Runtime, _ value.Cell) value.Cell {
		return value.Bytes(rt, rt.World("read.bytes.line").ReadRawLine(rt))
	})),
	"write.bytes": always(binary(writeBytes)),
	"file.read": always(unary(func(rt *value.Runtime, path value.Cell) value.Cell {
		return value.Bytes(rt, rt.World("file.read").ReadFile(rt, path.Text()))
	})),
	"file.write": always(binary(func(rt *value.Runtime, path, bytes value.Cell) value.Cell {
		rt.World("file.write").WriteFile(path.Text(), bytes.Bytes())
		return value.Cell{}
	})),
	"time.now": always(unary(func(rt *value.Runtime, _ value.Cell) value.Cell {
		return value.Int(rt.World("time.now").Clock.Now())
	})),
	"time.elapsed": always(unary(func(rt *value.Runtime, _ value.Cell) value.Cell {
		return value.Int(rt.World("time.elapsed").Clock.Elapsed())
	})),
	"env.get": always(value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
		text, set := rt.World("env.get").LookUp(in[0].Text())
		setOptional(out, rt.Adopt(text), set)
	}}),
}

func bindReadBytes(call Call) value.Native {
	return unary(func(rt *value.Runtime, count value.Cell) value.Cell {
		host, most := rt.World("read.bytes"), int64(host.AllBytes)
		if len(call.Args) > 0 {
			most = value.Count(call.Args[0], count)
		}
		if most < 0 {
			panic(fault.Mistakef("cannot read a negative number of bytes"))
		}
		return value.Bytes(rt, host.ReadBytes(rt, most))
	})
}

func writeBytes(rt *value.Runtime, stream, bytes value.Cell) value.Cell {
	writeTo(rt.World("write.bytes"), stream, bytes.Bytes())
	return value.Cell{}
}

func writeTo(host *host.Host, stream value.Cell, data []byte) {
	if stream.Word == 0 {
		host.Write(data)
	} else {
		host.WriteError(data)
	}
}
