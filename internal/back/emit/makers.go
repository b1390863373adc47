package emit

import (
	"slices"

	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// keepsMaker reports whether a struct is spelled as a call of the library's own type function.
// Only then is it the type that the library's generic functions and its clients mean by that call.
func (e *emitter) keepsMaker(t *types.Type) bool {
	info := e.Program.Structs[t]
	if !e.keptAsWritten[info.Maker] {
		return false
	}
	signature, _, _ := info.Maker.Function()
	hasParamOf := func(typeName syntax.Symbol) bool {
		return slices.ContainsFunc(signature.Params, func(p syntax.Param) bool {
			name, ok := p.Type.(*syntax.Name)
			return ok && name.Symbol == typeName
		})
	}
	notDeduced := func(p syntax.Param) bool { return p.Implicit && !hasParamOf(p.Name.Symbol) }
	hasNoSpelling := func(arg *core.Node) bool {
		if arg.Type == types.Identifier {
			text := e.nameOf(arg)
			return !isName(text) || e.names.library[text] == nil && !hasParamOf(e.symbols.Intern(types.Identifier.String()))
		}
		return arg.Type != types.Meta && arg.Type.Kind() != types.KindFunc && !hasLiteral(arg.Type)
	}
	return !slices.ContainsFunc(signature.Params, notDeduced) && !slices.ContainsFunc(info.Args, hasNoSpelling)
}

func hasLiteral(t *types.Type) bool {
	return t.IsNumber() || t == types.Bool || t == types.String || t == types.Rune
}

// libraryInstance spells a struct whose maker is kept, as in `List<i32>`.
func (e *emitter) libraryInstance(t *types.Type) syntax.Expr {
	info := e.Program.Structs[t]
	instance := &syntax.Instance{Func: e.use(e.names.library[e.innerName(t)])}
	for _, arg := range info.Args {
		instance.Args = append(instance.Args, e.instanceArgument(arg))
	}
	return instance
}

func (e *emitter) instanceArgument(arg *core.Node) syntax.Expr {
	switch t := arg.Type; {
	case t == types.Identifier:
		if own := e.names.library[e.nameOf(arg)]; own != nil {
			e.use(own)
		}
		return e.bare(e.nameOf(arg))
	case t == types.Meta:
		return e.typeValue(arg.Cells[0].Type())
	case t.Kind() == types.KindFunc && arg.Cells[0].Word != 0:
		return e.use(e.declarationOf(t, arg.Cells, ""))
	case t == types.I64 || t == types.Bool || t == types.String:
		return e.spell(t, arg.Cells)
	}
	// A literal would have its default type, where the parameter is `auto`.
	key := e.constantKey("", arg)
	if e.aliases.arguments[key] == nil {
		e.within(e.statics.section, func() {
			e.aliases.arguments[key] = e.helper("argument")
			declaration := e.binding(e.aliases.arguments[key], e.declaredType(arg.Type), e.spell(arg.Type, arg.Cells))
			e.aliases.constants = append(e.aliases.constants, declaration)
		})
	}
	return e.use(e.aliases.arguments[key])
}
