package check

import (
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
)

// surveyor goes over the whole text once, for an Observer, after the checker. It declares each definition, and resolves
// by scope alone the names that the checker may not have come to: those of a generic function that is
// never specialised, a block that never runs, or the rest of a call that has an error.
type surveyor struct {
	c    *checker
	view view
	// owner is the name of the function that is being surveyed.
	owner source.Span
	// labels are the bindings whose values are being surveyed, outermost first.
	labels []syntax.Name
	// functions, identifiers and pointers tell what the text shows of each definition.
	functions             map[source.Span]*syntax.FuncType
	identifiers, pointers map[source.Span]bool
}

func (c *checker) survey() {
	s := &surveyor{c: c, functions: map[source.Span]*syntax.FuncType{}, identifiers: map[source.Span]bool{}, pointers: map[source.Span]bool{}}
	for _, b := range c.top.bindings {
		s.note(b)
	}
	for i, b := range c.top.bindings {
		s.view = view{c.top.scope, c.top.items[i].visible}
		s.binding(b, source.Span{})
	}
}

func (s *surveyor) note(b *syntax.Binding) {
	if signature, _, ok := b.Function(); ok {
		s.functions[b.Name.At] = signature
	} else if call, ok := b.Value.(*syntax.Call); ok && strings.Contains(s.c.text(call.Callee.Symbol), ".alloc") {
		s.pointers[b.Name.At] = true
	} else {
		s.noteType(b.Name, b.Type)
	}
}

func (s *surveyor) noteType(name syntax.Name, written syntax.Expr) {
	if _, ok := written.(*syntax.Pointer); ok {
		s.pointers[name.At] = true
	} else if isWord(written, s.c.words.identifier) {
		s.identifiers[name.At] = true
	}
}

func (s *surveyor) declare(d Declaration) {
	if d.Name.Symbol != 0 {
		s.c.observed.Declared(d)
	}
}

func (s *surveyor) enter(name syntax.Name) {
	s.view = s.view.with(name.Symbol, local.placed(name.At), false)
}

// resolve gives a name's definition, which is zero if it is predeclared.
func (s *surveyor) resolve(symbol syntax.Symbol) (definition source.Span, ok bool) {
	if place := s.view.search(symbol, false); place.scope != nil {
		return place.entry().value.at, true
	}
	if !s.c.predeclaredName(symbol).bad() {
		return source.Span{}, true
	}
	if i := s.c.top.whole().find(symbol); i >= 0 {
		return s.c.top.scope.entries[i].value.at, true
	}
	return source.Span{}, false
}

func (s *surveyor) use(name syntax.Name) bool {
	definition, ok := s.resolve(name.Symbol)
	if ok {
		s.c.observed.Used(name, definition)
	}
	return ok
}

// stores reports whether a binding stores through a pointer. Where the checker has not said, the text has to.
func (s *surveyor) stores(b *syntax.Binding) bool {
	if at := b.Name.At.Start; s.c.observed.bound[at] || s.c.observed.stores[at] {
		return !s.c.observed.bound[at]
	}
	place := s.view.search(b.Name.Symbol, false)
	return !b.Colon && place.scope != nil && (place.scope == s.view.scope || s.pointers[place.entry().value.at])
}

