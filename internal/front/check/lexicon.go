package check

import (
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

// lexicon answers what can be told from the text alone, with no scope.
type lexicon struct {
	files   *source.Set
	symbols *syntax.Symbols
	words   words
	dotted  map[syntax.Symbol]dottedName
}

func newLexicon(files *source.Set, symbols *syntax.Symbols) lexicon {
	return lexicon{
		files: files, symbols: symbols, dotted: map[syntax.Symbol]dottedName{},
		words: words{
			auto: symbols.Intern("auto"), block: symbols.Intern("block"), identifier: symbols.Intern("identifier"),
			meta: symbols.Intern("type"), main: symbols.Intern("main"), importing: symbols.Intern("import"),
		},
	}
}

// words are the names that the checker gives a meaning of its own.
type words struct {
	auto, block, identifier, meta, main, importing syntax.Symbol
}

func (l *lexicon) text(symbol syntax.Symbol) string { return l.symbols.Text(symbol) }

// spelling gives the text of a short stretch of source, or a stand-in for a long one.
func (l *lexicon) spelling(at source.Span) string {
	if file := l.files.File(at.Start); file != nil {
		if text := file.Slice(at); len(text) <= 60 && !strings.Contains(text, "\n") {
			return text
		}
	}
	return "…"
}

// dottedName is `a.b.c` split at its first dot. Both are zero for a plain name.
type dottedName struct{ receiver, rest syntax.Symbol }

func (l *lexicon) split(symbol syntax.Symbol) dottedName {
	parts, seen := l.dotted[symbol]
	if !seen {
		if receiver, rest, ok := strings.Cut(l.text(symbol), "."); ok {
			parts = dottedName{l.symbols.Intern(receiver), l.symbols.Intern(rest)}
		}
		l.dotted[symbol] = parts
	}
	return parts
}

// receiverOf splits a dotted name at its first dot. The receiver is nil for a plain name.
func (l *lexicon) receiverOf(name *syntax.Name) (receiver *syntax.Name, rest syntax.Name) {
	parts := l.split(name.Symbol)
	if parts.rest == 0 {
		return nil, *name
	}
	receiver, rest = &syntax.Name{At: name.At, Symbol: parts.receiver}, syntax.Name{At: name.At, Symbol: parts.rest}
	if dot := source.Pos(strings.IndexByte(l.spelling(name.At), '.') + 1); dot > 0 {
		receiver.At.End, rest.At.Start = name.At.Start+dot-1, name.At.Start+dot
	}
	return receiver, rest
}

func (l *lexicon) kindOf(typeExpr syntax.Expr) paramKind {
	if name, ok := typeExpr.(*syntax.Name); ok {
		switch name.Symbol {
		case l.words.meta:
			return typeParam
		case l.words.block:
			return blockParam
		case l.words.identifier:
			return identifierParam
		case l.words.auto:
			return autoParam
		}
	}
	return valueParam
}

func (l *lexicon) callsItself(f *function) bool {
	calls, own := false, f.binding.Name.Symbol
	syntax.EachBinding(f.body, func(b *syntax.Binding) {
		call, ok := b.Value.(*syntax.Call)
		calls = calls || ok && (call.Callee.Symbol == own || l.split(call.Callee.Symbol).rest == own || l.isReturnCallOf(call, own))
	})
	return calls
}

func (l *lexicon) isReturnCallOf(call *syntax.Call, callee syntax.Symbol) bool {
	return len(call.Args) > 0 && isWord(call.Args[0], callee) && l.text(call.Callee.Symbol) == "return.call"
}

func (l *lexicon) takesIdentifier(signature *syntax.FuncType) bool {
	return slices.ContainsFunc(signature.Params, func(p syntax.Param) bool { return l.kindOf(p.Type) == identifierParam })
}

// leavesLoop reports whether a name is one of those that a loop defines in its body.
func (l *lexicon) leavesLoop(symbol syntax.Symbol) bool {
	text := l.text(symbol)
	return text == "break" || text == "continue"
}
