package syntax

import "strings"

// Modifiers is a set of the words that may follow a function type or a call.
type Modifiers uint8

// The modifiers, in the order in which they print.
const (
	Inline Modifiers = 1 << iota
	NoInline
	Comptime
	NoComptime
	Terminating
	Intrinsic
)

var modifierWords = [...]string{"inline", "noinline", "comptime", "nocomptime", "terminating", "intrinsic"}

// ModifierNamed gives the modifier that a word spells, or 0.
func ModifierNamed(word string) Modifiers {
	for i, known := range modifierWords {
		if word == known {
			return 1 << i
		}
	}
	return 0
}

// Has reports whether m holds any of the others.
func (m Modifiers) Has(others Modifiers) bool { return m&others != 0 }

// Over gives a definition's modifiers with those of a call, m, put in their place.
func (m Modifiers) Over(definition Modifiers) Modifiers {
	for _, pair := range [...]Modifiers{Inline | NoInline, Comptime | NoComptime} {
		if m.Has(pair) {
			definition &^= pair
		}
	}
	return definition | m
}

func (m Modifiers) String() string {
	var words []string
	for i, word := range modifierWords {
		if m.Has(1 << i) {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}
