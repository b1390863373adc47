package lsp

import (
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// markup spells text in one of the protocol's two formats.
type markup struct {
	kind protocol.MarkupKind
	// block is for lines of code, span for code in a sentence, and words for the rest of the sentence.
	block, span, words func(string) string
}

func (f formats) markup() markup {
	if f.prefersMarkdown() {
		return markup{protocol.MarkupKindMarkdown, codeBlock, func(code string) string { return "`" + code + "`" }, escapeMarkdown}
	}
	asItIs := func(text string) string { return text }
	return markup{protocol.MarkupKindPlainText, asItIs, asItIs, asItIs}
}

func (m markup) content(paragraphs ...string) protocol.MarkupContent {
	return protocol.MarkupContent{Kind: m.kind, Value: strings.Join(paragraphs, "\n\n")}
}

// sentence spells text that has code between backticks, as diagnostics do. Nothing else in it is mark-up.
func (m markup) sentence(text string) string {
	var spelled strings.Builder
	text = strings.NewReplacer("\n", " ", "\r", " ").Replace(text)
	for {
		before, rest, _ := strings.Cut(text, "`")
		code, after, closed := strings.Cut(rest, "`")
		// Backticks side by side come from a program's own text, and Markdown would pair them differently.
		if !closed || code == "" || strings.HasPrefix(after, "`") {
			return spelled.String() + m.words(text)
		}
		spelled.WriteString(m.words(before) + m.span(code))
		text = after
	}
}

// codeBlock uses a fence that nothing in the code can close.
func codeBlock(code string) string {
	longest, run := 2, 0
	for _, character := range code {
		if run++; character != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	fence := strings.Repeat("`", longest+1)
	return fence + "\n" + code + "\n" + fence
}

// escapeMarkdown is for text in the middle of a line, so only inline mark-up needs escaping.
func escapeMarkdown(plain string) string {
	var escaped strings.Builder
	for _, character := range plain {
		if strings.ContainsRune("\\`*_[]<>&~|$", character) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(character)
	}
	return escaped.String()
}
