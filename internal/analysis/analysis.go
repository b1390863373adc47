// Package analysis arranges what the checkers and the folder know about one file, for an editor.
// It works nothing out for itself, and performs none of a program's effects.
//
// All offsets are bytes of the text that Analyse is given, which is UTF-8 with "\n" line ends and no byte-order mark.
//
// Analyse only checks, since every edit needs its reports. The Index of names is made when it is first
// asked for, by checking again with an observer, and is then shared by all requests for that version.
package analysis

// Range is the text from Start up to End.
type Range struct{ Start, End int }

// Kind is what a name stands for.
type Kind uint8

// The kinds of symbol.
const (
	Variable Kind = iota
	Parameter
	Constant
	Function
	Builtin
	Type
	Member
	Variant
)

// Symbol is something that has a name.
type Symbol struct {
	Name string
	Kind Kind
	// At is its name where it is defined, and Whole all of its definition. Both are empty for what is predeclared or imported.
	At, Whole Range
	// Import is the file that defines it, if that is another, and ImportAt its name there.
	Import   *Import
	ImportAt Range
	// Type is its type or its signature, as the file's language spells it. It is empty if an error hides it.
	Type string
	// Inferred says that the definition does not spell the type out.
	Inferred bool
	// Value is its folded value, and Folded says that the definition does not spell that out.
	// Without a value, Reason says why not, if it could have had one.
	Value, Reason string
	Folded        bool
	// Doc is a built-in's meaning. It and Reason have code between backticks, and no other mark-up.
	Doc string
	// Children are a type's members, methods and variants, and a function's local functions.
	Children []*Symbol
}

// Mention is a name in the text: a definition or a use.
type Mention struct {
	Range
	Symbol *Symbol
}

// TokenKind is the class of a token that is not a name.
type TokenKind uint8

// The kinds of token.
const (
	Keyword TokenKind = iota
	Number
	String
	Comment
	// Location is a source location, or an annotation of the typed language.
	Location
)

// Token is a piece of text that has a colour of its own. It may span lines.
type Token struct {
	Range
	Kind TokenKind
}
