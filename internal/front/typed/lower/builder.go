package lower

import (
	"strconv"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
)

// operand is what a call takes: a register, a top-level name or a type.
type operand = syntax.Expr

// unnamed is for a register that is best described by what it holds, as `fold` then does.
const unnamed = ""

// code is a block in the making.
type code struct {
	bindings []*syntax.Binding
	// ended says that its last binding is a terminating call.
	ended bool
}

// place makes new bindings stand for a span, and gives the span that they stood for.
func (l *lowerer) place(at source.Span) source.Span {
	before := l.at
	if at.Start != 0 {
		l.at = at
	}
	return before
}

// global refers to a top-level or predeclared name, or spells an identifier.
func (l *lowerer) global(name string) *syntax.Name {
	return &syntax.Name{At: l.at, Symbol: l.names.symbols.Intern(name)}
}

func (l *lowerer) fresh(name string) *syntax.Name {
	return &syntax.Name{At: l.at, Symbol: l.names.symbols.Fresh(name)}
}

func (l *lowerer) binding(name *syntax.Name, declared, value syntax.Expr) *syntax.Binding {
	return &syntax.Binding{Name: *name, Type: declared, Value: value, End: l.at.End, Colon: true}
}

// bindTo adds a binding. Its colon means that it never stores. The result is the binding's own name, so it can be renamed.
func (l *lowerer) bindTo(name *syntax.Name, declared, value syntax.Expr) *syntax.Name {
	b := l.binding(name, declared, value)
	l.bindings = append(l.bindings, b)
	return &b.Name
}

func (l *lowerer) bind(name string, t *tree.Type, value syntax.Expr) operand {
	return l.bindTo(l.fresh(name), l.typeOf(t), value)
}

func (l *lowerer) discard(value syntax.Expr) {
	l.bindTo(&syntax.Name{At: l.at, Symbol: syntax.Underscore}, nil, value)
}

func (l *lowerer) callOf(callee string, args ...operand) *syntax.Call {
	return &syntax.Call{At: l.at, Callee: *l.global(callee), Args: args}
}

// call binds a call's result to a new register.
func (l *lowerer) call(name, callee string, args ...operand) operand {
	return l.bindTo(l.fresh(name), nil, l.callOf(callee, args...))
}

// do calls for the effect.
func (l *lowerer) do(callee string, args ...operand) { l.discard(l.callOf(callee, args...)) }

// end closes the block with a terminating call.
func (l *lowerer) end(callee string, args ...operand) {
	l.do(callee, args...)
	l.ended = true
}

// unreachable closes a block that DOIR cannot tell is never left by its end.
func (l *lowerer) unreachable() { l.end("panic", l.text("unreachable")) }

// block gives the bindings that fill adds.
func (l *lowerer) block(fill func()) *syntax.Block {
	outer := l.code
	l.code = code{}
	fill()
	block := &syntax.Block{At: l.at, Bindings: l.bindings}
	l.code = outer
	return block
}

// branch is a block that yields nothing if fill, which may be nil, does not end it.
func (l *lowerer) branch(fill func()) *syntax.Block {
	return l.block(func() {
		if fill != nil {
			fill()
		}
		if !l.ended {
			l.end("yield")
		}
	})
}

// when runs one of two branches, either of which may be nil.
func (l *lowerer) when(condition operand, then, otherwise func()) {
	l.discard(&syntax.If{At: l.at, Condition: condition, Then: l.branch(then), Else: l.branch(otherwise)})
}

// choose gives the value of one of two branches.
func (l *lowerer) choose(name string, t *tree.Type, condition operand, then, otherwise func() operand) operand {
	yielding := func(value func() operand) *syntax.Block { return l.block(func() { l.end("yield", value()) }) }
	return l.bind(name, t, &syntax.If{At: l.at, Condition: condition, Then: yielding(then), Else: yielding(otherwise)})
}

// anyOf joins conditions that are already evaluated. There must be one.
func (l *lowerer) anyOf(conditions []operand) operand {
	either := conditions[0]
	for _, condition := range conditions[1:] {
		either = l.call("either", "or", either, condition)
	}
	return either
}

func (l *lowerer) number(n int64) *syntax.Literal {
	return &syntax.Literal{At: l.at, Kind: syntax.Number, Text: strconv.FormatInt(n, 10)}
}

func (l *lowerer) quoted(text string) *syntax.Literal {
	return &syntax.Literal{At: l.at, Kind: syntax.String, Text: text}
}

func (l *lowerer) integer(n int) operand { return l.bind(unnamed, tree.Int, l.number(int64(n))) }

func (l *lowerer) text(text string) operand { return l.bind(unnamed, tree.String, l.quoted(text)) }

func (l *lowerer) truth(holds bool) operand {
	return l.bind(strconv.FormatBool(holds)+"_value", tree.Bool, l.number(bit(holds)))
}

func bit(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// nothing gives the one value of `void`, which stands for nil.
func (l *lowerer) nothing() operand { return l.bind("nil", tree.Nil, l.aggregate()) }

func (l *lowerer) aggregate(values ...syntax.Expr) *syntax.Aggregate {
	items := make([]syntax.Item, len(values))
	for i, value := range values {
		items[i].Value = value
	}
	return &syntax.Aggregate{At: l.at, Items: items}
}

// member gives a member of a struct value, or its address if the struct is behind a pointer.
func (l *lowerer) member(name string, of operand, member string) operand {
	return l.call(name, "type.member.access", of, l.global(member))
}

func (l *lowerer) fieldAddress(of operand, field *tree.Field) operand {
	return l.member(field.Name+"_field", of, memberName(field))
}

func (l *lowerer) field(of operand, field *tree.Field) operand {
	return l.call(memberName(field), "load", l.fieldAddress(of, field))
}

func (l *lowerer) item(tuple operand, index int) operand {
	return l.member(itemName(index), tuple, itemName(index))
}
