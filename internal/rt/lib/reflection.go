package lib

import (
	"fmt"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

var reflection = family{
	"type.equal":        bindEquality(true),
	"type.name":         always(unary(typeName)),
	"type.size":         always(unary(typeSize)),
	"type.member.count": always(unary(func(_ *value.Runtime, t value.Cell) value.Cell { return value.Int(int64(len(t.Type().Fields()))) })),
	"type.member.name":  bindMember(func(field types.Field) value.Cell { return value.Text(field.Name) }),
	"type.member.type":  bindMember(func(field types.Field) value.Cell { return value.Type(field.Type) }),
}

func typeName(rt *value.Runtime, t value.Cell) value.Cell {
	name := t.Type().String()
	rt.Work(len(name))
	return value.Text(name)
}

func typeSize(_ *value.Runtime, t value.Cell) value.Cell {
	if unfinished := unfinishedPart(t.Type()); unfinished != nil {
		// Only compile time can get here: by run time every struct is finished.
		panic(&fault.Fault{Kind: fault.Effect, Message: fmt.Sprintf("needs the size of `%s` while that is being defined", unfinished)})
	}
	return value.Cell{Word: t.Type().Size()}
}

// unfinishedPart gives the type, or a member of it if it is a union, whose own members are not known yet.
func unfinishedPart(t *types.Type) *types.Type {
	parts := []*types.Type{t}
	if t.Kind() == types.KindUnion {
		parts = t.Members()
	}
	for _, part := range parts {
		if part.Resolving() {
			return part
		}
	}
	return nil
}

func bindMember(describe func(types.Field) value.Cell) binder {
	return func(call Call) value.Native {
		indexType := call.Args[1]
		return binary(func(_ *value.Runtime, t, i value.Cell) value.Cell {
			return describe(t.Type().Fields()[value.Count(indexType, i)])
		})
	}
}
