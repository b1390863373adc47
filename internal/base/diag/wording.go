package diag

import (
	"doir/internal/rt/phrase"
)

// Plural gives a count with its noun, such as "1 call" or "2 calls".
func Plural(n int, noun string) string { return phrase.Plural(n, noun) }

// RuneStart moves an offset back to the start of its character, so that quoted text can be cut there.
func RuneStart(text string, at int) int { return phrase.RuneStart(text, at) }
