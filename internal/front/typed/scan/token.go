// Package scan splits a file of the typed language into tokens and comments.
//
// A mistake becomes a problem in the Result, and the scan goes on to the end. A string may span lines, so
// one lost quote would turn the rest of the file inside out. If that seems to have happened, the file is
// scanned a second time, doubting each string that spans lines, so that the report is at the cause.
package scan

import "doir/internal/base/source"

// Kind is a kind of token.
type Kind uint8

// The kinds. `try`, `catch`, `finally`, `throw`, `default` and `range` are Names: the parser knows their places.
const (
	EOF Kind = iota
	// Bad is text whose mistake has been reported.
	Bad
	Name
	Int
	Float
	String
	Rune
	Bytes
	// Keyword and Punct tokens are told apart by their Text.
	Keyword
	Punct
)

// Token is one word, literal or punctuation mark.
type Token struct {
	Kind Kind
	// StartsLine says that no token comes before it on its line, whose leading space is Indent bytes.
	StartsLine bool
	Indent     int32
	At         source.Span
	Text       string
}

// IsKeyword reports whether a word is reserved.
func IsKeyword(word string) bool {
	switch word {
	case "bool", "break", "byte", "bytes", "case", "continue", "else", "enum", "false", "float", "fn", "for", "if", "in", "int",
		"interface", "let", "list", "map", "match", "nil", "return", "rune", "self", "set", "string", "struct", "true", "void", "while":
		return true
	}
	return false
}

// punctuationLength gives the length of the longest mark that text starts with, or 0.
func punctuationLength(text string) int {
	for length := min(3, len(text)); length > 0; length-- {
		switch text[:length] {
		case "<<=", ">>=", ">>>",
			"->", "=>", "==", "!=", "<=", ">=", "&&", "||", "<<", ">>", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "@@",
			"(", ")", "[", "]", "{", "}", ",", ":", ".", "?", "=", "<", ">", "+", "-", "*", "/", "%", "&", "|", "^", "!", "~", "@":
			return length
		}
	}
	return 0
}
