package check

import (
	"slices"

	"doir/internal/front/constant"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// matchArgument decides implicit types from one typed argument. A pointer is loaded first, unless one is asked for.
func (m *matcher) matchArgument(pattern syntax.Expr, t *types.Type) {
	if _, wantsPointer := unparenthesised(pattern).(*syntax.Pointer); !wantsPointer && t.Kind() == types.KindPointer {
		t = t.Elem()
	}
	m.match(pattern, t)
}

func (m *matcher) matchUntyped(pattern syntax.Expr, u *untyped) {
	t := u.value.Default()
	if _, wantsPointer := unparenthesised(pattern).(*syntax.Pointer); wantsPointer && u.value.Kind() == constant.String {
		t = types.Pointer(types.U8)
	}
	m.match(pattern, t)
}

func unparenthesised(e syntax.Expr) syntax.Expr {
	for {
		paren, ok := e.(*syntax.Paren)
		if !ok {
			return e
		}
		e = paren.Inner
	}
}

// match decides the implicit types that a pattern mentions and that are still open.
// Where the shapes differ it decides nothing, and the conversion reports it.
func (m *matcher) match(pattern syntax.Expr, t *types.Type) {
	switch pattern := unparenthesised(pattern).(type) {
	case *syntax.Name:
		if variable := m.variable(pattern); variable != nil && *variable == nil {
			*variable = t
		}
	case *syntax.Pointer:
		if t.Kind() == types.KindPointer {
			m.match(pattern.Elem, t.Elem())
		}
	case *syntax.FuncType:
		if t.Kind() == types.KindFunc && len(t.Params()) == len(pattern.Params) {
			for i, p := range pattern.Params {
				m.match(p.Type, t.Params()[i])
			}
			m.match(pattern.Result, t.Result())
		}
	case *syntax.Instance:
		if args := m.c.typeArguments(t); len(args) == len(pattern.Args) {
			for i, arg := range args {
				if arg != nil {
					m.match(pattern.Args[i], arg)
				}
			}
		}
	case *syntax.Union:
		m.matchUnion(pattern, t)
	}
}

// typeArguments gives the types in the angle brackets of a type's name, with nil for a constant.
func (c *checker) typeArguments(t *types.Type) []*types.Type {
	if t.IsCollection() {
		return t.Parts()
	}
	var args []*types.Type
	if state := c.structs.states[t]; state != nil {
		for _, arg := range state.args {
			args = append(args, arg.asType())
		}
	}
	return args
}

// matchUnion gives the rest of a pattern such as `T | void` what its plain names leave over.
func (m *matcher) matchUnion(pattern *syntax.Union, t *types.Type) {
	left := []*types.Type{t}
	if t.Kind() == types.KindUnion {
		left = slices.Clone(t.Members())
	}
	var open []syntax.Expr
	for _, member := range pattern.Members {
		if name, ok := member.(*syntax.Name); ok && m.variable(name) == nil {
			var named *types.Type
			m.c.within(context{view: m.f.env}, func() { named = m.c.peek(name.Symbol).asType() })
			left = slices.DeleteFunc(left, func(t *types.Type) bool { return t == named })
		} else {
			open = append(open, member)
		}
	}
	if len(open) == 1 && len(left) > 0 {
		m.match(open[0], types.Union(left...))
	}
}