// binding surveys a binding of a block, or of the top level if the block's span is zero.
func (s *surveyor) binding(b *syntax.Binding, block source.Span) {
	if s.stores(b) {
		s.use(b.Name)
		s.exprs(b.Type, b.Value)
		return
	}
	s.note(b)
	symbol, _ := s.view.target(b)
	d := Declaration{Name: syntax.Name{At: b.Name.At, Symbol: symbol}, Whole: b.Span(), Owner: s.owner}
	if b.Type != nil && !isWord(b.Type, s.c.words.auto) {
		d.Written = b.Type.Span()
	}
	if block != (source.Span{}) {
		d.Scope = source.Span{Start: b.End, End: block.End}
	}
	if signature, body, ok := b.Function(); ok {
		d.Role = Function
		s.declare(d)
		s.function(d.Name, signature, body)
	} else if structure, ok := b.Value.(*syntax.Struct); ok {
		d.Role, d.Literal = Struct, true
		s.declare(d)
		s.expr(b.Type)
		s.members(structure, d.Name)
	} else {
		d.Literal = spellsItsValue(b.Value)
		s.declare(d)
		s.labels = append(s.labels, d.Name)
		s.expr(b.Type)
		if !s.identifiers[b.Name.At] || !s.bare(b.Value, nil) {
			s.expr(b.Value)
		}
		s.labels = s.labels[:len(s.labels)-1]
	}
	if block != (source.Span{}) && symbol != 0 {
		s.enter(d.Name)
	}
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

func (s *surveyor) function(name syntax.Name, signature *syntax.FuncType, body *syntax.Block) {
	here, owner, labels := s.view, s.owner, s.labels
	if s.owner, s.labels = name.At, nil; here.scope == s.c.top.scope {
		s.view = s.c.top.whole()
	}
	s.view = s.view.child()
	s.enter(name)
	s.view = s.view.child()
	for _, p := range signature.Params {
		s.expr(p.Type)
		s.noteType(p.Name, p.Type)
		p.Name.Symbol, _ = s.view.target(&syntax.Binding{Name: p.Name})
		written := p.Type.Span()
		if p.Pack && p.Name.Symbol != 0 {
			written.End = p.Name.At.Start
		}
		scope := source.Span{Start: p.Name.At.End, End: body.At.End}
		s.declare(Declaration{Name: p.Name, Role: Parameter, Whole: written.To(p.Name.At), Written: written, Scope: scope, Owner: s.owner})
		s.enter(p.Name)
	}
	s.expr(signature.Result)
	for _, b := range body.Bindings {
		s.binding(b, body.At)
	}
	s.view, s.owner, s.labels = here, owner, labels
}

func (s *surveyor) members(e *syntax.Struct, own syntax.Name) {
	here := s.view
	s.view = here.child()
	s.enter(own)
	for _, member := range e.Members {
		d := Declaration{Name: member.Name, Role: Member, Whole: member.Span(), Owner: own.At}
		if member.Type != nil {
			d.Written = member.Type.Span()
		}
		s.declare(d)
		s.exprs(member.Type, member.Value)
	}
	s.view = here
}

func (s *surveyor) exprs(list ...syntax.Expr) {
	for _, e := range list {
		s.expr(e)
	}
}

func (s *surveyor) expr(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Name:
		if !s.c.observed.bound[e.At.Start] || !s.bare(e, nil) {
			s.use(*e)
		}
	case *syntax.Bad:
		s.unparsed(e)
	case *syntax.Block:
		s.block(e, nil)
	case *syntax.Call:
		s.call(e)
	case *syntax.Struct:
		s.members(e, syntax.Name{})
	default:
		syntax.EachPart(e, s.expr)
	}
}

// unparsed resolves the names on the first line of a binding that has a syntax error, but for its own.
func (s *surveyor) unparsed(e *syntax.Bad) {
	line, _, _ := strings.Cut(s.c.program.Files.File(e.At.Start).Slice(e.At), "\n")
	scanner := lexer.New(line, nil)
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		if t.Kind == lexer.Name && t.Start > 0 {
			at := source.Span{Start: e.At.Start + source.Pos(t.Start), End: e.At.Start + source.Pos(t.End)}
			name := syntax.Name{At: at, Symbol: s.c.symbols.Intern(scanner.Value(t))}
			_, receivers := s.callee(&syntax.Call{Callee: name})
			s.exprs(receivers...)
		}
	}
}

func (s *surveyor) block(e *syntax.Block, lent []syntax.Name) {
	if e == nil {
		return
	}
	here := s.view
	s.view = here.child()
	for _, name := range lent {
		s.enter(name)
	}
	s.view = s.view.child()
	for _, b := range e.Bindings {
		s.binding(b, e.At)
	}
	s.view = here
}
