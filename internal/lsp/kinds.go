package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
)

// colour is a type of semantic token: an index into the legend.
type colour protocol.UInteger

const (
	variableColour colour = iota
	parameterColour
	functionColour
	typeColour
	propertyColour
	enumMemberColour
	keywordColour
	numberColour
	stringColour
	commentColour
	macroColour
)

// The modifiers of a semantic token, in the legend's order.
const (
	declarationModifier protocol.UInteger = 1 << iota
	readonlyModifier
	defaultLibraryModifier
)

func legend() protocol.SemanticTokensLegend {
	return protocol.SemanticTokensLegend{
		TokenTypes: []string{
			variableColour: "variable", parameterColour: "parameter", functionColour: "function", typeColour: "type",
			propertyColour: "property", enumMemberColour: "enumMember", keywordColour: "keyword", numberColour: "number",
			stringColour: "string", commentColour: "comment", macroColour: "macro",
		},
		TokenModifiers: []string{"declaration", "readonly", "defaultLibrary"},
	}
}

// appearances say how each kind of symbol is shown.
var appearances = [...]struct {
	outline    protocol.SymbolKind
	completion protocol.CompletionItemKind
	colour     colour
}{
	analysis.Variable:  {protocol.SymbolKindVariable, protocol.CompletionItemKindVariable, variableColour},
	analysis.Parameter: {protocol.SymbolKindVariable, protocol.CompletionItemKindVariable, parameterColour},
	analysis.Constant:  {protocol.SymbolKindConstant, protocol.CompletionItemKindConstant, variableColour},
	analysis.Function:  {protocol.SymbolKindFunction, protocol.CompletionItemKindFunction, functionColour},
	analysis.Builtin:   {protocol.SymbolKindFunction, protocol.CompletionItemKindFunction, functionColour},
	analysis.Type:      {protocol.SymbolKindStruct, protocol.CompletionItemKindStruct, typeColour},
	analysis.Member:    {protocol.SymbolKindField, protocol.CompletionItemKindField, propertyColour},
	analysis.Variant:   {protocol.SymbolKindEnumMember, protocol.CompletionItemKindEnumMember, enumMemberColour},
}

// These stand in for the kinds that the protocol's first version lacks.
var (
	olderSymbolKinds = map[protocol.SymbolKind]protocol.SymbolKind{
		protocol.SymbolKindStruct:     protocol.SymbolKindClass,
		protocol.SymbolKindEnumMember: protocol.SymbolKindConstant,
	}
	olderCompletionKinds = map[protocol.CompletionItemKind]protocol.CompletionItemKind{
		protocol.CompletionItemKindConstant:   protocol.CompletionItemKindVariable,
		protocol.CompletionItemKindStruct:     protocol.CompletionItemKindClass,
		protocol.CompletionItemKindEnumMember: protocol.CompletionItemKindValue,
	}
)

var tokenColours = [...]colour{
	analysis.Keyword:  keywordColour,
	analysis.Number:   numberColour,
	analysis.String:   stringColour,
	analysis.Comment:  commentColour,
	analysis.Location: macroColour,
}
