package analysis

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/check"
	"doir/internal/front/syntax"
	"doir/internal/load"
	"doir/internal/rt/types"
)

// doirIndexer makes the index of a DOIR file.
type doirIndexer struct {
	text
	folding
	index   *Index
	names   *syntax.Symbols
	symbols map[source.Span]*Symbol
	owners  map[source.Span]*Symbol
	// predeclared has the integer types too, once they are met.
	predeclared map[string]*Symbol
}

// indexDOIR takes the text as it was written, without the braces that were added to it.
func indexDOIR(loaded *load.Result, written string, heard *record, folded folding) *Index {
	x := &doirIndexer{
		text: text{loaded.Source}, folding: folded, names: loaded.Symbols,
		index:   &Index{Tokens: doirTokens(written), predeclared: doirPredeclared()},
		symbols: map[source.Span]*Symbol{}, owners: map[source.Span]*Symbol{}, predeclared: map[string]*Symbol{},
	}
	for _, symbol := range x.index.predeclared {
		x.predeclared[symbol.Name] = symbol
	}
	imports := importsOf(loaded)
	for _, d := range heard.declarations {
		if file := loaded.Files.File(d.Name.At.Start); file != nil && imports[file.Name] != nil {
			x.declareImported(file, imports[file.Name], d, heard.meanings[d.Name])
		} else {
			x.declare(d, heard.meanings[d.Name])
		}
	}
	for _, symbol := range x.symbols {
		symbol.Whole.End = min(symbol.Whole.End, len(written))
	}
	for _, u := range heard.uses {
		if symbol := x.resolve(u); symbol != nil {
			x.index.Mentions = append(x.index.Mentions, Mention{x.rangeOf(u.name.At), symbol})
		}
	}
	return x.index
}

func (x *doirIndexer) resolve(u use) *Symbol {
	if !x.holds(u.name.At) {
		return nil
	}
	name := x.names.Text(u.name.Symbol)
	if x.holds(u.definition) || x.symbols[u.definition] != nil {
		if symbol := x.symbols[u.definition]; symbol != nil && symbol.Name == name {
			return symbol
		}
		return nil
	}
	// There are too many integer types to list.
	if t := types.Named(name); x.predeclared[name] == nil && t != nil && t.IsNumber() {
		x.predeclared[name] = predeclaredType(name)
	}
	return x.predeclared[name]
}

func (x *doirIndexer) declare(d check.Declaration, meanings []check.Meaning) {
	symbol := x.describe(d, meanings)
	x.symbols[d.Name.At] = symbol
	x.index.Mentions = append(x.index.Mentions, Mention{symbol.At, symbol})
	x.place(symbol, d)
}

func (x *doirIndexer) describe(d check.Declaration, meanings []check.Meaning) *Symbol {
	kinds := [...]Kind{check.Parameter: Parameter, check.Function: Function, check.Struct: Type, check.Member: Member}
	symbol := &Symbol{Name: x.names.Text(d.Name.Symbol), Kind: kinds[d.Role], At: x.rangeOf(d.Name.At), Whole: x.rangeOf(d.Whole)}
	symbol.Whole.End = max(symbol.Whole.End, symbol.At.End)
	if x.describeType(symbol, d, meanings) && d.Role != check.Function && d.Role != check.Struct && d.Role != check.Member {
		x.describeValue(symbol, d, meanings)
	}
	return symbol
}

// describeType reports whether all the checks of a definition agree on its type.
func (x *doirIndexer) describeType(symbol *Symbol, d check.Declaration, meanings []check.Meaning) bool {
	const mostListed = 4
	var spellings []string
	for _, m := range meanings {
		spelling := m.Signature
		if m.Type != nil {
			spelling = m.Type.String()
		}
		if len(spellings) < mostListed && !slices.Contains(spellings, spelling) {
			spellings = append(spellings, spelling)
		}
	}
	written := x.rangeOf(d.Written)
	symbol.Type = strings.TrimSpace(x.Text[written.Start:written.End])
	switch {
	case len(spellings) > 1:
		symbol.Type = cmp.Or(symbol.Type, "auto")
		symbol.Reason = "its type differs from one use of this code to another: `" + strings.Join(spellings, "`, `") + "`"
	case len(spellings) == 1:
		symbol.Inferred = (symbol.Type == "" || symbol.Type == "auto") && d.Role != check.Struct && meanings[0].Type != types.Void
		symbol.Type = spellings[0]
	}
	return len(spellings) <= 1
}

func (x *doirIndexer) describeValue(symbol *Symbol, d check.Declaration, meanings []check.Meaning) {
	switch {
	case len(meanings) == 0 && d.Role == check.Parameter:
		symbol.Reason = "it is a parameter"
	case len(meanings) == 0 && x.program != nil:
		symbol.Reason = "it gets no value: nothing runs this code, or it never comes back"
	case len(meanings) == 0:
	case couldHaveValue(meanings[0]):
		symbol.Value, symbol.Reason = x.outcome(meanings, x.show)
		symbol.Value = abridge(symbol.Value)
		symbol.Folded = symbol.Value != "" && !d.Literal && meanings[0].Type.Kind() != types.KindPointer && meanings[0].Type != types.Identifier
		if meanings[0].Type == types.Meta {
			symbol.Kind = Type
		} else if symbol.Value != "" && d.Role == check.Register && meanings[0].Type.Kind() != types.KindPointer {
			symbol.Kind = Constant
		}
	case meanings[0].Signature != "" && d.Role == check.Register:
		symbol.Kind = Function
	}
	if d.Role == check.Parameter && symbol.Reason == hasErrors {
		symbol.Reason = "it is a parameter"
	}
}

// place enters a symbol in the outline and in its scope.
func (x *doirIndexer) place(symbol *Symbol, d check.Declaration) {
	if d.Role == check.Function {
		x.owners[d.Name.At] = x.index.addFunction(x.text, symbol.At, symbol.Whole)
	}
	if owner := x.symbols[d.Owner]; owner != nil && (d.Role == check.Member || d.Role == check.Function || d.Role == check.Struct) {
		owner.Children = append(owner.Children, symbol)
	}
	discarded := x.Text[symbol.At.Start:symbol.At.End] == "_"
	switch {
	case d.Role == check.Member || discarded && (symbol.Type == "" || symbol.Type == "void"):
	case d.Scope != source.Span{}:
		x.index.scoped = append(x.index.scoped, scoped{symbol: symbol, within: x.inside(x.rangeOf(d.Scope)), owner: x.owners[d.Owner]})
	default:
		within := Range{x.pastLine(symbol.Whole.End), len(x.Text)}
		if symbol.Kind == Function || symbol.Kind == Type {
			within.Start = 0
		}
		x.index.scoped = append(x.index.scoped, scoped{symbol: symbol, within: within, global: true})
		if !discarded {
			x.index.Outline = append(x.index.Outline, symbol)
		}
	}
}
