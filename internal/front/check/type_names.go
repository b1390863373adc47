package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// noteTypeName keeps the name that a binding gives to a type, for folded text.
func (c *checker) noteTypeName(b *syntax.Binding, x operand) {
	if x.has(types.Meta) && c.givesTypeName(b) {
		c.program.TypeNames = append(c.program.TypeNames, core.TypeName{Value: x.node, Name: b.Name.Symbol})
	}
}

// givesTypeName reports whether a binding of a type is meant to name it, and not just to hold it for a while.
func (c *checker) givesTypeName(b *syntax.Binding) bool {
	fn := c.view.scope.fn
	if _, numbered := b.Name.Symbol.Number(); numbered || b.Name.Symbol == syntax.Underscore || b.Temporary || fn.generic() || fn.inPrelude() {
		return false
	}
	switch b.Value.(type) {
	case *syntax.Name:
		return false
	case *syntax.Union:
		return true
	case *syntax.Instance, *syntax.Pointer, *syntax.FuncType, *syntax.Paren:
		return c.view.scope.top != nil
	}
	return c.view.scope.top != nil && b.Type != nil
}
