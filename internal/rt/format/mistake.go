package format

import (
	"fmt"
	"unicode/utf8"

	"doir/internal/rt/fault"
	"doir/internal/rt/phrase"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Span is a range of bytes in a format string.
type Span struct{ Start, End int }

// Mistake is something wrong with a format string, or with the arguments for it.
type Mistake struct {
	// At is the directive to blame. It is empty if the trouble is that arguments are left over.
	At Span
	// FirstExtra is then the index of the first of those.
	FirstExtra    int
	Message, Help string
	// Wanted and Found are set if a value has the wrong type, so that a front end can say so in its own terms.
	Wanted string
	Found  *types.Type
}

func mistakef(at Span, message string, args ...any) *Mistake {
	return &Mistake{At: at, Message: fmt.Sprintf(message, args...)}
}

func wrongType(text string, at Span, wanted string, found *types.Type) *Mistake {
	mistake := mistakef(at, "%s requires %s, not `%s`", spelling(text, at), wanted, found)
	mistake.Wanted, mistake.Found = wanted, found
	return mistake
}

func (m *Mistake) withHelp(help string) *Mistake {
	m.Help = help
	return m
}

// HasDirective reports whether the mistake is at a place in the format string.
func (m *Mistake) HasDirective() bool { return m.At != Span{} }

// In gives the message for a reader who cannot see the format string.
func (m *Mistake) In(text string) string {
	if !m.HasDirective() {
		return fmt.Sprintf("%s (in %s)", m.Message, excerpt(text, 0))
	}
	position := utf8.RuneCountInString(text[:m.At.Start]) + 1
	return fmt.Sprintf("%s (at character %d of %s)", m.Message, position, excerpt(text, m.At.Start))
}

// Fault gives the mistake as a running program meets it.
func (m *Mistake) Fault(text string) *fault.Fault { return fault.Mistakef("%s", m.In(text)) }

// excerpt quotes a text, or the part of a long one that is near an offset.
func excerpt(text string, near int) string {
	const reach = 100
	start, end, before, after := 0, len(text), "", ""
	if near > reach {
		start, before = phrase.RuneStart(text, near-reach), "…"
	}
	if near+reach < end {
		end, after = phrase.RuneStart(text, near+reach), "…"
	}
	return before + value.Quote(text[start:end]) + after
}

// spelling gives a directive for a message, on one line and not too long.
func spelling(text string, at Span) string {
	const longest = 24
	written, more := text[at.Start:at.End], ""
	if len(written) > longest {
		written, more = written[:phrase.RuneStart(written, longest)], "…"
	}
	quoted := value.Quote(written)
	return "`" + quoted[1:len(quoted)-1] + more + "`"
}

func provided(n int) string {
	if n == 1 {
		return "1 argument was provided"
	}
	return phrase.Plural(n, "argument") + " were provided"
}
