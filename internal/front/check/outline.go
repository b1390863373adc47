package check

import (
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// outline tells an Observer of the whole text, after the checker. It declares each definition, and resolves
// the names that the checker may not have come to: those of a generic function that is never specialised,
// a block that never runs, or the rest of a call that has an error.
type outline struct {
	r        resolver
	observed *observation
}

func outlineProgram(c *checker) {
	o := &outline{observed: c.observed}
	o.r = resolver{c: c, listener: o}
	for i := range int32(len(c.tops.main.bindings)) {
		o.r.topBinding(c.tops.main, i)
	}
	for _, file := range c.tops.main.imports {
		for index, e := range file.top.scope.entries {
			if place := (found{file.top.scope, int32(index)}); c.tops.main.imported(e.symbol).found == place {
				o.bound(place.binding().Name, place.binding(), nil)
			}
		}
	}
}

func (o *outline) declare(d Declaration) {
	if d.Name.Symbol != 0 {
		o.observed.Declared(d)
	}
}

// owner is the name of the function that is being resolved.
func (o *outline) owner() source.Span {
	if f := o.r.view.scope.fn.function; f != nil {
		return f.binding.Name.At
	}
	return source.Span{}
}

// spells is true of a name that the checker has seen a call bind.
func (o *outline) spells(name *syntax.Name) bool { return o.observed.bound[name.At.Start] }

func (o *outline) used(name syntax.Name, definition source.Span) { o.observed.Used(name, definition) }

func (o *outline) undefined(name *syntax.Name) { o.captured(*name) }

func (o *outline) undefinedCallee(name *syntax.Name) {
	if o.r.c.leavesLoop(name.Symbol) {
		o.observed.Used(*name, source.Span{})
	} else {
		_, rest := o.r.c.receiverOf(name)
		o.captured(rest)
	}
}

// captured resolves a name that a function wrongly takes from the code around it, since it is clear what is meant.
func (o *outline) captured(name syntax.Name) {
	if place := o.r.view.enclosing(name.Symbol); place.scope != nil {
		o.observed.Used(name, place.entry().value.at)
	}
}

func (o *outline) spelled(name syntax.Name, around source.Span) {
	d := Declaration{Name: name, Role: Lent, Whole: name.At, Scope: name.At, Owner: o.owner()}
	lent := around != source.Span{}
	if lent {
		d.Scope = around
	}
	if lent || o.observed.bound[name.At.Start] {
		o.declare(d)
	}
}

// unparsed resolves the names on the first line of a binding that has a syntax error, but for its own.
func (o *outline) unparsed(e *syntax.Bad) {
	c := o.r.c
	line, _, _ := strings.Cut(c.program.Files.File(e.At.Start).Slice(e.At), "\n")
	scanner := lexer.New(line, nil)
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		if t.Kind != lexer.Name || t.Start == 0 {
			continue
		}
		at := source.Span{Start: e.At.Start + source.Pos(t.Start), End: e.At.Start + source.Pos(t.End)}
		_, receivers := o.r.callee(&syntax.Call{Callee: syntax.Name{At: at, Symbol: c.symbols.Intern(scanner.Value(t))}})
		for _, receiver := range receivers {
			o.r.expr(receiver)
		}
	}
}

// stores goes by the text where the checker has not said.
func (o *outline) stores(b *syntax.Binding) bool {
	if at := b.Name.At.Start; o.observed.bound[at] || o.observed.stores[at] {
		return !o.observed.bound[at]
	}
	place := o.r.view.search(b.Name.Symbol, false)
	return !b.Colon && place.scope != nil && (place.scope == o.r.view.scope || o.looksLikePointer(o.r.bindingAt(place)))
}

func (o *outline) looksLikePointer(b *syntax.Binding) bool {
	if b == nil {
		return false
	}
	_, declared := b.Type.(*syntax.Pointer)
	call, isCall := b.Value.(*syntax.Call)
	return declared || isCall && strings.Contains(o.r.c.text(call.Callee.Symbol), ".alloc")
}

func (o *outline) bound(name syntax.Name, b *syntax.Binding, in *syntax.Block) {
	d := Declaration{Name: name, Whole: b.Span(), Owner: o.owner()}
	if b.Type != nil && o.r.c.kindOf(b.Type) != autoParam {
		d.Written = b.Type.Span()
	}
	if in != nil {
		d.Scope = source.Span{Start: b.End, End: in.At.End}
	}
	_, _, isFunction := b.Function()
	_, isStruct := b.Value.(*syntax.Struct)
	switch {
	case isFunction:
		d.Role = Function
	case isStruct:
		d.Role, d.Literal = Struct, true
	default:
		d.Literal = spellsItsValue(b.Value)
	}
	o.declare(d)
}

func spellsItsValue(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Aggregate:
		return !slices.ContainsFunc(e.Items, func(item syntax.Item) bool { return !spellsItsValue(item.Value) })
	case *syntax.Name, *syntax.Call, *syntax.If, *syntax.Block:
		return false
	}
	return true
}

func (o *outline) parameter(p syntax.Param, of *function) {
	written := p.Type.Span()
	if p.Pack && p.Name.Symbol != 0 {
		written.End = p.Name.At.Start
	}
	scope := source.Span{Start: p.Name.At.End, End: of.body.At.End}
	o.declare(Declaration{Name: p.Name, Role: Parameter, Whole: written.To(p.Name.At), Written: written, Scope: scope, Owner: o.owner()})
}

func (o *outline) member(b *syntax.Binding, of syntax.Name) {
	d := Declaration{Name: b.Name, Role: Member, Whole: b.Span(), Owner: of.At}
	if b.Type != nil {
		d.Written = b.Type.Span()
	}
	o.declare(d)
}
