package lsp

import (
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
)

// semanticTokens merges the names with the other tokens.
func (v view) semanticTokens(fileParams) protocol.SemanticTokens {
	encoder := tokenEncoder{text: v.text, data: []protocol.UInteger{}}
	mentions, tokens := v.index.Mentions, v.index.Tokens
	for len(mentions)+len(tokens) > 0 {
		if len(tokens) == 0 || len(mentions) > 0 && mentions[0].Start < tokens[0].Start {
			encoder.add(mentions[0].Range, appearances[mentions[0].Symbol.Kind].colour, modifiersOf(mentions[0]))
			mentions = mentions[1:]
		} else {
			encoder.add(tokens[0].Range, tokenColours[tokens[0].Kind], 0)
			tokens = tokens[1:]
		}
	}
	return protocol.SemanticTokens{Data: encoder.data}
}

func modifiersOf(mention analysis.Mention) (modifiers protocol.UInteger) {
	if mention.Range == mention.Symbol.At {
		modifiers |= declarationModifier
	}
	if mention.Symbol.Kind == analysis.Constant {
		modifiers |= readonlyModifier
	}
	if isPredeclared(mention.Symbol) {
		modifiers |= defaultLibraryModifier
	}
	return modifiers
}

// tokenEncoder writes each token relative to the last, as the protocol wants.
type tokenEncoder struct {
	text      *text
	data      []protocol.UInteger
	lastStart protocol.Position
	lastEnd   int
}

// add splits a token at its line ends, since few editors take one that spans lines.
func (e *tokenEncoder) add(r analysis.Range, c colour, modifiers protocol.UInteger) {
	start := max(r.Start, e.lastEnd)
	e.lastEnd = max(r.End, start)
	for piece := range strings.SplitSeq(e.text.content[start:e.lastEnd], "\n") {
		if piece != "" {
			at := e.text.span(analysis.Range{Start: start, End: start + len(piece)})
			column := at.Start.Character
			if at.Start.Line == e.lastStart.Line {
				column -= e.lastStart.Character
			}
			e.data = append(e.data, at.Start.Line-e.lastStart.Line, column, at.End.Character-at.Start.Character, protocol.UInteger(c), modifiers)
			e.lastStart = at.Start
		}
		start += len(piece) + len("\n")
	}
}
