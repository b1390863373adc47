package format

import "strings"

// verb is one conversion that takes an argument, with the text that comes before it.
type verb struct {
	before           string
	at               Span
	letter           byte
	left, zero, plus bool
	width, precision int
}

const (
	numericVerbs = "dboxXfe"
	allVerbs     = numericVerbs + "sqtT?"
	verbsHelp    = "the verbs are %d %b %o %x %X %f %e %s %q %t %T and %?; write %% for a percent sign"
)

func (v *verb) isOneOf(letters string) bool { return strings.IndexByte(letters, v.letter) >= 0 }

// parseVerbs gives a format's verbs, and the text after the last.
func parseVerbs(text string) (verbs []verb, tail string, mistake *Mistake) {
	s := scanner{text: text}
	var plain strings.Builder
	for plain.WriteString(s.until('%')); s.skip('%'); plain.WriteString(s.until('%')) {
		if s.skip('%') {
			plain.WriteByte('%')
			continue
		}
		v, mistake := s.verb(s.at - 1)
		if mistake != nil {
			return nil, "", mistake
		}
		v.before = plain.String()
		verbs = append(verbs, v)
		plain.Reset()
	}
	return verbs, plain.String(), nil
}

// verb reads what follows the percent sign at start.
func (s *scanner) verb(start int) (verb, *Mistake) {
	v, repeated := verb{precision: absent}, false
	for flag := s.flag(&v); flag != nil; flag = s.flag(&v) {
		repeated, *flag = repeated || *flag, true
	}
	v.width = s.number()
	point := s.skip('.')
	if point {
		v.precision = s.number()
	}
	if s.done() {
		return v, s.mistake(start, "the format string ends in %s, which has no verb").withHelp(verbsHelp)
	}
	v.letter = s.character()
	v.at = s.since(start)
	switch {
	case !v.isOneOf(allVerbs):
		return v, s.mistake(start, "unknown verb %s").withHelp(verbsHelp)
	case point && v.precision == absent:
		return v, s.mistake(start, "%s needs digits after its point")
	case repeated:
		return v, s.mistake(start, "%s repeats a flag")
	}
	if message := v.invalidCombination(); message != "" {
		return v, s.mistake(start, message)
	}
	return v, nil
}

// flag takes a flag, and gives the field that records it, or nil.
func (s *scanner) flag(v *verb) *bool {
	switch {
	case s.skip('-'):
		return &v.left
	case s.skip('0'):
		return &v.zero
	case s.skip('+'):
		return &v.plus
	}
	return nil
}

// invalidCombination gives a message with a `%s` for the verb, or "".
func (v *verb) invalidCombination() string {
	switch {
	case v.width > maxWidth || v.precision > maxWidth:
		return tooWide
	case v.left && v.zero:
		return "%s cannot have both the flags `-` and `0`"
	case v.plus && !v.isOneOf(numericVerbs):
		return "%s cannot have the flag `+`, which is for numbers"
	case v.zero && !v.isOneOf(numericVerbs):
		return "%s cannot have the flag `0`, which is for numbers"
	case v.left && v.width == absent:
		return "%s needs a width for its flag `-`"
	case v.zero && v.width == absent:
		return "%s needs a width for its flag `0`"
	case v.precision != absent && !v.isOneOf("fes"):
		return "%s cannot have a precision, which is for `%%f`, `%%e` and `%%s`"
	}
	return ""
}
