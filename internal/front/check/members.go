package check

import (
	"fmt"
	"maps"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// member checks `type.member.access` or `type.member.access.index`.
func (c *checker) member(call *callSite, byName bool) operand {
	x := c.value(&call.args[0])
	if x.isPointer() && x.node.Type.Elem().Kind() == types.KindPointer {
		x = c.loaded(x)
	}
	if x.bad() {
		return invalid
	}
	var t *types.Type
	if x.isPointer() {
		t = x.node.Type.Elem()
	} else if x.node != nil {
		t = x.node.Type
	}
	if t == nil || t.Kind() != types.KindStruct {
		help := ""
		if t != nil && t.Kind() == types.KindUnion {
			help = classHelp(t)
		}
		return c.errorHelp(x.at, help, "`%s` needs a struct or a pointer to one, not %s", call.name, x.describe())
	}
	if !c.complete(t, x.at) {
		return invalid
	}
	index := -1
	if !byName {
		index = c.memberAt(t, &call.args[1])
	} else if name := c.identifierArgument(&call.args[1]); !name.bad() {
		index = c.memberNamed(t, c.text(syntax.Symbol(name.static.(identifier))), name.at)
	}
	if index < 0 {
		return invalid
	}
	n := c.node(core.Member, t.Fields()[index].Type, call.at, x.node)
	n.Index = uint16(index)
	if x.isPointer() {
		n.Op, n.Type = core.MemberPointer, types.Pointer(n.Type)
	}
	return result(c.add(n), call.at)
}

// memberHelp gives a hint if a name is `s.x`, written for a member of the struct in `s`.
func (c *checker) memberHelp(symbol syntax.Symbol) string {
	parts := c.split(symbol)
	if parts.rest == 0 {
		return ""
	}
	x := c.peek(parts.receiver)
	if x.node == nil {
		return ""
	}
	t := x.node.Type
	if x.isPointer() {
		t = t.Elem()
	}
	if t.Kind() != types.KindStruct {
		return ""
	}
	return fmt.Sprintf("reach a member with `type.member.access(%s, %s)`", c.text(parts.receiver), c.text(parts.rest))
}

// memberNamed gives the index of a struct's member, or -1 after an error.
func (c *checker) memberNamed(t *types.Type, name string, at source.Span) int {
	state := c.structs.states[t]
	if index, ok := state.index[name]; ok {
		c.observed.use(state.members[index].Name.Symbol, at, state.members[index].Name.At)
		return index
	}
	d := diag.Diagnostic{
		At:      at,
		Message: fmt.Sprintf("`%s` has no member `%s`", t, name),
		Notes:   []diag.Note{{At: state.info.At, Message: "its members are declared here"}},
	}
	if near, ok := diag.Suggest(name, slices.Values(slices.Sorted(maps.Keys(state.index)))); ok {
		d.Help = fmt.Sprintf("did you mean `%s`?", near)
	}
	c.report(d)
	return -1
}

// memberAt gives the index that an argument holds, or -1 after an error.
func (c *checker) memberAt(t *types.Type, arg *argument) int {
	index, known := c.knownCount(arg, "a member's index")
	if !known {
		return -1
	}
	if count := len(t.Fields()); index < 0 || index >= int64(count) {
		c.errorf(arg.expr.Span(), "index %d is out of bounds: `%s` has %s", index, t, diag.Plural(count, "member"))
		return -1
	}
	return int(index)
}

func (c *checker) defaultOfMember(call *callSite) operand {
	x := c.value(&call.args[0])
	t := c.typeOf(x)
	if !c.complete(t, x.at) {
		return invalid
	}
	if t.Kind() != types.KindStruct {
		return c.errorf(x.at, "`%s` needs a struct type, not `%s`", call.name, t)
	}
	index := c.memberAt(t, &call.args[1])
	if index < 0 {
		return invalid
	}
	return result(c.memberDefault(t, index, call.at), call.at)
}
