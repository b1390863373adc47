package builtin

import (
	"fmt"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var reflection = []*core.Builtin{
	{
		Name: "typeof", Signature: "type(auto x)", Form: core.FormTypeOf,
		Doc: "Gives the type of `x` without loading it, or the type that a block yields.",
	},
	{
		Name: "type.equal", Signature: "i1(type a, type b)", Op: core.Native,
		Doc: "Tells whether two types are the same.",
	},
	{
		Name: "type.name", Signature: "string(type t)", Op: core.Native,
		Doc: "Spells out a type, such as `i32*` or `List<i32>`.",
	},
	{
		Name: "type.size", Signature: "u64(type t)", Op: core.Native,
		Doc: "Gives the bytes that a type would take in C on a 64-bit machine.",
	},
	{
		Name: "type.member.access", Signature: "auto(auto s, identifier name)", Form: core.FormMemberByName,
		Doc: "Gives the named member of a struct, or a pointer to it if `s` is a pointer.",
	},
	{
		Name: "type.member.access.index", Signature: "auto(auto s, integer i)", Form: core.FormMemberByIndex,
		Doc: "Gives member `i` of a struct, or a pointer to it if `s` is a pointer.",
	},
	{
		Name: "type.member.default_value", Signature: "auto(type T, integer i)", Form: core.FormMemberDefault,
		Doc: "Gives the value that member `i` has in `{}`.",
	},
	{
		Name: "type.member.count", Signature: "u64(type T)", Op: core.Native,
		Doc:   "Counts the members of a struct.",
		Check: func(call *core.Node, checker core.Checker) { checkStruct(call, checker) },
	},
	{
		Name: "type.member.name", Signature: "string(type T, integer i)", Op: core.Native,
		Doc:   "Gives the name of a struct's member `i`, counting from 0.",
		Check: checkMemberIndex,
	},
	{
		Name: "type.member.type", Signature: "type(type T, integer i)", Op: core.Native,
		Doc:   "Gives the type of a struct's member `i`, counting from 0.",
		Check: checkMemberIndex,
	},
	{
		Name: "union.is", Signature: "i1(T u, type U)", Op: core.UnionIs, Where: core.Unions,
		Doc:   "Tells whether the union holds a `U`.",
		Check: checkUnionMember,
	},
	{
		Name: "union.get", Signature: "U(T u, type U)", Op: core.UnionGet, Where: core.Unions, Effects: core.Faults,
		Doc:   "Gives the `U` that the union holds. Any other content is a fault.",
		Check: checkUnionMember,
	},
	{
		Name: "pack.size", Signature: "u64(auto... rest)", Form: core.FormPackSize,
		Doc: "Counts the arguments in a pack.",
	},
	{
		Name: "pack.get", Signature: "auto(auto... rest, integer i)", Form: core.FormPackGet,
		Doc: "Gives argument `i` of a pack, counting from 0.",
	},
}

func checkStruct(call *core.Node, checker core.Checker) bool {
	switch t := typeArgument(call, 0); {
	case t == types.Invalid:
	case t.Kind() != types.KindStruct:
		checker.Error(checker.Span(0), fmt.Sprintf("`%s` is not a struct, so it has no members", t), "")
	case t.Resolving():
		checker.Error(checker.Span(0), fmt.Sprintf("the members of `%s` are needed while they are being defined", t), "")
	default:
		return true
	}
	return false
}

func checkMemberIndex(call *core.Node, checker core.Checker) {
	if !checkStruct(call, checker) {
		return
	}
	if !checker.Known(1) {
		checker.Error(checker.Span(1), "a member's index must be known at compile time", "")
		return
	}
	t, index := typeArgument(call, 0), call.Args[1]
	count := len(t.Fields())
	if i, _ := constantCount(index); i < 0 || i >= int64(count) {
		message := fmt.Sprintf("`%s` has no member at index %s", t, value.AppendNumber(nil, index.Type, index.Cells[0]))
		checker.Error(checker.Span(1), message, fmt.Sprintf("indices count from 0, and it has %d", count))
	}
}

func checkUnionMember(call *core.Node, checker core.Checker) {
	union, member := call.Args[0].Type, typeArgument(call, 1)
	if union == types.Invalid || member == types.Invalid || union.Tag(member) >= 0 {
		return
	}
	help := ""
	if wider := types.Covering(member, union); wider != nil {
		help = fmt.Sprintf("it keeps such a value as `%s`", wider)
	}
	checker.Error(checker.Span(1), fmt.Sprintf("`%s` is not a member of the union `%s`", member, union), help)
}
