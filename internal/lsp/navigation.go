package lsp

import (
	"sort"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
)

// mentionAt finds the name that holds an offset, or else ends at it.
func (v view) mentionAt(offset int) (analysis.Mention, bool) {
	mentions := v.index.Mentions
	count := sort.Search(len(mentions), func(i int) bool { return mentions[i].Start > offset })
	if count == 0 || mentions[count-1].End < offset {
		return analysis.Mention{}, false
	}
	return mentions[count-1], true
}

func isPredeclared(symbol *analysis.Symbol) bool {
	return symbol.At.Start == symbol.At.End && symbol.Import == nil
}

func (v view) location(r analysis.Range) protocol.Location {
	return protocol.Location{URI: v.uri, Range: v.span(r)}
}

func (v view) definition(params protocol.TextDocumentPositionParams) *protocol.Location {
	mention, ok := v.mentionAt(v.offset(params.Position))
	if !ok || isPredeclared(mention.Symbol) {
		return nil
	}
	return new(v.definitionOf(mention.Symbol))
}

func (v view) definitionOf(symbol *analysis.Symbol) protocol.Location {
	if symbol.Import != nil {
		return protocol.Location{URI: v.uriOf(symbol.Import), Range: newText(symbol.Import.Text).span(symbol.ImportAt)}
	}
	return v.location(symbol.At)
}

func (v view) references(params protocol.ReferenceParams) []protocol.Location {
	found := []protocol.Location{}
	target, ok := v.mentionAt(v.offset(params.Position))
	if !ok {
		return found
	}
	if target.Symbol.Import != nil && params.Context.IncludeDeclaration {
		found = append(found, v.definitionOf(target.Symbol))
	}
	for _, mention := range v.index.Mentions {
		if mention.Symbol == target.Symbol && (params.Context.IncludeDeclaration || mention.Range != target.Symbol.At) {
			found = append(found, v.location(mention.Range))
		}
	}
	return found
}

func (v view) documentSymbols(fileParams) []protocol.DocumentSymbol {
	return v.outline(v.index.Outline)
}

// flatSymbols is for an editor that takes no nested ones.
func (v view) flatSymbols(params fileParams) []protocol.SymbolInformation {
	all := []protocol.SymbolInformation{}
	var list func(entries []protocol.DocumentSymbol, container *string)
	list = func(entries []protocol.DocumentSymbol, container *string) {
		for _, entry := range entries {
			at := protocol.Location{URI: v.uri, Range: entry.Range}
			all = append(all, protocol.SymbolInformation{Name: entry.Name, Kind: entry.Kind, Location: at, ContainerName: container})
			list(entry.Children, &entry.Name)
		}
	}
	list(v.documentSymbols(params), nil)
	return all
}

func (v view) outline(symbols []*analysis.Symbol) []protocol.DocumentSymbol {
	entries := []protocol.DocumentSymbol{}
	for _, symbol := range symbols {
		if symbol.Name == "" || isPredeclared(symbol) {
			continue
		}
		// Editors refuse the whole outline if one name lies outside its definition.
		whole := symbol.At
		if symbol.Whole.Start < symbol.Whole.End {
			whole = analysis.Range{Start: min(whole.Start, symbol.Whole.Start), End: max(whole.End, symbol.Whole.End)}
		}
		entries = append(entries, protocol.DocumentSymbol{
			Name:           symbol.Name,
			Detail:         &symbol.Type,
			Kind:           v.editor.TextDocument.DocumentSymbol.SymbolKind.pick(appearances[symbol.Kind].outline, olderSymbolKinds),
			Range:          v.span(whole),
			SelectionRange: v.span(symbol.At),
			Children:       v.outline(symbol.Children),
		})
	}
	return entries
}
