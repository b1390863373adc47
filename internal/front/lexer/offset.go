package lexer

import "unicode/utf8"

// SourceOffset gives where a byte of a string's value is written in its literal, which
// has its quotes and no bad escapes. The value's length gives the closing quote.
func SourceOffset(literal string, offset int) int {
	var scratch [utf8.UTFMax]byte
	at := 1
	for offset > 0 && at < len(literal)-1 {
		if literal[at] != '\\' {
			at, offset = at+1, offset-1
			continue
		}
		decoded, size := appendEscape(scratch[:0], literal[at:])
		at, offset = at+max(size, 1), offset-len(decoded)
	}
	return at
}
