package check

import (
	"doir/internal/base/source"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// observation passes on to an Observer what the checker finds. It is nil without one, and its methods then do nothing.
type observation struct {
	Observer
	c *checker
	// bound and stores are the places of the names that the checker has seen bound, and stored through.
	bound, stores map[source.Pos]bool
	// spelled says where the identifier that an expression last gave is written, and held the same of a register's.
	spelled map[source.Span]source.Span
	held    map[found]source.Span
}

func newObservation(observer Observer, c *checker) *observation {
	if observer == nil {
		return nil
	}
	return &observation{
		Observer: observer, c: c, bound: map[source.Pos]bool{}, stores: map[source.Pos]bool{},
		spelled: map[source.Span]source.Span{}, held: map[found]source.Span{},
	}
}

func (o *observation) store(name syntax.Name) {
	if o != nil {
		o.stores[name.At.Start] = true
	}
}

func (o *observation) member(name syntax.Name, t *types.Type) {
	if o != nil {
		o.Bound(name, Meaning{Type: t})
	}
}

func (o *observation) use(symbol syntax.Symbol, at, definition source.Span) {
	if o != nil {
		o.Used(syntax.Name{At: at, Symbol: symbol}, definition)
	}
}

func (o *observation) binding(symbol syntax.Symbol, at source.Span, x operand) {
	if o == nil || x.bad() {
		return
	}
	meaning := Meaning{Node: x.node, Dead: o.c.dead > 0}
	switch s := x.static.(type) {
	case nil:
		meaning.Type = x.node.Type
	case *untyped:
		meaning.Type, meaning.Value = s.value.Default(), s.value.String()
	case identifier:
		meaning.Type, meaning.Value = types.Identifier, o.c.text(syntax.Symbol(s))
	case *quoted:
		meaning.Type = types.Block
	case *function:
		meaning.Signature = o.c.signatureText(s)
	case builtinFunc:
		meaning.Signature = s.Signature
	default:
		return
	}
	o.bound[at.Start] = true
	o.Bound(syntax.Name{At: at, Symbol: symbol}, meaning)
}

// register is binding for the register that is about to be added to a view.
func (o *observation) register(v view, symbol syntax.Symbol, at source.Span, x operand) {
	if o == nil {
		return
	}
	if _, ok := x.static.(identifier); ok {
		o.held[found{v.scope, v.count}] = o.spelled[x.at]
	}
	o.binding(symbol, at, x)
}

// identifier follows an identifier back to where it is written, since that is what a block's name refers to.
func (o *observation) identifier(name *syntax.Name) {
	if o == nil {
		return
	}
	place := o.c.view.search(name.Symbol, false)
	origin, held := o.held[place]
	if held {
		o.use(name.Symbol, name.At, place.entry().value.at)
	} else {
		origin = name.At
	}
	o.spelled[name.At] = origin
}

// extra makes the place where an identifier is written the definition of the name that it binds.
func (o *observation) extra(extra *extraBinding, name *argument) {
	if o == nil {
		return
	}
	extra.value.at = o.spelled[name.expr.Span()]
	if extra.runs != nil {
		o.bound[extra.value.at.Start] = true
	}
	o.binding(extra.name, extra.value.at, extra.value)
}
