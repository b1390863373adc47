package emit

import (
	"slices"
	"strings"

	"doir/internal/syntax"
	"doir/types"
)

func (e *emitter) typeExpr(t *types.Type) syntax.Expr {
	switch t.Kind() {
	case types.KindPointer:
		return &syntax.Pointer{Elem: e.typeOperand(t.Elem())}
	case types.KindUnion:
		members := slices.Clone(t.Members())
		if t.IsOptional() {
			members = append(members[1:], types.Void)
		}
		union := &syntax.Union{}
		for _, member := range members {
			union.Members = append(union.Members, e.typeExpr(member))
		}
		return union
	case types.KindFunc:
		// A function value prints as its type.
		e.observe(t, byName)
		signature := &syntax.FuncType{Result: e.typeOperand(t.Result())}
		for _, param := range t.Params() {
			signature.Params = append(signature.Params, syntax.Param{Type: e.paramType(param)})
		}
		return signature
	case types.KindList, types.KindMap, types.KindSet:
		name, _, _ := strings.Cut(t.String(), "<")
		instance := &syntax.Instance{Func: e.predeclared(name)}
		for _, part := range t.Parts() {
			instance.Args = append(instance.Args, e.typeExpr(part))
		}
		return instance
	case types.KindStruct:
		if t != types.Fault {
			return e.structType(t)
		}
	}
	return e.predeclared(t.String())
}

// typeOperand gives a type that `*` or `(` will follow.
func (e *emitter) typeOperand(t *types.Type) syntax.Expr {
	if t.Kind() == types.KindUnion {
		return &syntax.Paren{Inner: e.typeExpr(t)}
	}
	return e.typeExpr(t)
}

// declaredType gives a register's type. A bare function type there would start a definition.
func (e *emitter) declaredType(t *types.Type) syntax.Expr {
	if t.Kind() == types.KindFunc {
		return &syntax.Paren{Inner: e.typeExpr(t)}
	}
	return e.typeExpr(t)
}

// typeValue gives a type that the running program gets hold of, and so may print.
func (e *emitter) typeValue(t *types.Type) syntax.Expr {
	e.observe(t, byName)
	return e.typeExpr(t)
}
