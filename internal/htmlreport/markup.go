package htmlreport

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"doir/internal/analysis"
	"doir/internal/base/source"
	"doir/internal/rt/types"
)

// markup writes HTML. All that comes from the user goes through text. Package html/template would do
// the same, but it slows the start of every command.
type markup struct{ bytes.Buffer }

// trusted is HTML, which printf writes as it is.
type trusted string

// printf escapes each argument that is a string.
func (m *markup) printf(format trusted, args ...any) {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			var escaped markup
			escaped.text(text)
			args[i] = escaped.String()
		}
	}
	fmt.Fprintf(m, string(format), args...)
}

// text is safe in an element and in a quoted attribute. It spells out the characters that would hide or reorder others.
func (m *markup) text(text string) {
	for _, r := range text {
		switch {
		case r == '<' || r == '>' || r == '&' || r == '"' || r == '\'':
			m.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		case r != '\t' && unicode.IsControl(r), r > unicode.MaxASCII && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			fmt.Fprintf(m, `\u{%x}`, r)
		default:
			m.WriteRune(r)
		}
	}
}

// prose writes text that has code between backticks.
func (m *markup) prose(text string) {
	for i, part := range strings.Split(text, "`") {
		if i%2 == 1 {
			m.printf("<code>%s</code>", part)
		} else {
			m.text(part)
		}
	}
}

func (m *markup) coloured(class, text string) {
	m.WriteString(`<i class="` + class + `">`)
	m.text(text)
	m.WriteString("</i>")
}

// colourer writes the text of a file, a piece at a time and in order.
type colourer struct {
	text   string
	tokens []analysis.Token
}

func newColourer(file *source.File) *colourer { return &colourer{file.Text, analysis.Tokens(file)} }

var tokenClasses = [...]string{analysis.Keyword: "k", analysis.Number: "n", analysis.String: "s", analysis.Comment: "c", analysis.Location: "l"}

func (c *colourer) write(m *markup, from, to int) {
	for from < to {
		for len(c.tokens) > 0 && c.tokens[0].End <= from {
			c.tokens = c.tokens[1:]
		}
		end := to
		if len(c.tokens) > 0 && c.tokens[0].Start <= from {
			end = min(to, c.tokens[0].End)
			m.coloured(tokenClasses[c.tokens[0].Kind], c.text[from:end])
		} else {
			if len(c.tokens) > 0 {
				end = min(to, c.tokens[0].Start)
			}
			writeNames(m, c.text[from:end])
		}
		from = end
	}
}

// writeNames writes what lies between tokens, with a colour for what is called and for predeclared types.
func writeNames(m *markup, text string) {
	inName := func(r rune) bool { return r == '_' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	for {
		start := strings.IndexFunc(text, inName)
		if start < 0 {
			m.text(text)
			return
		}
		m.text(text[:start])
		rest := strings.TrimLeftFunc(text[start:], inName)
		switch name := text[start : len(text)-len(rest)]; {
		case types.Named(name) != nil:
			m.coloured("t", name)
		case strings.HasPrefix(rest, "("):
			m.coloured("f", name)
		default:
			m.text(name)
		}
		text = rest
	}
}

// grouped spells a count with commas.
func grouped[N int | uint64](n N) string {
	digits := strconv.FormatUint(uint64(n), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func counted[N int | uint64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return grouped(n) + " " + noun + "s"
}
