package lower

import (
	"fmt"

	"doir/internal/front/typed/tree"
)

func (l *lowerer) statements(block *tree.Block) {
	for _, s := range block.Stmts {
		if l.hasRoom() {
			l.statement(s)
		}
	}
}

func (l *lowerer) statement(s tree.Stmt) {
	defer l.place(l.place(s.Span()))
	switch s := s.(type) {
	case *tree.Let:
		l.declare(s.Var, l.expr(s.Value))
	case *tree.Assign:
		target, value := l.target(s.Target), l.expr(s.Value)
		target.set(value)
		l.traceAssignment(s.Target, value)
	case *tree.Update:
		target := l.target(s.Target)
		value := l.operate(s.Op, target.get(), l.expr(s.Value))
		target.set(value)
		l.traceAssignment(s.Target, value)
	case *tree.Unpack:
		l.variables[s.Tuple] = l.expr(s.Value)
		for _, assign := range s.Assigns {
			l.statement(assign)
		}
	case *tree.ExprStmt:
		l.expr(s.X)
	case *tree.Return:
		var value operand
		if s.Value != nil {
			value = l.expr(s.Value)
		}
		l.leave(byReturn, value)
	case *tree.Break:
		l.leave(byBreak, nil)
	case *tree.Continue:
		l.leave(byContinue, nil)
	case *tree.Throw:
		l.throw(s)
	case *tree.If:
		l.arms(s.Arms, s.Else)
	case *tree.While:
		l.while(s)
	case *tree.ForRange:
		l.forRange(s)
	case *tree.ForEach:
		l.forEach(s)
	case *tree.Match:
		l.match(s)
	case *tree.Try:
		l.try(s)
	default:
		panic(fmt.Sprintf("cannot lower %T", s))
	}
}

// target is what an assignment writes to, with its operands evaluated.
type target struct {
	get func() operand
	set func(value operand)
}

func (l *lowerer) target(e tree.Expr) target {
	var address operand
	switch e := e.(type) {
	case *tree.Index:
		t, collection, index := e.X.Type(), l.expr(e.X), l.expr(e.Index)
		return target{
			get: func() operand { return l.index(t, collection, index) },
			set: func(value operand) { l.do(family(t)+".set", collection, index, value) },
		}
	case *tree.FieldRef:
		address = l.fieldAddress(l.expr(e.X), e.Field)
	case *tree.VarRef:
		address = l.variables[e.Var]
	}
	return target{
		get: func() operand { return l.call(unnamed, "load", address) },
		set: func(value operand) { l.do("store", address, value) },
	}
}

// arm adds a test and its two branches: a body with `after` at its end, and otherwise, which may be nil.
type arm func(i int, after, otherwise func())

// chain runs the first arm whose test holds, or else last. Each arm is in the `else` of the one before, unless
// there are many, since depth makes every name slow to find. Then they follow one another in a block that each leaves.
func (l *lowerer) chain(count int, add arm, last func()) {
	const mostNested = 16
	if count <= mostNested {
		l.nest(0, count, add, last)
		return
	}
	label := l.fresh("chosen")
	leave := func() {
		if !l.ended {
			l.end("yield.to", label)
		}
	}
	l.bindTo(label, nil, l.block(func() {
		for i := range count {
			add(i, leave, nil)
		}
		last()
	}))
}

func (l *lowerer) nest(i, count int, add arm, last func()) {
	if i == count {
		last()
	} else {
		add(i, func() {}, func() { l.nest(i+1, count, add, last) })
	}
}

// arms lowers an `else if` chain. Each condition is worked out only if those before it fail.
func (l *lowerer) arms(arms []tree.Arm, otherwise *tree.Block) {
	l.chain(len(arms), func(i int, after, next func()) {
		l.test(arms[i].Cond, func() { l.statements(arms[i].Body); after() }, next)
	}, func() {
		if otherwise != nil {
			l.statements(otherwise)
		}
	})
}

func (l *lowerer) match(s *tree.Match) {
	subject := s.Subject
	if narrowed, ok := subject.(*tree.Narrow); ok && narrowed.T.IsSum() {
		// The tests can as well be made on the wider union.
		subject = narrowed.X
	}
	value, t := l.loosely(subject)
	l.cases(value, t, s.Cases)
}

// cases needs no test for the last one, since they cover every value.
func (l *lowerer) cases(subject operand, t *tree.Type, cases []*tree.Case) {
	if len(cases) == 0 {
		l.unreachable()
		return
	}
	run := func(c *tree.Case) {
		l.declareFrom(c.Var, t, func(to *tree.Type) operand { return l.convert(subject, t, to) })
		l.statements(c.Body)
	}
	last := len(cases) - 1
	if l.switches(last) {
		if routes := routesOf(t, cases); routes != nil {
			l.switchToCase(subject, t, routes, len(cases), func(i int) { run(cases[i]) })
			return
		}
	}
	l.chain(last, func(i int, after, next func()) {
		l.when(l.matches(subject, t, cases[i]), func() { run(cases[i]); after() }, next)
	}, func() { run(cases[last]) })
}

func (l *lowerer) matches(subject operand, t *tree.Type, c *tree.Case) operand {
	if c.Variant == nil {
		return l.holdsAny(subject, t, c.Type, c.Type.Members())
	}
	isVariant := func() operand { return l.isVariant(l.extract(subject, t, c.Type), c.Variant) }
	if !isUnion(t) {
		return isVariant()
	}
	return l.choose("matches", tree.Bool, l.holds(subject, t, c.Type), isVariant, func() operand { return l.truth(false) })
}

func (l *lowerer) isVariant(value operand, variant *tree.Variant) operand {
	wanted := l.bind(variantName(variant), variant.Owner.Type, l.number(int64(variant.Index)))
	return l.call("is_"+variant.Name, "equal", value, wanted)
}
