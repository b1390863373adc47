package analysis

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/tree"
	"doir/internal/load"
)

// typedIndexer makes the index of a file in the typed language.
type typedIndexer struct {
	text
	index   *Index
	symbols map[tree.Symbol]*Symbol
	structs map[*tree.Type]*Symbol
}

func indexTyped(loaded *load.Result, heard *record, folded folding) *Index {
	program := loaded.Typed
	x := &typedIndexer{text{loaded.Source}, &Index{owners: map[int]*Symbol{}}, map[tree.Symbol]*Symbol{}, map[*tree.Type]*Symbol{}}
	for b := range tree.Builtins {
		x.symbols[b] = typedBuiltin(b)
		x.index.predeclared = append(x.index.predeclared, x.symbols[b])
	}
	x.declareTypes(program)
	scanned := scan.File(program.File)
	for _, f := range program.Funcs {
		x.declareFunction(f, scanned.Tokens)
	}
	x.describeValues(loaded, heard, folded)
	for _, u := range program.Uses {
		if symbol := x.symbols[u.Symbol]; symbol != nil {
			x.index.Mentions = append(x.index.Mentions, Mention{x.rangeOf(u.At), symbol})
			if owner := x.structs[u.Type]; owner != nil {
				x.index.owners[x.rangeOf(u.At).End] = owner
			} else if symbol.Kind == Type {
				x.index.owners[x.rangeOf(u.At).End] = symbol
			}
		}
	}
	slices.SortFunc(x.index.Outline, func(a, b *Symbol) int { return cmp.Compare(a.At.Start, b.At.Start) })
	x.index.Tokens = typedTokens(x.text, scanned, x.index.Mentions)
	return x.index
}

func (x *typedIndexer) declare(declared tree.Symbol, kind Kind, whole source.Span, spelling string) *Symbol {
	d := declared.Declared()
	symbol := &Symbol{Name: d.Name, Kind: kind, At: x.rangeOf(d.NameAt), Type: spelling}
	if symbol.At != (Range{}) {
		symbol.Whole = x.rangeOf(whole)
		x.index.Mentions = append(x.index.Mentions, Mention{symbol.At, symbol})
	}
	x.symbols[declared] = symbol
	return symbol
}

func (x *typedIndexer) addGlobal(symbol *Symbol) {
	switch {
	case symbol.Name == "":
	case symbol.At == Range{}:
		x.index.predeclared = append(x.index.predeclared, symbol)
	default:
		x.index.Outline = append(x.index.Outline, symbol)
		x.index.scoped = append(x.index.scoped, scoped{symbol: symbol, within: Range{0, len(x.Text)}, global: true})
	}
}

func (x *typedIndexer) declareTypes(program *tree.Program) {
	for _, s := range program.Structs {
		symbol := x.declare(s, Type, s.At, "struct")
		x.structs[s.Type] = symbol
		for _, field := range s.Fields {
			symbol.Children = append(symbol.Children, x.declare(field, Member, field.NameAt, spell(field.Type)))
		}
		x.addGlobal(symbol)
	}
	for _, i := range program.Interfaces {
		x.addGlobal(x.declare(i, Type, i.At, "interface"))
	}
	for _, e := range program.Enums {
		symbol := x.declare(e, Type, e.At, "enum")
		for _, variant := range e.Variants {
			symbol.Children = append(symbol.Children, x.declare(variant, Variant, variant.NameAt, e.Name))
		}
		x.addGlobal(symbol)
	}
}

func (x *typedIndexer) declareFunction(f *tree.Func, tokens []scan.Token) {
	switch f.Kind {
	case tree.Wrapper:
		return
	case tree.Declared:
		x.addGlobal(x.declare(f, Function, f.At, signature(f)))
	case tree.Method:
		if symbol, receiver := x.declare(f, Function, f.At, signature(f)), x.symbols[f.Receiver]; receiver != nil && f.Name != "" {
			receiver.Children = append(receiver.Children, symbol)
		}
	}
	owner := x.index.addFunction(x.text, Range{}, x.rangeOf(f.At))
	for i, v := range slices.Concat(f.Params, f.Locals) {
		if v == nil || v.Scope == (source.Span{}) {
			continue
		}
		symbol := x.declare(v, Variable, v.NameAt, spell(v.Type))
		if i < len(f.Params) {
			symbol.Kind, symbol.Reason = Parameter, "it is a parameter"
			if v.Comptime {
				symbol.Reason = "it is a `comptime` parameter, known in each specialisation"
			}
		} else {
			symbol.Inferred = symbol.Type != "" && !followedByColon(tokens, v.NameAt)
		}
		x.index.scoped = append(x.index.scoped, scoped{symbol: symbol, within: x.inside(x.rangeOf(v.Scope)), owner: owner})
	}
}

// tokensAfter gives the tokens that follow a name, of which there is always the EOF.
func tokensAfter(tokens []scan.Token, name source.Span) []scan.Token {
	i, _ := slices.BinarySearchFunc(tokens, name.End, func(t scan.Token, end source.Pos) int { return cmp.Compare(t.At.Start, end) })
	return tokens[min(i, len(tokens)-1):]
}

func followedByColon(tokens []scan.Token, name source.Span) bool {
	return tokensAfter(tokens, name)[0].Text == ":"
}

func spell(t *tree.Type) string {
	if t == nil || t == tree.Invalid {
		return ""
	}
	return t.String()
}

func signature(f *tree.Func) string {
	params := make([]string, len(f.Params))
	for i, p := range f.Params {
		if params[i] = p.Name; i > 0 || f.Kind != tree.Method {
			params[i] += ": " + cmp.Or(spell(p.Type), "?")
		}
		if p.Comptime {
			params[i] = "comptime " + params[i]
		}
	}
	return "fn(" + strings.Join(params, ", ") + ") -> " + cmp.Or(spell(f.Result), "?")
}
