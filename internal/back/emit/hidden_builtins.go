package emit

import (
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// rivalOf gives the name of the function that a call of a built-in could be taken for: `call` for `return.call`. Most have none.
func rivalOf(name string) string {
	if _, rest, dotted := strings.Cut(name, "."); dotted {
		if b := builtin.Lookup(name); b != nil && b.GivesWay {
			return rest
		}
	}
	return ""
}

func isRival(name string) bool {
	return name != "" && slices.ContainsFunc(builtin.All(), func(b *core.Builtin) bool { return b.GivesWay && rivalOf(b.Name) == name })
}

func isCallable(t *types.Type) bool {
	return t.Kind() == types.KindFunc || t.Kind() == types.KindPointer && t.Elem().Kind() == types.KindFunc
}

// builtinAlias gives another name for a built-in that one of a library's names hides. Expanded loops and
// implicit loads need built-ins that the source never names. An `intrinsic` in a block of its own reaches one.
func (e *emitter) builtinAlias(builtin string) *name {
	if alias := e.aliases.builtins[builtin]; alias != nil {
		return alias
	}
	alias := e.helper(builtin)
	e.aliases.builtins[builtin] = alias
	anything := syntax.Param{Type: e.bare("auto"), Name: *e.bare("args"), Pack: true}
	signature := &syntax.FuncType{Result: e.bare("auto"), Params: []syntax.Param{anything}, Modifiers: syntax.Intrinsic}
	intrinsic := &syntax.Binding{Name: *e.bare(builtin), Type: signature, Colon: true, Value: &syntax.Block{}}
	yield := &syntax.Call{Callee: *e.bare(builtin), Args: []syntax.Expr{e.bare(builtin)}}
	if builtin != "yield" {
		yield = e.callBuiltin("yield", yield.Args...)
	}
	block := &syntax.Block{Keyword: true, Bindings: []*syntax.Binding{intrinsic, e.binding(nil, nil, yield)}}
	e.aliases.constants = append(e.aliases.constants, e.binding(alias, nil, block))
	return alias
}

// refuseHiddenType refuses a library whose name hides a built-in type or constant that the output needs,
// if code that stays as it is written keeps that name from giving way. No alias reaches those.
func (e *emitter) refuseHiddenType(library []libraryName) *diag.Diagnostic {
	for _, entry := range library {
		text := entry.name.wanted
		if e.hidesBuiltin[text] && e.names.predeclared[text] && (entry.Value == nil || e.names.mentioned[text]) {
			return &diag.Diagnostic{
				At:      entry.Binding.Name.At,
				Message: fmt.Sprintf("cannot fold this library: its `%s` hides the built-in one, which the folded text needs", text),
				Help:    "give it another name",
			}
		}
	}
	return nil
}
