package emit

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// noteGivenNames finds the names that the program has for types. A union goes by its first. Any other type
// with several is spelled out, since `Row` and `Stack` may both be `list<int>` and mean different things.
func (e *emitter) noteGivenNames() {
	given, bySpelling := map[*types.Type]string{}, map[string]string{}
	var named []*types.Type
	for _, entry := range e.Program.TypeNames {
		if !entry.Value.IsConst() {
			continue
		}
		t, text := entry.Value.Cells[0].Type(), e.symbols.Text(entry.Name)
		switch first, seen := given[t]; {
		case !e.takesName(t, text):
		case !seen:
			given[t], named = text, append(named, t)
		case first != text && t.Kind() != types.KindUnion:
			given[t] = ""
		}
	}
	for _, t := range named {
		bySpelling[t.String()] = cmp.Or(bySpelling[t.String()], strings.TrimPrefix(given[t], core.HelperPrefix))
	}
	unions := slices.DeleteFunc(named, func(t *types.Type) bool { return t.Kind() != types.KindUnion })
	var pairs []string
	for _, t := range unions {
		// Only a whole operand is replaced: `i64 | string` is also how a wider union may start.
		text, name := t.String(), bySpelling[t.String()]
		pairs = append(pairs, "("+text+")", name, "<"+text+">", "<"+name+">", ", "+text+">", ", "+name+">", "<"+text+",", "<"+name+",")
	}
	if len(pairs) > 0 {
		e.aliases.unions = strings.NewReplacer(pairs...)
	}
	e.aliases.given, e.aliases.bySpelling, e.aliases.claimed = given, bySpelling, map[*types.Type]*name{}
}

// takesName reports whether a type is made of parts, and so has no name of its own to prefer.
func (e *emitter) takesName(t *types.Type, text string) bool {
	if info := e.Program.Structs[t]; info != nil {
		return info.Maker != nil && !strings.HasPrefix(text, core.HelperPrefix)
	}
	return len(t.Parts()) > 0
}

// hasAlias reports whether a type is written as a name that is declared for it. A struct has a declaration of its own.
func (e *emitter) hasAlias(t *types.Type) bool {
	return e.aliases.names[t] != nil || e.aliases.given[t] != "" && t.Kind() != types.KindStruct
}

// claimAlias lets a library's name for a type be the one that its code uses.
func (e *emitter) claimAlias(t *types.Type, own *name) bool {
	if t.Kind() == types.KindStruct || e.aliases.given[t] != own.wanted || e.aliases.claimed[t] != nil {
		return false
	}
	for structure := range e.Program.Structs {
		// That struct's declaration may hide the name from its members.
		if e.innerName(structure) == own.wanted || structure.FirstName() == own.wanted {
			e.aliases.given[t] = ""
			return false
		}
	}
	e.aliases.claimed[t] = own
	return true
}

// structName gives what a struct's declaration would like to be called.
func (e *emitter) structName(t *types.Type) string {
	if given := e.aliases.given[t]; given != "" && e.Definitions == nil {
		return given
	}
	text := strings.TrimPrefix(t.String(), core.HelperPrefix)
	for _, arg := range e.Program.Structs[t].Args {
		if arg.Type == types.Meta && e.aliases.given[arg.Cells[0].Type()] != "" {
			spelled := arg.Cells[0].Type().String()
			text = strings.Replace(text, spelled, e.byGivenName(spelled), 1)
		}
	}
	return text
}

// byGivenName gives the program's name for the type that some text spells, or else that text with the names of the unions in it.
func (e *emitter) byGivenName(spelled string) string {
	if given := e.aliases.bySpelling[spelled]; given != "" {
		return given
	}
	if e.aliases.unions == nil {
		return spelled
	}
	return e.aliases.unions.Replace(spelled)
}
