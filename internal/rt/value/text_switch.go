package value

// TextSwitch chooses by which of some short strings another one is. Its zero has no cases, and a copy is independent.
type TextSwitch[Outcome any] struct {
	byLength [longestShortText + 1]*textCase[Outcome]
}

type textCase[Outcome any] struct {
	first, last uint64
	outcome     Outcome
	next        *textCase[Outcome]
}

// IsSwitchable reports whether a string can be a case.
func IsSwitchable(text Cell) bool { return text.Word <= longestShortText }

// Prepend adds a case that is tried before the others.
func (s *TextSwitch[Outcome]) Prepend(text Cell, outcome Outcome) {
	c := &textCase[Outcome]{outcome: outcome, next: s.byLength[text.Word]}
	if text.Word != 0 {
		c.first, c.last = wordsOf(text)
	}
	s.byLength[text.Word] = c
}

// MayHave reports whether any case is as long as a string. It is small enough for Go to expand.
func (s *TextSwitch[Outcome]) MayHave(text Cell) bool {
	return text.Word <= longestShortText && s.byLength[text.Word] != nil
}

// Choose gives the outcome for a string that MayHave has passed.
func (s *TextSwitch[Outcome]) Choose(text Cell, otherwise Outcome) Outcome {
	var first, last uint64
	if text.Word-1 < tinyText {
		first, last = wordsOfTiny(text)
	} else if text.Word != 0 {
		first, last = wordsOf(text)
	}
	for c := s.byLength[text.Word]; c != nil; c = c.next {
		if c.first == first && c.last == last {
			return c.outcome
		}
	}
	return otherwise
}
