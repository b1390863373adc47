package emit

import (
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/syntax"
	"doir/internal/types"
	"doir/internal/value"
)

// libraryName is a top-level name that a library keeps.
type libraryName struct {
	core.Definition
	name *name
	// declares says that a function, a struct or a piece of static data is declared under this name.
	declares bool
}

// helperPrefix starts the top-level names that a library gains by being folded. Folding again doesn't keep
// them for their own sake, or each round would add more.
const helperPrefix = "%aux_"

// claimDefinitions gives a library's names first choice, and to what they stand for if that has no name yet.
func (e *emitter) claimDefinitions() []libraryName {
	var library []libraryName
	e.claimed, e.kept, e.shared = map[value.Static]*name{}, map[*syntax.Binding]bool{}, map[string]*name{}
	for _, definition := range e.Definitions {
		text := e.symbols.Text(definition.Binding.Name.Symbol)
		if strings.HasPrefix(text, helperPrefix) {
			continue
		}
		entry := libraryName{Definition: definition, name: e.names.declare(text)}
		if definition.Value == nil {
			entry.name.exact, e.kept[definition.Binding] = true, true
		}
		library = append(library, entry)
	}
	for _, onlyOwnName := range [...]bool{true, false} {
		for i, entry := range library {
			// A function's `_` could hide a numbered name.
			if _, numbered := entry.Binding.Name.Symbol.Number(); entry.Value != nil && entry.Value.IsConst() && !numbered && !entry.declares {
				library[i].declares = e.claimFor(entry.Value, entry.name, onlyOwnName)
			}
		}
	}
	return library
}

func (e *emitter) claimFor(n *core.Node, own *name, onlyOwnName bool) bool {
	if n.Type.Kind() == types.KindFunc && n.Cells[0].Word != 0 {
		f := e.Program.Func(int(n.Cells[0].Word) - 1)
		if (f.Name == own.wanted || !onlyOwnName && !f.Modifiers.Has(syntax.Intrinsic)) && e.functions[f] == nil {
			e.functions[f] = own
			return true
		}
	} else if n.Type == types.Meta {
		t, s := n.Cells[0].Type(), &e.structs
		if t.Kind() == types.KindStruct && t != types.Fault && (t.String() == own.wanted || !onlyOwnName) && s.names[t] == nil && !e.keepsMaker(t) {
			s.names[t], s.order, own.exact = own, append(s.order, t), onlyOwnName
			return true
		}
	} else if static, ok := wholeStatic(n.Type, n.Cells); ok && e.claimed[static] == nil {
		if _, isLiteral := static.Literal(); !isLiteral {
			e.claimed[static] = own
			return true
		}
	}
	return false
}

// helper declares a top-level name that the source doesn't have.
func (e *emitter) helper(wanted string) *name {
	if wanted = strings.TrimPrefix(wanted, helperPrefix); e.Definitions != nil {
		return e.names.declare(helperPrefix + identifier(wanted, "data"))
	}
	return e.names.declare(identifier(wanted, "data"))
}

// claim gives the name under which static data is declared.
func (e *emitter) claim(static value.Static, wanted string) *name {
	if own := e.claimed[static]; own != nil {
		return own
	}
	return e.register(wanted)
}

// definitions writes a library's constants, and gives its generic functions, which stay as they are written.
func (e *emitter) definitions(library []libraryName, top *writer) []placed {
	var generics []placed
	for i, entry := range library {
		n := entry.Value
		if n != nil && n.IsConst() {
			key := e.constantKey(entry.name.wanted, n)
			if top.constants[key] = entry.name; !strings.HasPrefix(entry.name.wanted, "%") {
				e.shared[key] = entry.name
			}
		}
		switch {
		case n == nil:
			if _, _, isFunction := entry.Binding.Function(); isFunction {
				generics = append(generics, placed{entry.Binding.Name.At.Start, entry.Binding})
			}
		case !n.IsConst():
			if p := &top.plans[n.ID]; p.name == nil && n.Type != types.Void {
				p.name, library[i].declares = entry.name, true
				p.uses++
			}
		case entry.declares:
			e.declarationOf(n.Type, n.Cells, "")
		case n.Type == types.Meta:
			e.bind(entry.name, e.bare("type"), e.typeExpr(n.Cells[0].Type()))
		default:
			declared, value := e.definition(n.Type, n.Cells)
			e.explainConstant(e.bind(entry.name, declared, value), n)
		}
	}
	return generics
}

// trailingDefinitions writes the names that may refer to the top level's run-time registers.
func (e *emitter) trailingDefinitions(library []libraryName) {
	for _, entry := range library {
		_, _, isFunction := entry.Binding.Function()
		if n := entry.Value; n == nil && !isFunction {
			e.here.bindings = append(e.here.bindings, entry.Binding)
		} else if n != nil && !n.IsConst() && !entry.declares {
			e.bind(entry.name, nil, e.operand(n))
		}
	}
}

// keepsMaker reports whether the library keeps the type function that made a struct, and `--strict` accepts that.
func (e *emitter) keepsMaker(t *types.Type) bool {
	info := e.Program.Structs[t]
	if !e.kept[info.Maker] || hasUntypedConstant(info.Maker.Value) {
		return false
	}
	signature, _, _ := info.Maker.Function()
	return !slices.ContainsFunc(signature.Params, func(p syntax.Param) bool { return p.Implicit }) &&
		!slices.ContainsFunc(info.Args, func(arg *core.Node) bool { return arg.Type != types.Meta && arg.Type != types.I64 })
}

// libraryInstance spells a struct whose maker is kept, as in `List<i32>`.
func (e *emitter) libraryInstance(t *types.Type) syntax.Expr {
	info := e.Program.Structs[t]
	instance := &syntax.Instance{Func: e.predeclared(e.symbols.Text(info.Maker.Name.Symbol))}
	for _, arg := range info.Args {
		_, given := e.makerArgument(t, arg)
		instance.Args = append(instance.Args, given)
	}
	return instance
}

func hasUntypedConstant(e syntax.Expr) bool {
	found := false
	syntax.EachBinding(e, func(b *syntax.Binding) {
		_, isLiteral := b.Value.(*syntax.Literal)
		found = found || isLiteral && b.Type == nil
	})
	return found
}
