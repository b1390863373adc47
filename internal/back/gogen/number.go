package gogen

import (
	"fmt"
	"math"
	"strconv"

	"doir/internal/core"
	"doir/internal/rt/arith"
	"doir/internal/rt/types"
)

var operators = [core.OpCount]string{
	core.Add: "+", core.Subtract: "-", core.Multiply: "*", core.Divide: "/", core.Remainder: "%",
	core.And: "&", core.Or: "|", core.Xor: "^", core.ShiftLeft: "<<", core.ShiftRight: ">>",
	core.Less: "<", core.LessEqual: "<=", core.Greater: ">", core.GreaterEqual: ">=", core.Equal: "==", core.NotEqual: "!=",
}

// number writes a built-in on numbers with Go's operators, or where those won't do as a call of the library.
func (w *writer) number(n *core.Node) {
	var expression string
	switch t := n.Args[0].Type; {
	case n.Op == core.Cast && n.Type == types.Rune && arith.IsWordInteger(t):
		const firstSurrogate = 0xD800
		code := w.index(n.Args[0])
		w.valueOrLibrary(n, fmt.Sprint(code, " < ", firstSurrogate), "int32("+code+")")
		return
	case n.Op == core.Cast:
		expression = w.cast(n, t, n.Type)
	case n.Op >= core.Less:
		expression = w.compare(n, t)
	case isFloatArithmetic(n):
		expression = w.floatArithmetic(n)
	case t.Kind() == types.KindFloat && n.Op == core.Negate:
		expression = "-" + w.variable(n.Args[0])
	case t.Kind() == types.KindFloat && n.Op == core.Abs:
		expression = "math.Abs(" + w.value(n.Args[0]) + ")"
	case t.Kind() == types.KindFloat && (n.Op == core.Min || n.Op == core.Max):
		expression = fmt.Sprintf("built.Canonical(%s(%s, %s))", n.Op, w.name(n.Args[0]), w.name(n.Args[1]))
	case arith.IsBit(t):
		expression = w.logic(n)
	case arith.IsWordInteger(t):
		expression = w.integerArithmetic(n)
	}
	if expression == "" {
		w.library(n)
	} else {
		w.define(n, "%s", expression)
	}
}

// operands gives those of an operator, as they are. At least one is no Go constant.
func (w *writer) operands(n *core.Node) (x, y string) {
	first, last := uncopied(n.Args[0]), uncopied(n.Args[len(n.Args)-1])
	if first.IsConst() && last.IsConst() {
		return w.variable(first), w.name(last)
	}
	return w.name(first), w.name(last)
}

func (w *writer) operation(n *core.Node) string {
	x, y := w.operands(n)
	return x + " " + operators[n.Op] + " " + y
}

// compare, like the others here, gives "" where Go has no operator.
func (w *writer) compare(n *core.Node, t *types.Type) string {
	isEquality := n.Op == core.Equal || n.Op == core.NotEqual
	switch {
	case t != n.Args[1].Type:
	case isWord(t) && hasValue(t) && (isEquality || !arith.IsBit(t)):
		return w.operation(n)
	case t == types.String:
		return w.textOf(n.Args[0]) + " " + operators[n.Op] + " " + w.textOf(n.Args[1])
	case t.Kind() == types.KindPointer && isEquality && !w.indirect[t.Elem()]:
		same := fmt.Sprintf("%[1]s.Ref == %[2]s.Ref && (%[1]s.Word == %[2]s.Word || %[1]s.Ref == nil)", w.value(n.Args[0]), w.value(n.Args[1]))
		return fmt.Sprintf("(%s) %s true", same, operators[n.Op])
	}
	return ""
}

// textOf gives a Go string. Go compares with a short literal in a few instructions.
func (w *writer) textOf(x *core.Node) string {
	const longestLiteral = 32
	if x = uncopied(x); x.IsConst() && len(x.Cells[0].Text()) <= longestLiteral {
		return strconv.QuoteToASCII(x.Cells[0].Text())
	}
	return w.value(x) + ".Text()"
}

