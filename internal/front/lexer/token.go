package lexer

// Kind tells tokens apart.
type Kind uint8

// The kinds of token.
const (
	EOF Kind = iota
	// Invalid is text that is no token. Its Problem, or one with the same cause, has been reported.
	Invalid
	Newline
	Comment
	// MultilineComment is a `/* */` comment that holds a newline, and so counts as one.
	MultilineComment

	Name // plain or dotted
	Number
	String
	Location

	If
	Else
	Block
	Type
	Auto
	Implicit
	Bool
	Modifier

	Semicolon
	Colon
	Equals
	Comma
	Star
	Bar
	Ellipsis
	LeftParen
	RightParen
	LeftBrace
	RightBrace
	LeftAngle
	RightAngle
)

// Reserved reports whether the kind is that of a reserved word.
func (k Kind) Reserved() bool { return If <= k && k <= Modifier }

// Token is the text from byte offset Start up to End.
type Token struct {
	Kind Kind
	// cooked marks a token whose value may differ from its spelling.
	cooked     bool
	Start, End int
}

// Problem is a mistake in the text from byte offset Start up to End.
type Problem struct {
	Start, End    int
	Message, Help string
	// Warning marks text that has a meaning, though perhaps not the intended one.
	Warning bool
	// Unclosed marks a string or a comment that may have swallowed the tokens after it.
	Unclosed bool
	// Encoding marks the one report that stands for all the invalid bytes of a file.
	Encoding bool
}

var punctuation = [256]Kind{
	'\n': Newline, ';': Semicolon, ':': Colon, '=': Equals, ',': Comma, '*': Star, '|': Bar,
	'(': LeftParen, ')': RightParen, '{': LeftBrace, '}': RightBrace, '>': RightAngle,
}

func wordKind(word string) Kind {
	switch word {
	case "if":
		return If
	case "else":
		return Else
	case "block":
		return Block
	case "type":
		return Type
	case "auto":
		return Auto
	case "implicit":
		return Implicit
	case "true", "false":
		return Bool
	case "inline", "noinline", "comptime", "nocomptime", "intrinsic", "terminating":
		return Modifier
	}
	return Name
}
