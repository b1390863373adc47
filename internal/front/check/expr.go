package check

import (
	"doir/internal/front/constant"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// expr checks the right side of a binding, or an item of an aggregate.
func (c *checker) expr(e syntax.Expr, w want) operand {
	switch e := e.(type) {
	case *syntax.Call:
		return c.call(e, w)
	case *syntax.Name:
		if w.declared == types.Identifier {
			return c.identifierFrom(e)
		}
		return c.name(e)
	case *syntax.Literal:
		return c.literal(e)
	case *syntax.Aggregate:
		return c.aggregateExpr(e, w)
	case *syntax.Block:
		if w.declared == types.Block {
			return c.quote(e)
		}
		return c.blockExpr(e, w)
	case *syntax.If:
		return c.ifExpr(e, w)
	case *syntax.Struct:
		return typeOperand(c.structType(e, w.name), e.At)
	case *syntax.Bad, nil:
		c.unit.poison++
		return invalid
	}
	return typeOperand(c.typeExpr(e), e.Span())
}

func (c *checker) literal(e *syntax.Literal) operand {
	var exact constant.Value
	switch e.Kind {
	case syntax.String:
		return operand{static: &untyped{value: constant.MakeString(e.Text), literal: e.At}, at: e.At}
	case syntax.Bool:
		exact = constant.MakeBool(e.Text == "true")
	default:
		var err error
		exact, err = constant.ParseNumber(e.Text)
		if err != nil {
			return c.errorf(e.At, "%v", err)
		}
	}
	return operand{static: &untyped{value: exact}, at: e.At}
}

// isWord reports whether an expression is one bare name.
func isWord(e syntax.Expr, word syntax.Symbol) bool {
	name, ok := e.(*syntax.Name)
	return ok && name.Symbol == word
}
