package lower

import (
	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// asOneStep puts the making of a value in a block, if it might reach a `comptime` parameter. DOIR evaluates
// a register from its operands alone, and makes each of them read-only: only a block takes its stores along.
func (l *lowerer) asOneStep(name string, value func() operand) operand {
	if !l.specialises {
		return value()
	}
	return l.bindTo(l.fresh(name), nil, l.block(func() { l.end("yield", value()) }))
}

// knownArgument lowers the argument of a `comptime` parameter. One call in it may change what another gives.
func (l *lowerer) knownArgument(e tree.Expr) operand {
	var value operand
	if onlyReads(e) {
		value = l.expr(e)
	} else {
		value = l.asOneStep("known", l.later(e))
	}
	// If it is not known, the error belongs here, and not where its register is bound.
	return &syntax.Name{At: e.Span(), Symbol: value.(*syntax.Name).Symbol}
}

// onlyReads reports whether an expression plainly changes nothing.
func onlyReads(e tree.Expr) bool {
	switch e := e.(type) {
	case *tree.VarRef, *tree.IntLit, *tree.FloatLit, *tree.BoolLit, *tree.EnumLit, *tree.TextLit:
		return true
	case *tree.FieldRef:
		return onlyReads(e.X)
	case *tree.Index:
		return onlyReads(e.X) && onlyReads(e.Index)
	case *tree.Binary:
		return onlyReads(e.X) && onlyReads(e.Y)
	}
	return false
}
