package emit

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// structs is the structs that the output mentions. All are declared at the top level.
type structs struct {
	names    map[*types.Type]*name
	order    []*types.Type
	observed map[*types.Type]observation
	// zeroed holds the types that new memory has, and ranked the structs that decide what a union in it holds.
	zeroed, ranked map[*types.Type]bool
	// needStatics says that an initial value may be in a register, which has to come first.
	needStatics bool
}

// observation is how much of a type's naming the running program may see.
type observation uint8

const (
	byName observation = 1 + iota
	// withMembers takes in the types of a struct's members too.
	withMembers
)

// observe notes that a type's name has to come out the same, which costs its structs a longer declaration.
func (e *emitter) observe(t *types.Type, how observation) {
	if e.structs.observed[t] >= how {
		return
	}
	e.structs.observed[t] = how
	for _, part := range t.Parts() {
		e.observe(part, how)
	}
	if t.Kind() != types.KindStruct {
		return
	}
	for _, arg := range e.Program.Structs[t].Args {
		if arg.Type == types.Meta {
			e.observe(arg.Cells[0].Type(), byName)
		}
	}
	if how == withMembers {
		for _, field := range t.Fields() {
			e.observe(field.Type, how)
		}
	}
}

func (e *emitter) observeCall(n *core.Node) {
	if n.Op == core.UnionGet {
		// Its fault names what the union holds.
		e.observe(n.Args[0].Type, byName)
	}
	for _, arg := range n.Args {
		if n.Builtin.NamesTypes {
			e.observe(arg.Type, withMembers)
		}
		if n.Op == core.Native && arg.IsConst() && arg.Type == types.Meta && strings.HasPrefix(n.Builtin.Name, "type.member.") {
			e.observe(arg.Cells[0].Type(), withMembers)
		}
	}
}

func (e *emitter) structType(t *types.Type) syntax.Expr {
	if e.keepsMaker(t) {
		return e.libraryInstance(t)
	}
	s := &e.structs
	if s.names[t] == nil {
		s.names[t], s.order = e.added(identifier(e.structName(t), "Struct")), append(s.order, t)
	}
	return e.use(s.names[t])
}

// declareStructs gives the declarations, in source order.
func (e *emitter) declareStructs() []*syntax.Binding {
	s := &e.structs
	members := map[*types.Type]*syntax.Struct{}
	for i := 0; i < len(s.order); i++ {
		if e.Definitions != nil {
			// A client, or a generic function, may print its name.
			e.observe(s.order[i], byName)
		}
		members[s.order[i]] = e.members(s.order[i])
		for _, arg := range e.Program.Structs[s.order[i]].Args {
			if arg.Type == types.Meta && s.observed[s.order[i]] != 0 {
				e.typeExpr(arg.Cells[0].Type())
			}
		}
	}
	sharing := map[string]int{}
	for _, t := range s.order {
		sharing[t.String()]++
		if s.observed[t] != 0 && t.FirstName() != t.String() {
			e.names.inner[e.madeName(t)] = true
			e.names.inner[e.innerName(t)] = e.names.inner[e.innerName(t)] || e.Program.Structs[t].Maker != nil
		}
	}
	slices.SortStableFunc(s.order, func(a, b *types.Type) int {
		return cmp.Compare(e.Program.Structs[a].At.Start, e.Program.Structs[b].At.Start)
	})
	declarations, exact := make([]*syntax.Binding, len(s.order)), e.names.exactNames()
	for i, t := range s.order {
		n, value := s.names[t], syntax.Expr(members[t])
		// Even a library's struct gives way to a built-in that the output needs.
		n.exact = n.exact && !e.names.predeclared[n.wanted]
		if renamed := s.ranked[t] && t.FirstName() != t.String(); renamed || s.observed[t] != 0 && !n.exact {
			if !renamed && n.wanted == t.String() && sharing[n.wanted] == 1 && !exact[n.wanted] && e.names.isFree(n) {
				n.exact = true
			} else {
				value = e.namedStruct(t, members[t], n)
			}
		}
		declarations[i] = e.binding(n, e.bare("type"), value)
	}
	return declarations
}

func (e *emitter) members(t *types.Type) *syntax.Struct {
	structure := &syntax.Struct{}
	for i, field := range t.Fields() {
		member := &syntax.Binding{Name: *e.bare(field.Name), Type: e.typeInside(t, field.Type), Colon: true}
		// Folded code spells every member, so only a library's users need initial values.
		if initial := e.Program.Structs[t].Initial[i]; initial != nil && e.Definitions != nil {
			member.Value = e.initialValue(initial.Type, initial.Cells)
			e.structs.needStatics = e.structs.needStatics || !hasLiteral(initial.Type)
		}
		structure.Members = append(structure.Members, member)
	}
	return structure
}

