package builtin

import (
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/host"
	"doir/internal/rt/value"
)

const fetching = core.World | core.Allocates | core.Faults

var system = []*core.Builtin{
	{
		Name: "read.bytes", Signature: "list<u8>(integer n?)", Op: core.Native, Effects: fetching,
		Doc:  "Takes up to `n` bytes from standard input as they are, or all that are left.",
		Bind: bindReadBytes,
	},
	{
		Name: "read.bytes.line", Signature: "list<u8>()", Op: core.Native, Effects: fetching,
		Doc: "Takes a line from standard input as it is, with its end. It is empty when the input is used up.",
		Bind: always(unary(func(rt *value.Runtime, _ value.Cell) value.Cell {
			return value.Bytes(rt, rt.World("read.bytes.line").ReadRawLine(rt))
		})),
	},
	{
		Name: "write.bytes", Signature: "void(stream to, list<u8> bytes)", Op: core.Native, Effects: core.World | core.Reads,
		Doc:  "Writes bytes to `stdout` or `stderr` as they are.",
		Bind: always(binary(writeBytes)),
	},
	{
		Name: "file.read", Signature: "list<u8>(string path)", Op: core.Native, Effects: fetching,
		Doc: "Gives a file's bytes. Failure is a fault of kind `io`.",
		Bind: always(unary(func(rt *value.Runtime, path value.Cell) value.Cell {
			return value.Bytes(rt, rt.World("file.read").ReadFile(rt, path.Text()))
		})),
	},
	{
		Name: "file.write", Signature: "void(string path, list<u8> bytes)", Op: core.Native, Effects: outputEffects,
		Doc: "Makes the bytes a file's contents. Failure is a fault of kind `io`.",
		Bind: always(binary(func(rt *value.Runtime, path, bytes value.Cell) value.Cell {
			rt.World("file.write").WriteFile(path.Text(), bytes.Bytes())
			return value.Cell{}
		})),
	},
	{
		Name: "env.get", Signature: "(string | void)(string name)", Op: core.Native, Effects: core.World,
		Doc: "Gives an environment variable, or `void` if it is not set.",
		Bind: always(value.Native{General: func(rt *value.Runtime, in, out []value.Cell) {
			text, set := rt.World("env.get").LookUp(in[0].Text())
			setOptional(out, value.Text(text), set)
		}}),
	},
}

func bindReadBytes(call *core.Node) value.Native {
	return unary(func(rt *value.Runtime, count value.Cell) value.Cell {
		host, most := rt.World("read.bytes"), int64(host.AllBytes)
		if len(call.Args) > 0 {
			most = value.Count(call.Args[0].Type, count)
		}
		if most < 0 {
			panic(fault.Mistakef("cannot read a negative number of bytes"))
		}
		return value.Bytes(rt, host.ReadBytes(rt, most))
	})
}

func writeBytes(rt *value.Runtime, stream, bytes value.Cell) value.Cell {
	if host := rt.World("write.bytes"); stream.Word == 0 {
		host.Write(bytes.Bytes())
	} else {
		host.WriteError(bytes.Bytes())
	}
	return value.Cell{}
}
