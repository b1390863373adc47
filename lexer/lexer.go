// Package lexer splits DOIR text into tokens, for tools such as highlighters.
package lexer

import (
	"errors"

	"doir/internal/front/lexer"
)

// Kind tells tokens apart.
type Kind uint8

// The kinds of token.
const (
	// Invalid is text that is no token.
	Invalid Kind = iota
	// Newline may end an expression. So may a Comment that holds one.
	Newline
	Comment
	Name
	Keyword
	Number
	String
	// Location is a source location, such as `<main.c:3:1>`.
	Location
	Punctuation
)

// Token is one piece of the text.
type Token struct {
	Kind Kind
	Text string
	// Offset is where it starts in the decoded text: UTF-8 with no byte-order mark, and "\n" line ends.
	Offset int
}

// Tokens decodes a file as doir does, and splits it. It fails only if the file is not text.
func Tokens(source []byte) ([]Token, error) {
	text, problem := lexer.Decode(source)
	if problem != nil {
		return nil, errors.New(problem.Message)
	}
	var tokens []Token
	scanner := lexer.New(text, nil)
	for token := scanner.Next(); token.Kind != lexer.EOF; token = scanner.Next() {
		tokens = append(tokens, Token{kindOf(token.Kind), text[token.Start:token.End], token.Start})
	}
	return tokens, nil
}

func kindOf(kind lexer.Kind) Kind {
	switch kind {
	case lexer.Invalid:
		return Invalid
	case lexer.Newline:
		return Newline
	case lexer.Comment, lexer.MultilineComment:
		return Comment
	case lexer.Name:
		return Name
	case lexer.Number:
		return Number
	case lexer.String:
		return String
	case lexer.Location:
		return Location
	}
	if kind.Reserved() {
		return Keyword
	}
	return Punctuation
}
