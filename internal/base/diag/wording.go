package diag

import (
	"fmt"
	"unicode/utf8"
)

// Plural gives a count with its noun, such as "1 call" or "2 calls".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// RuneStart moves an offset back to the start of its character, so that quoted text can be cut there.
func RuneStart(text string, at int) int {
	for limit := max(at-utf8.UTFMax+1, 0); at > limit && !utf8.RuneStart(text[at]); {
		at--
	}
	return at
}
