package lower

import (
	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// loop is a loop whose body is being lowered.
type loop struct {
	// done labels the loop, and pass its body, if a `continue` needs that.
	done, pass *syntax.Name
	// guard is the innermost one outside the loop.
	guard *guard
}

// repeat adds a loop, each pass of which is what fill adds.
func (l *lowerer) repeat(fill func()) {
	outer, inner := l.loop, &loop{done: l.fresh("done"), guard: l.guard}
	l.loop = inner
	call := l.callOf("loop", l.block(fill))
	l.loop, call.Trailing = outer, 1
	l.bindTo(inner.done, nil, call)
}

func (l *lowerer) breakLoop() { l.end("yield.to", l.loop.done) }

// loopBody adds the statements, in a block of their own if a `continue` has to leave them.
func (l *lowerer) loopBody(statements *tree.Block) {
	block := l.block(func() { l.statements(statements) })
	if l.loop.pass == nil {
		l.bindings = append(l.bindings, block.Bindings...)
	} else {
		l.bindTo(l.loop.pass, nil, block)
	}
}

func (l *lowerer) while(s *tree.While) {
	l.repeat(func() {
		if always, ok := s.Cond.(*tree.BoolLit); !ok || !always.Value {
			l.test(s.Cond, nil, l.breakLoop)
		}
		l.loopBody(s.Body)
	})
}

// counting is a loop over integers, which goes on while `comparison(index, limit)` holds.
type counting struct {
	from       operand
	step       int
	comparison string
	limit      func() operand
	// enter declares the variables of one pass.
	enter func(index operand)
}

func (l *lowerer) count(c counting, statements *tree.Block) {
	counter := l.slotFor(syntax.LoopCounter, "counter", tree.Int)
	l.do("store", counter, c.from)
	l.repeat(func() {
		index := l.call("index", "load", counter)
		l.when(l.call("more", c.comparison, index, c.limit()), nil, l.breakLoop)
		c.enter(index)
		l.loopBody(statements)
		l.do("store", counter, l.call("next", "add", index, l.integer(c.step)))
	})
}

func given(value operand) func() operand { return func() operand { return value } }

func (l *lowerer) forRange(s *tree.ForRange) {
	var from operand
	if s.Start != nil {
		from = l.expr(s.Start)
	} else {
		from = l.integer(0)
	}
	to := l.expr(s.End)
	c := counting{from: from, step: 1, comparison: "less", limit: given(to)}
	c.enter = func(index operand) { l.declareIfNeeded(s.Var, given(index)) }
	switch literal, _ := s.Step.(*tree.IntLit); {
	case s.Step == nil, literal != nil && literal.Value == 1:
	case literal != nil && literal.Value == -1:
		c.step, c.comparison = -1, "greater"
	default:
		// A longer step could wrap around past the end, so the passes are counted instead.
		step := l.expr(s.Step)
		c.from, c.comparison, c.limit = l.integer(0), "not_equal", given(l.call("passes", "range_length", from, to, step))
		c.enter = func(index operand) {
			l.declareIfNeeded(s.Var, func() operand { return l.operate(tree.Plus, from, l.operate(tree.Mul, index, step)) })
		}
	}
	l.count(c, s.Body)
}

func (l *lowerer) forEach(s *tree.ForEach) {
	t, over := s.Over.Type(), l.expr(s.Over)
	key, values := func(index operand) operand { return index }, over
	switch t.Kind {
	case tree.KindSet:
		t, over = l.program.Types.List(t.Elem), l.call("members", "set.items", over)
		values = over
	case tree.KindMap:
		if s.Value != nil {
			values = l.call("values", "map.values", over)
		}
		t, over = l.program.Types.List(t.Key), l.call("keys", "map.keys", over)
		key = func(index operand) operand { return l.index(t, over, index) }
	}
	c := counting{from: l.integer(0), step: 1, comparison: "less"}
	if t == tree.String {
		c.limit = given(l.call("length", "string.length", over))
	} else {
		c.limit = func() operand { return l.call("length", "list.length", over) }
	}
	c.enter = func(index operand) {
		l.declareIfNeeded(s.Key, func() operand { return key(index) })
		l.declareIfNeeded(s.Value, func() operand { return l.index(t, values, index) })
	}
	l.count(c, s.Body)
}