// typeInside spells a type within the declaration of a struct, whose name may hide another type there.
func (e *emitter) typeInside(structure, t *types.Type) syntax.Expr {
	hidden := func(inner string) bool { return e.mentions(t, inner, structure) }
	if e.aliases.names[t] == nil && e.roomAfter(t, longestType) >= 0 && (hidden(e.innerName(structure)) || hidden(e.madeName(structure))) {
		e.declareAlias(t)
	}
	return e.typeExpr(t)
}

// innerName gives the name that a struct prints with, less any arguments.
func (e *emitter) innerName(t *types.Type) string {
	if maker := e.Program.Structs[t].Maker; maker != nil {
		return e.symbols.Text(maker.Name.Symbol)
	}
	return t.String()
}

// initialValue spells a collection as an aggregate, since only then does each value get one of its own.
func (e *emitter) initialValue(t *types.Type, cells []value.Cell) syntax.Expr {
	aggregate := &syntax.Aggregate{}
	switch static, _ := wholeStatic(t, cells); {
	case t.IsCollection() && (t.Kind() != types.KindMap || static.Len() == 0):
		for elem, item := range static.Elements() {
			aggregate.Items = append(aggregate.Items, syntax.Item{Value: e.initialValue(elem, item)})
		}
	case t.Kind() == types.KindStruct:
		for _, field := range t.Fields() {
			aggregate.Items = append(aggregate.Items, syntax.Item{Value: e.initialValue(field.Type, value.Member(field, cells))})
		}
	default:
		return e.spell(t, cells)
	}
	return e.aggregate(t, aggregate.Items)
}

// namedStruct declares a struct inside a block, where it can have the name that the program prints,
// although its register has another. For `List<i32>` that takes a type function named `List`.
func (e *emitter) namedStruct(t *types.Type, members *syntax.Struct, register *name) syntax.Expr {
	info, block := e.Program.Structs[t], &syntax.Block{Keyword: true}
	line := func(name string, declared, value syntax.Expr) *syntax.Binding {
		return &syntax.Binding{Name: *e.bare(name), Type: declared, Colon: declared != nil, Value: value}
	}
	inner, made := e.innerName(t), e.madeName(t)
	yield := func(made syntax.Expr) *syntax.Binding {
		if inner == "yield" {
			return line("_", nil, e.callBuiltin("yield.to", e.use(register), made))
		}
		return line("_", nil, e.callBuiltin("yield", made))
	}
	// Within the block the inner name would hide a declaration that a member needs.
	e.names.inner[inner], e.names.inner[made] = true, true
	if register.wanted == inner && e.names.library[inner] != register {
		register.wanted += "_type"
	}
	if info.Maker == nil && (!e.structs.ranked[t] || made == inner) {
		block.Bindings = []*syntax.Binding{line(inner, e.bare("type"), members), yield(e.bare(inner))}
		return block
	}
	signature, instance := &syntax.FuncType{Result: e.bare("type")}, &syntax.Instance{Func: e.bare(inner)}
	for _, arg := range info.Args {
		param, given := e.makerArgument(t, arg)
		signature.Params = append(signature.Params, syntax.Param{Type: param, Name: *e.bare("_")})
		instance.Args = append(instance.Args, given)
	}
	definition := line(made, nil, members)
	if made == "return" {
		// Outside a block of its own, it would hide the built-in.
		own := &syntax.Block{Keyword: true, Bindings: []*syntax.Binding{definition, line("_", nil, e.callBuiltin("yield", e.bare(made)))}}
		definition = line(unrankedName, nil, own)
	} else if made != unrankedName {
		// Without a type, it could be a store through a global.
		definition = line(made, e.bare("type"), members)
	}
	body := &syntax.Block{Bindings: []*syntax.Binding{definition, line("_", nil, e.callBuiltin("return", &definition.Name))}}
	block.Bindings = []*syntax.Binding{line(inner, signature, body), yield(instance)}
	return block
}

// makerArgument gives a parameter and an argument that show in a struct's name as the original did.
func (e *emitter) makerArgument(structure *types.Type, arg *core.Node) (param, given syntax.Expr) {
	switch t := arg.Type; {
	case t == types.Identifier:
		return e.predeclared(t.String()), e.bare(e.nameOf(arg))
	case t == types.Meta:
		e.observe(arg.Cells[0].Type(), byName)
		return e.typeExpr(t), e.typeInside(structure, arg.Cells[0].Type())
	case t.IsNumber() || t == types.Bool || t == types.String:
		return e.typeInside(structure, t), e.spell(t, arg.Cells)
	}
	// Any other value shows as an ellipsis, so any other value will do.
	return e.typeInside(structure, types.Rune), &syntax.Literal{Text: "0"}
}
