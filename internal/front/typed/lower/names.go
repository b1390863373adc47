package lower

import (
	"slices"
	"strconv"
	"strings"

	"doir/internal/front/builtin"
	"doir/internal/front/lexer"
	"doir/internal/front/syntax"
	"doir/internal/front/typed/tree"
	"doir/internal/rt/types"
)

// names hands out the names of the top level. Registers need no such care: each is a fresh symbol.
type names struct {
	symbols   *syntax.Symbols
	taken     map[string]bool
	suffixes  map[string]int
	spellings map[*tree.Type]string
}

func newNames(prelude *syntax.File) names {
	ns := names{symbols: prelude.Symbols, taken: map[string]bool{}, suffixes: map[string]int{}}
	for _, name := range []string{entryPoint, "list", "map", "set", "stdout", "stderr", "inf", "nan"} {
		ns.taken[name] = true
	}
	for _, binding := range prelude.Bindings {
		ns.taken[ns.symbols.Text(binding.Name.Symbol)] = true
	}
	return ns
}

const entryPoint = "main"

// claim gives a top-level name that hides nothing: the wanted one if it can, and else that with a number.
func (ns *names) claim(wanted string) string {
	name := unreserved(wanted)
	for ns.taken[name] || isReservedBuiltin(name) || types.Named(name) != nil {
		ns.suffixes[wanted]++
		name = wanted + "_" + strconv.Itoa(ns.suffixes[wanted]+1)
	}
	ns.taken[name] = true
	return name
}

// isReservedBuiltin leaves out the newer built-ins, such as `truncate`. Lowered code can do without
// them, and a function with such a name must keep it, since hosts and clients call it by that.
func isReservedBuiltin(name string) bool {
	b := builtin.Lookup(name)
	return b != nil && !b.GivesWay
}

// unreserved changes a name that DOIR would read as something else, such as `type` or `_`.
func unreserved(name string) string {
	scanner := lexer.New(name, nil)
	if name == "_" || scanner.Next().Kind != lexer.Name {
		return name + "_"
	}
	return name
}

// nameDeclarations gives the program's own names first choice.
func (l *lowerer) nameDeclarations() {
	for _, f := range l.program.Funcs {
		if f == l.program.Main {
			l.functionNames[f] = entryPoint
		} else if f.Kind == tree.Declared {
			l.functionNames[f] = l.names.claim(f.Name)
		}
	}
	structs := l.program.Structs
	for _, s := range slices.Concat(structs[tree.ErrorKinds:], structs[:tree.ErrorKinds]) {
		l.layouts.structNames[s] = l.names.claim(s.Name)
	}
	for _, f := range l.program.Funcs {
		switch f.Kind {
		case tree.Method:
			l.functionNames[f] = l.names.claim(l.layouts.structNames[f.Receiver] + "." + unreserved(f.Name))
		case tree.Literal:
			l.functionNames[f] = l.names.claim(f.Name + "_literal")
		case tree.Wrapper:
			l.functionNames[f] = l.names.claim(f.Name)
		}
	}
}

// memberName gives a field's name in DOIR.
func memberName(field *tree.Field) string {
	name := unreserved(field.Name)
	for name != field.Name && slices.ContainsFunc(field.Owner.Fields, func(other *tree.Field) bool { return other.Name == name }) {
		name += "_"
	}
	return name
}

func itemName(index int) string { return "item_" + strconv.Itoa(index) }

var signsAsWords = strings.NewReplacer("?", " or nil", "|", "or")

// spell gives a type as part of a name: `map[string, int?]` is `map_string_int_or_nil`.
func (l *lowerer) spell(t *tree.Type) string {
	return tree.Remember(&l.names.spellings, t, func() string { return spelling(t) })
}

func spelling(t *tree.Type) string {
	const longest = 48
	text := signsAsWords.Replace(t.String())
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,()[]", r) })
	if t.Kind == tree.KindTuple {
		words = slices.Insert(words, 0, "tuple")
	}
	name := words[0]
	for _, word := range words[1:] {
		if len(name)+len(word) >= longest {
			return name + "_etc"
		}
		name += "_" + word
	}
	return name
}
