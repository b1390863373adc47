package check

import (
	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

// resolver says what each name means by scope alone, for code that the checker may never come to.
// It is the only such walk: what differs between its uses is in their listeners.
//
// Scope does not settle everything. A callee may take a name as an identifier, or bind names around
// a block that it is given. Such code is in doubt: it is resolved as if it ran where it is written, or left out.
type resolver struct {
	c        *checker
	listener listener
	// skipsDoubt leaves out the code that is in doubt.
	skipsDoubt bool

	view view
	// labels are the bindings whose values are being resolved, outermost first.
	labels []syntax.Name
	// loops counts the enclosing prelude loops, in which `break` and `continue` are defined.
	loops int
}

// listener hears what a resolver finds. The resolver's view is then that of the place in question.
type listener interface {
	// used comes for a name that has a definition, which is zero if it is predeclared.
	used(name syntax.Name, definition source.Span)
	undefined(name *syntax.Name)
	undefinedCallee(name *syntax.Name)
	// spelled comes for a name that is an identifier, with the span of any blocks that it is taken to be bound around.
	spelled(name syntax.Name, around source.Span)
	unparsed(e *syntax.Bad)

	// stores and spells answer what scope cannot: whether a binding stores through a pointer,
	// and whether a name that looks like a value is known to be an identifier.
	stores(b *syntax.Binding) bool
	spells(name *syntax.Name) bool

	// bound comes for a binding of a block, or of the top level if that is nil. Its name has `_` numbered.
	bound(name syntax.Name, b *syntax.Binding, in *syntax.Block)
	parameter(p syntax.Param, of *function)
	member(b *syntax.Binding, of syntax.Name)
}

// deaf is a listener that does nothing, for others to embed.
type deaf struct{}

func (deaf) used(syntax.Name, source.Span)                     {}
func (deaf) undefined(*syntax.Name)                            {}
func (deaf) undefinedCallee(*syntax.Name)                      {}
func (deaf) spelled(syntax.Name, source.Span)                  {}
func (deaf) unparsed(*syntax.Bad)                              {}
func (deaf) stores(*syntax.Binding) bool                       { return false }
func (deaf) spells(*syntax.Name) bool                          { return false }
func (deaf) bound(syntax.Name, *syntax.Binding, *syntax.Block) {}
func (deaf) parameter(syntax.Param, *function)                 {}
func (deaf) member(*syntax.Binding, syntax.Name)               {}

// textOnly is the value of a register that the resolver entered. A name that a call binds has no binding.
type textOnly struct{ binding *syntax.Binding }

func (textOnly) noun() string { return "a register" }

func (r *resolver) enter(name syntax.Name, b *syntax.Binding, automatic bool) {
	r.view = r.view.with(name.Symbol, operand{static: textOnly{b}, at: name.At}, automatic)
}

// find gives a name's register. There is none for a name that is predeclared.
func (r *resolver) find(symbol syntax.Symbol) (place found, defined bool) {
	place = r.view.search(symbol, false)
	if place.scope != nil {
		return place, true
	}
	if later := r.view.top().whole().search(symbol, false); later.scope != nil && !r.c.precedesDefinition(symbol, later) {
		return later, true
	}
	return place, !r.c.predeclaredName(symbol).bad()
}

// bindingAt gives the text that defines a register, or nil if that is not at hand.
func (r *resolver) bindingAt(place found) *syntax.Binding {
	switch {
	case place.scope == nil:
		return nil
	case place.top() != nil:
		return place.binding()
	}
	switch s := place.entry().value.static.(type) {
	case textOnly:
		return s.binding
	case *function:
		return s.binding
	}
	return nil
}

// use tells the listener of a name if it is defined, and reports whether it is.
func (r *resolver) use(name syntax.Name) (place found, defined bool) {
	place, defined = r.find(name.Symbol)
	if place.scope != nil {
		r.listener.used(name, place.entry().value.at)
	} else if defined {
		r.listener.used(name, source.Span{})
	}
	return place, defined
}

// goesInto reports whether to resolve some code, which is in doubt unless it is certain.
func (r *resolver) goesInto(certain bool) bool { return certain || !r.skipsDoubt }

// topBinding resolves the top level's binding with an index.
func (r *resolver) topBinding(top *topLevel, i int32) {
	r.view = top.before(i)
	r.binding(top.bindings[i], nil)
}

// binding resolves a binding of a block. The top level's, whose block is nil, are in its scope already.
func (r *resolver) binding(b *syntax.Binding, in *syntax.Block) {
	if r.listener.stores(b) {
		r.use(b.Name)
		r.expr(b.Type)
		r.expr(b.Value)
		return
	}
	symbol, automatic := r.view.target(b)
	name := syntax.Name{At: b.Name.At, Symbol: symbol}
	r.listener.bound(name, b, in)
	if _, _, isFunction := b.Function(); isFunction {
		r.function(r.c.newFunction(b, r.view.seenBySignature()))
	} else if kind := r.c.kindOf(b.Type); r.goesInto(kind != blockParam && kind != identifierParam) {
		r.register(name, b)
	}
	if in != nil && symbol != 0 {
		r.enter(name, b, automatic)
	}
}

func (r *resolver) register(name syntax.Name, b *syntax.Binding) {
	if structure, ok := b.Value.(*syntax.Struct); ok {
		r.declaredType(b.Type)
		r.members(structure, name)
		return
	}
	r.labels = append(r.labels, name)
	r.declaredType(b.Type)
	if value, isName := b.Value.(*syntax.Name); isName && r.c.kindOf(b.Type) == identifierParam {
		r.identifier(value, source.Span{})
	} else {
		r.expr(b.Value)
	}
	r.labels = r.labels[:len(r.labels)-1]
}

// declaredType resolves the type of a register, a parameter or a result, where words such as `auto` need no definition.
func (r *resolver) declaredType(e syntax.Expr) {
	if r.goesInto(r.c.kindOf(e) == valueParam) {
		r.expr(e)
	}
}

func (r *resolver) function(f *function) {
	here, labels, loops := r.view, r.labels, r.loops
	r.view, r.labels = f.env.child(), labels[len(labels):]
	for _, p := range f.params {
		r.declaredType(p.Type)
		r.enter(p.Name, nil, false)
	}
	r.declaredType(f.signature.Result)

	fn := &activation{function: f}
	r.view, r.loops = view{scope: &scope{parent: r.c.outsideBody(fn), fn: fn, highest: -1}}, 0
	r.view.scope.entries = make([]entry, 0, len(f.params)+len(f.body.Bindings))
	for _, p := range f.signature.Params {
		b := &syntax.Binding{Name: p.Name, Type: p.Type}
		symbol, automatic := r.view.target(b)
		p.Name.Symbol = symbol
		r.listener.parameter(p, f)
		r.enter(p.Name, b, automatic)
	}
	for _, b := range f.body.Bindings {
		r.binding(b, f.body)
	}
	r.view, r.labels, r.loops = here, labels, loops
}

func (r *resolver) members(e *syntax.Struct, own syntax.Name) {
	here := r.view
	r.view = here.child()
	r.enter(own, nil, false)
	for _, member := range e.Members {
		r.listener.member(member, own)
		r.expr(member.Type)
		r.expr(member.Value)
	}
	r.view = here
}

// block resolves a block, with some names bound around it.
func (r *resolver) block(e *syntax.Block, lent []syntax.Name) {
	if e == nil {
		return
	}
	here := r.view
	if len(lent) > 0 {
		r.view = here.child()
	}
	for _, name := range lent {
		r.enter(name, nil, false)
	}
	r.view = r.view.child()
	r.view.scope.entries = make([]entry, 0, len(e.Bindings))
	for _, b := range e.Bindings {
		r.binding(b, e)
	}
	r.view = here
}

func (r *resolver) expr(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Name:
		if r.listener.spells(e) {
			r.identifier(e, source.Span{})
		} else {
			r.name(e)
		}
	case *syntax.Bad:
		r.listener.unparsed(e)
	case *syntax.Block:
		r.block(e, nil)
	case *syntax.Call:
		r.call(e)
	case *syntax.Instance:
		r.instance(e)
	case *syntax.Struct:
		r.members(e, syntax.Name{})
	default:
		syntax.EachPart(e, r.expr)
	}
}

func (r *resolver) name(name *syntax.Name) found {
	place, defined := r.use(*name)
	if !defined {
		r.listener.undefined(name)
	}
	return place
}
