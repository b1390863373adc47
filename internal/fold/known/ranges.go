package known

import (
	"math"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// span is the least and the greatest value that an integer may have.
type span struct{ low, high int64 }

// deepestSpan bounds how far back the operations that made an integer are looked at.
const deepestSpan = 3

// hasSpan reports whether a type is an integer whose values all fit a span. Those of one bit are conditions instead.
func hasSpan(t *types.Type) bool {
	return t.Kind() == types.KindInt && t.Bits() > 1 && (t.Bits() < 64 || t.Bits() == 64 && t.Signed())
}

func spanOfType(t *types.Type) span {
	if t.Signed() {
		return span{math.MinInt64 >> (64 - t.Bits()), math.MaxInt64 >> (64 - t.Bits())}
	}
	return span{0, math.MaxInt64 >> (63 - t.Bits())}
}

func (a span) within(b span) bool { return b.low <= a.low && a.high <= b.high }

func (a span) cutTo(b span) span { return span{max(a.low, b.low), min(a.high, b.high)} }

// eitherSpan is the join.
func eitherSpan(_ int, a, b *span) *span {
	if b.within(*a) {
		return a
	}
	return &span{min(a.low, b.low), max(a.high, b.high)}
}

// spanOf gives what the type of an integer, the way that it was made and the branches so far allow.
func (m *Model) spanOf(n *core.Node, depth int) span {
	if n = m.Value(n); n.IsConst() {
		return span{n.Cells[0].Int(), n.Cells[0].Int()}
	}
	allowed := spanOfType(n.Type)
	if depth > 0 && !n.Deferred() {
		// An exact result that the type cannot hold has wrapped.
		if exact, ok := m.exactSpan(n, depth-1); ok && exact.within(allowed) {
			allowed = exact
		}
	}
	if slot := m.noteOf(n).slot; slot != 0 {
		if shown := m.spans.get(int(slot) - 1); shown != nil {
			return allowed.cutTo(*shown)
		}
	}
	return allowed
}

func isLength(n *core.Node) bool {
	return n.Op == core.ListLength || n.Op == core.Native && (n.Builtin.Name == "string.length" || n.Builtin.Name == "map.length" || n.Builtin.Name == "set.length")
}

// exactSpan gives the span of an operation's result before it wraps, if its operands tell.
func (m *Model) exactSpan(n *core.Node, depth int) (span, bool) {
	if isLength(n) {
		return span{0, math.MaxInt64}, true
	}
	converts := n.Op == core.Cast || n.Op == core.Convert
	if !converts && (n.Op < core.Add || n.Op > core.ShiftRight || len(n.Args) != 2 || !hasSpan(n.Args[1].Type)) || !hasSpan(n.Args[0].Type) {
		return span{}, false
	}
	a := m.spanOf(n.Args[0], depth)
	if converts {
		return a, true
	}
	switch b := m.spanOf(n.Args[1], depth); n.Op {
	case core.Add:
		return span{a.low + b.low, a.high + b.high}, a.isSmall() && b.isSmall()
	case core.Subtract:
		return span{a.low - b.high, a.high - b.low}, a.isSmall() && b.isSmall()
	case core.Min:
		return span{min(a.low, b.low), min(a.high, b.high)}, true
	case core.Max:
		return span{max(a.low, b.low), max(a.high, b.high)}, true
	case core.And:
		if a.low < 0 || b.low >= 0 && b.high < a.high {
			a = b
		}
		return span{0, a.high}, a.low >= 0
	case core.Remainder:
		if a.low >= 0 {
			return span{0, b.high - 1}, b.low > 0
		}
		return span{1 - b.high, b.high - 1}, b.low > 0
	case core.ShiftRight:
		if b.low >= 0 && b.low == b.high {
			return span{a.low >> b.low, a.high >> b.low}, true
		}
	}
	return span{}, false
}

// isSmall reports whether sums and differences of such spans fit one.
func (a span) isSmall() bool { return a.within(span{-1 << 61, 1 << 61}) }

// spanOutcome gives the outcome of a comparison of integers, if their spans decide it.
func (m *Model) spanOutcome(test work) (truth, decided bool) {
	if !hasSpan(test.args[0].Type) || !hasSpan(test.args[1].Type) {
		return false, false
	}
	a, b := m.spanOf(test.args[0], deepestSpan), m.spanOf(test.args[1], deepestSpan)
	if test.op == core.Less {
		return a.high < b.low, a.high < b.low || a.low >= b.high
	}
	same := a == b && a.low == a.high
	return same, same || a.high < b.low || b.high < a.low
}

// assumeSpan notes what the outcome of `less` with one constant shows of its other operand.
func (m *Model) assumeSpan(test work, truth bool) {
	a, b := test.args[0], test.args[1]
	if test.op != core.Less || a.IsConst() == b.IsConst() || !hasSpan(a.Type) {
		return
	}
	register, shown := a, spanOfType(a.Type)
	// Where a bound wraps here, the branch is never taken.
	switch {
	case b.IsConst() && truth:
		shown.high = b.Cells[0].Int() - 1
	case b.IsConst():
		shown.low = b.Cells[0].Int()
	case truth:
		register, shown.low = b, a.Cells[0].Int()+1
	default:
		register, shown.high = b, a.Cells[0].Int()
	}
	shown = shown.cutTo(m.spanOf(register, 0))
	m.spans = m.spans.with(m.slotOf(register), &shown)
}
