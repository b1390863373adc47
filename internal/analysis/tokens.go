package analysis

import (
	"cmp"
	"slices"
	"strings"

	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/typed/scan"
)

// Tokens lists those of a file, in the language that its name says, without checking it.
func Tokens(file *source.File) []Token {
	if source.IsTyped(file.Name) {
		return typedTokens(text{file}, scan.File(file), nil)
	}
	return doirTokens(file.Text)
}

func doirTokens(text string) []Token {
	var tokens []Token
	scanner := lexer.New(text, nil)
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		if kind, coloured := doirTokenKind(t.Kind); coloured {
			tokens = append(tokens, Token{Range{t.Start, t.End}, kind})
		}
	}
	return tokens
}

// missingBraces closes the blocks that are still open at the end, of which the parser would keep nothing.
func missingBraces(text string) string {
	open, scanner := 0, lexer.New(text, nil)
	for t := scanner.Next(); t.Kind != lexer.EOF; t = scanner.Next() {
		if t.Kind == lexer.LeftBrace {
			open++
		} else if t.Kind == lexer.RightBrace && open > 0 {
			open--
		}
	}
	return strings.Repeat("\n}", open)
}

func doirTokenKind(kind lexer.Kind) (TokenKind, bool) {
	switch kind {
	case lexer.Comment, lexer.MultilineComment:
		return Comment, true
	case lexer.Number:
		return Number, true
	case lexer.String:
		return String, true
	case lexer.Location:
		return Location, true
	}
	return Keyword, kind.Reserved()
}

// typedTokens leaves out the keywords that are also mentions, as `self` is.
func typedTokens(t text, scanned scan.Result, mentions []Mention) []Token {
	mentioned := map[int]Range{}
	for _, m := range mentions {
		mentioned[m.Start] = m.Range
	}
	var tokens []Token
	for i := 0; i < len(scanned.Tokens); i++ {
		token := scanned.Tokens[i]
		at := t.rangeOf(token.At)
		if length := annotationLength(scanned.Tokens[i:]); length > 0 {
			for _, part := range scanned.Tokens[i : i+length] {
				tokens = appendAround(tokens, Token{t.rangeOf(part.At), Location}, mentioned)
			}
			i += length - 1
		} else if kind, coloured := typedTokenKind(token); coloured && mentioned[at.Start] == (Range{}) {
			tokens = append(tokens, Token{at, kind})
		}
	}
	for _, comment := range scanned.Comments {
		tokens = append(tokens, Token{t.rangeOf(comment), Comment})
	}
	slices.SortFunc(tokens, func(a, b Token) int { return cmp.Compare(a.Start, b.Start) })
	return tokens
}

// appendAround adds the parts of a token that are no mentions, which have colours of their own.
func appendAround(tokens []Token, whole Token, mentioned map[int]Range) []Token {
	for at := whole.Start + 1; at < whole.End; at++ {
		if mention, found := mentioned[at]; found {
			tokens, whole.Start = append(tokens, Token{Range{whole.Start, at}, whole.Kind}), mention.End
		}
	}
	return append(tokens, whole)
}

// annotationLength counts the tokens of a leading `@[…]`, as far as its line goes.
func annotationLength(tokens []scan.Token) int {
	if first := tokens[0]; first.Kind != scan.Punct || first.Text != "@" && first.Text != "@@" {
		return 0
	}
	for i, token := range tokens[1:] {
		if token.StartsLine || token.Kind == scan.EOF {
			return i + 1
		} else if token.Kind == scan.Punct && token.Text == "]" {
			return i + 2
		}
	}
	return 1
}

func typedTokenKind(token scan.Token) (TokenKind, bool) {
	switch token.Kind {
	case scan.Int, scan.Float:
		return Number, true
	case scan.String, scan.Rune, scan.Bytes:
		return String, true
	case scan.Name:
		return Keyword, slices.Contains([]string{"try", "catch", "finally", "throw", "default", "range"}, token.Text)
	}
	return Keyword, token.Kind == scan.Keyword
}