func (w *writer) logic(n *core.Node) string {
	operator := [core.OpCount]string{core.And: "&&", core.Or: "||", core.Xor: "!="}[n.Op]
	if n.Op == core.Not {
		return "!" + w.value(n.Args[0])
	} else if operator == "" {
		return ""
	}
	return w.value(n.Args[0]) + " " + operator + " " + w.value(n.Args[1])
}

// wrapped brings the result of 64-bit arithmetic into a type whose width Go lacks.
func wrapped(t *types.Type, expression string) string {
	if isGoWidth(t) {
		return expression
	}
	return fmt.Sprintf("(%s) << %d >> %[2]d", expression, 64-t.Bits())
}

func (w *writer) integerArithmetic(n *core.Node) string {
	switch t := n.Type; n.Op {
	case core.Negate:
		return wrapped(t, "-"+w.variable(n.Args[0]))
	case core.Not:
		return wrapped(t, "^"+w.variable(n.Args[0]))
	case core.Abs:
		if x := w.variable(n.Args[0]); t.Signed() {
			return wrapped(t, fmt.Sprintf("max(%s, -%[1]s)", x))
		}
		return w.value(n.Args[0])
	case core.Min, core.Max:
		return fmt.Sprintf("%s(%s, %s)", n.Op, w.value(n.Args[0]), w.value(n.Args[1]))
	case core.Divide, core.Remainder:
		return w.divide(n)
	case core.ShiftLeft, core.ShiftRight:
		return w.shift(n)
	}
	return wrapped(n.Type, w.operation(n))
}

func (w *writer) divide(n *core.Node) string {
	if divisor := uncopied(n.Args[1]); divisor.IsConst() && divisor.Cells[0].Word == 0 {
		return ""
	} else if !divisor.IsConst() && !n.Safe {
		w.fail(n, w.name(divisor)+" == 0", "fault.DivisionByZero()")
	}
	return wrapped(n.Type, w.operation(n))
}

func (w *writer) shift(n *core.Node) string {
	count := uncopied(n.Args[1])
	if !arith.IsWordInteger(count.Type) || count.IsConst() && count.Cells[0].Word > math.MaxInt32 {
		return ""
	}
	if !count.IsConst() && count.Type.Signed() && !n.Safe {
		w.fail(n, w.name(count)+" < 0", "fault.NegativeShift()")
	}
	return wrapped(n.Type, fmt.Sprintf("%s %s %s", w.variable(n.Args[0]), operators[n.Op], w.word(count)))
}

func (w *writer) cast(n *core.Node, from, to *types.Type) string {
	x, fromInteger := n.Args[0], arith.IsWordInteger(from) || from == types.Bool
	switch {
	case arith.IsBit(to) && fromInteger:
		return w.word(x) + "&1 != 0"
	case arith.IsBit(to):
	case arith.IsWordInteger(to) && (fromInteger || from == types.Rune):
		return wrapped(to, w.widened(w.variable(x), from, to))
	case arith.IsWordInteger(to) && from.Kind() == types.KindFloat && to != types.U64:
		f := w.temporary(w.name(x))
		below, above := arith.WidthOf(to).Bounds()
		w.fail(n, fmt.Sprintf("!(%[1]s > %[2]s && %[1]s < %[3]s)", f, w.literal(from, math.Float64bits(below)), w.literal(from, math.Float64bits(above))),
			fmt.Sprintf("value.DoesNotFit(%s, %s, %s)", w.value(x), w.typeValue(from), w.typeValue(to)))
		return w.goType(to) + "(int64(" + f + "))"
	case to == types.F64 && fromInteger:
		return w.widened(w.variable(x), from, to)
	case to == types.F32 && fromInteger && from.Bits() <= arith.ExactBits:
		return "arith.Single(" + w.widened(w.variable(x), from, to) + ")"
	case isFloatArithmetic(n):
		return rounded(to, w.name(x))
	}
	return ""
}
