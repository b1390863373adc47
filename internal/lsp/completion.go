package lsp

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
)

func (v view) completion(params protocol.TextDocumentPositionParams) []protocol.CompletionItem {
	items := []protocol.CompletionItem{}
	cursor := v.offset(params.Position)
	if v.inProse(cursor) {
		return items
	}
	// Each item says what it replaces, since an editor's own idea of a word stops at the dot of `list.ap`.
	start := len(strings.TrimRightFunc(v.content[:cursor], v.isNameCharacter))
	replaced := v.span(analysis.Range{Start: start, End: cursor})
	offered := v.editor.TextDocument.Completion
	m := offered.CompletionItem.DocumentationFormat.markup()
	seen := map[string]bool{}
	for _, symbol := range v.candidates(start, cursor) {
		if seen[symbol.Name] {
			continue
		}
		seen[symbol.Name] = true
		item := protocol.CompletionItem{
			Label:    symbol.Name,
			Kind:     new(offered.CompletionItemKind.pick(appearances[symbol.Kind].completion, olderCompletionKinds)),
			Detail:   &symbol.Type,
			SortText: new(fmt.Sprintf("%07d", len(items))),
			TextEdit: protocol.TextEdit{Range: replaced, NewText: symbol.Name},
		}
		if symbol.Doc != "" && m.kind == protocol.MarkupKindMarkdown {
			item.Documentation = m.content(m.sentence(symbol.Doc))
		} else if symbol.Doc != "" {
			item.Documentation = m.sentence(symbol.Doc)
		}
		items = append(items, item)
	}
	return items
}

func (v view) isNameCharacter(c rune) bool {
	return c == '_' || unicode.In(c, unicode.Letter, unicode.Digit, unicode.Mark) || !v.isTyped() && (c == '.' || c == '%')
}

// inProse says that the cursor is in a string or a comment.
func (v view) inProse(cursor int) bool {
	return slices.ContainsFunc(v.index.Tokens, func(token analysis.Token) bool {
		if cursor <= token.Start || cursor > token.End {
			return false
		}
		if token.Kind == analysis.Comment {
			return cursor < token.End || !strings.HasSuffix(v.content[:cursor], "*/")
		}
		return token.Kind == analysis.String && cursor < token.End
	})
}

// candidates are what is in scope, or members after a dot of the typed language.
func (v view) candidates(start, cursor int) []*analysis.Symbol {
	if !v.isTyped() || !strings.HasSuffix(v.content[:start], ".") {
		return v.index.Visible(cursor)
	}
	return v.index.Members(start - len("."))
}
