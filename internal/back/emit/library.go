package emit

import (
	"strings"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// libraryName is a top-level name that a library keeps.
type libraryName struct {
	core.Definition
	name *name
	// declares says that a function, a struct or a piece of static data is declared under this name.
	declares bool
}

// joinFiles changes a library's text, in place, so that what it keeps of several files can stand in one.
func (e *emitter) joinFiles() (refusal *diag.Diagnostic) {
	if e.Definitions == nil {
		return nil
	}
	for _, rename := range e.Program.Library.Renames {
		rename.Name.Symbol = rename.To
	}
	for _, binding := range e.Program.Library.Registers {
		binding.Colon = true
	}
	return e.Program.Library.Refusal
}

// claimDefinitions gives a library's names first choice, and to what they stand for if that has no name yet.
func (e *emitter) claimDefinitions() []libraryName {
	var library []libraryName
	e.libraryStatics, e.keptAsWritten, e.libraryConstants = map[value.Static]*name{}, map[*syntax.Binding]bool{}, map[string]*name{}
	e.hidesBuiltin = map[string]bool{}
	e.findMentions()
	for _, definition := range e.Definitions {
		text := e.symbols.Text(definition.Binding.Name.Symbol)
		if e.wasAdded(definition) && !e.names.mentioned[text] {
			continue
		}
		entry := libraryName{Definition: definition, name: e.names.declare(text)}
		signature, _, isFunction := definition.Binding.Function()
		e.names.library[text], e.hidesBuiltin[text] = entry.name, !isFunction || !signature.Modifiers.Has(syntax.Intrinsic)
		if definition.Value == nil {
			entry.name.exact, e.keptAsWritten[definition.Binding] = true, true
		}
		library = append(library, entry)
	}
	for _, onlyOwnName := range [...]bool{true, false} {
		for i, entry := range library {
			// A function's `_` could hide a numbered name, so that is declared only if `=` has to store through it.
			number, numbered := entry.Binding.Name.Symbol.Number()
			if numbered && entry.Global {
				e.firstFreeNumber = max(e.firstFreeNumber, number+1)
			}
			if entry.Value != nil && entry.Value.IsConst() && (!numbered || entry.Global) && !entry.declares {
				library[i].declares = e.claimFor(entry, onlyOwnName)
			}
		}
	}
	return library
}

// wasAdded reports whether an earlier fold may have made a definition. None makes a generic function.
func (e *emitter) wasAdded(definition core.Definition) bool {
	_, _, isFunction := definition.Binding.Function()
	return strings.HasPrefix(e.symbols.Text(definition.Binding.Name.Symbol), core.HelperPrefix) && (definition.Value != nil || !isFunction)
}

// findMentions notes the names in the definitions that stay as they are written, whose meaning must not change.
func (e *emitter) findMentions() {
	mention := func(symbol syntax.Symbol) {
		text := e.symbols.Text(symbol)
		receiver, callee, _ := strings.Cut(text, ".")
		e.names.mentioned[text], e.names.mentioned[receiver], e.names.mentioned[callee] = true, true, true
	}
	visit := func(expr syntax.Expr) {
		switch expr := expr.(type) {
		case *syntax.Name:
			mention(expr.Symbol)
		case *syntax.Block:
			for _, b := range expr.Bindings {
				mention(b.Name.Symbol)
			}
		}
	}
	for _, definition := range e.Definitions {
		if definition.Value == nil && !e.wasAdded(definition) {
			syntax.Inspect(definition.Binding.Type, visit)
			syntax.Inspect(definition.Binding.Value, visit)
		}
	}
}

func (e *emitter) claimFor(entry libraryName, onlyOwnName bool) bool {
	n, own := entry.Value, entry.name
	if n.Type.Kind() == types.KindFunc && n.Cells[0].Word != 0 {
		f := e.Program.FuncOf(n.Cells[0])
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
		return e.claimAlias(t, own)
	} else if static, ok := wholeStatic(n.Type, n.Cells); ok && e.libraryStatics[static] == nil {
		// Only a name that is bound to `data.alloc` itself is stored through by `=`.
		if _, isLiteral := static.Literal(); !isLiteral && (static.Global() == nil || entry.Global) {
			e.libraryStatics[static] = own
			return true
		}
	}
	return false
}

// helper declares a top-level name that the source doesn't have.
func (e *emitter) helper(wanted string) *name {
	return e.added(identifier(strings.TrimPrefix(wanted, core.HelperPrefix), "data"))
}

// added declares a name. In a library it has the prefix, so that it hides nothing from generic functions or clients.
func (e *emitter) added(wanted string) *name {
	if e.Definitions != nil {
		wanted = helperName(wanted)
	}
	return e.names.declare(wanted)
}

func helperName(wanted string) string {
	if strings.HasPrefix(wanted, core.HelperPrefix) {
		return wanted
	}
	return core.HelperPrefix + identifier(wanted, "value")
}

// claim gives the name under which static data is declared.
func (e *emitter) claim(static value.Static, wanted string) *name {
	if own := e.libraryStatics[static]; own != nil {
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
			if n.Type == types.Meta {
				// A client, or a generic function, may allocate it.
				e.noteZeroed(n.Cells[0].Type())
			}
			key := e.constantKey(entry.name.wanted, n)
			top.constants[key] = entry.name
			if !strings.HasPrefix(entry.name.wanted, "%") {
				e.libraryConstants[key] = entry.name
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
		case entry.declares && n.Type == types.Meta && e.hasAlias(n.Cells[0].Type()):
			e.typeExpr(n.Cells[0].Type())
		case entry.declares:
			e.declarationOf(n.Type, n.Cells, "")
		case standsFirst(n.Type, n.Cells) && !strings.HasPrefix(entry.name.wanted, "%"):
			first := e.longConstant(n, func() *name { return entry.name })
			if first != entry.name {
				e.bind(entry.name, e.declaredType(n.Type), e.use(first))
			}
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
