package builtin

import (
	"doir/internal/core"
)

const fetching = core.World | core.Allocates | core.Faults

var system = []*core.Builtin{
	{
		Name: "read.bytes", Signature: "list<u8>(integer n?)", Op: core.Native, Effects: fetching,
		Doc: "Takes up to `n` bytes from standard input as they are, or all that are left.",
	},
	{
		Name: "read.bytes.line", Signature: "list<u8>()", Op: core.Native, Effects: fetching,
		Doc: "Takes a line from standard input as it is, with its end. It is empty when the input is used up.",
	},
	{
		Name: "write.bytes", Signature: "void(stream to, list<u8> bytes)", Op: core.Native, Effects: core.World | core.Reads,
		Doc: "Writes bytes to `stdout` or `stderr` as they are.",
	},
	{
		Name: "file.read", Signature: "list<u8>(string path)", Op: core.Native, Effects: fetching,
		Doc: "Gives a file's bytes. Failure is a fault of kind `io`.",
	},
	{
		Name: "file.write", Signature: "void(string path, list<u8> bytes)", Op: core.Native, Effects: outputEffects,
		Doc: "Makes the bytes a file's contents. Failure is a fault of kind `io`.",
	},
	{
		Name: "time.now", Signature: "int()", Op: core.Native, Effects: core.World | core.Faults, GivesWay: true,
		Doc: "Gives the nanoseconds since 1970 began in UTC. Without a clock it is a fault of kind `io`.",
	},
	{
		Name: "time.elapsed", Signature: "int()", Op: core.Native, Effects: core.World | core.Faults, GivesWay: true,
		Doc: "Gives the nanoseconds since the run began, which never decrease. Without a clock it is a fault of kind `io`.",
	},
	{
		Name: "env.get", Signature: "(string | void)(string name)", Op: core.Native, Effects: core.World,
		Doc: "Gives an environment variable, or `void` if it is not set.",
	},
}
