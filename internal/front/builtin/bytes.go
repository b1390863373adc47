package builtin

import (
	"fmt"
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

var byteMemory = []*core.Builtin{
	{
		Name: "load.bytes", Signature: "T(u8* p, integer offset, type T)", Op: core.Native, GivesWay: true,
		Doc:     "Reads a float, or an integer of 8, 16, 32 or 64 bits, from the bytes `offset` past `p`, low byte first.",
		Effects: core.Faults | core.Reads,
		Check:   func(call *core.Node, checker core.Checker) { checkBytewise(call, call.Type, checker) },
	},
	{
		Name: "store.bytes", Signature: "void(u8* p, integer offset, T v)", Op: core.Native, GivesWay: true,
		Doc:     "Writes a float, or an integer of 8, 16, 32 or 64 bits, to the bytes `offset` past `p`, low byte first.",
		Effects: overwriting,
		Check:   func(call *core.Node, checker core.Checker) { checkBytewise(call, call.Args[2].Type, checker) },
	},
	{
		Name: "read.bytes.into", Signature: "int(u8* p, integer n)", Op: core.Native, GivesWay: true,
		Doc:     "Takes `n` bytes from standard input into memory, or all that are left, and counts them.",
		Effects: core.World | overwriting,
	},
	{
		Name: "write.bytes.from", Signature: "void(stream to, u8* p, integer n)", Op: core.Native, GivesWay: true,
		Doc:     "Writes `n` bytes of memory to `stdout` or `stderr` as they are.",
		Effects: outputEffects,
	},
}

func checkBytewise(call *core.Node, t *types.Type, checker core.Checker) {
	if t == types.Invalid || isFloat(t) || t.Kind() == types.KindInt && slices.Contains([]int{8, 16, 32, 64}, t.Bits()) {
		return
	}
	help := ""
	if t.IsNumber() || t == types.Rune {
		help = "`cast` converts between it and one of those"
	}
	message := fmt.Sprintf("`%s` works on floats and on integers of 8, 16, 32 or 64 bits, not on `%s`", call.Builtin.Name, t)
	checker.Error(checker.Span(2), message, help)
}
