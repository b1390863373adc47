package diag

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"doir/internal/base/source"

	"doir/internal/rt/phrase"
)

// The parameters of the terminal's escape sequences.
const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
	blue   = "1;34"
	cyan   = "1;36"
)

const (
	minGutter = 5
	tab       = "    "
)

// Error gives the report's first line.
func (r Report) Error() string {
	var w textWriter
	w.heading(r.Place, r.Severity.String(), "", r.Message)
	return strings.TrimSuffix(w.String(), "\n")
}

// Text gives the whole report as lines for a person, in colour if asked.
func (r Report) Text(color bool) string {
	w := textWriter{color: color}
	accent := red
	if r.Severity == Warning {
		accent = yellow
	}
	w.heading(r.Place, r.Severity.String(), accent, r.Message)
	notes := r.Notes
	if r.Located && len(notes) > 0 {
		// The excerpt is of the DOIR file, so it goes under the note that names that file.
		w.heading(notes[0].Place, "note", cyan, notes[0].Message)
		notes = notes[1:]
	}
	margin := strings.Repeat(" ", max(minGutter, len(strconv.Itoa(r.Excerpt.Line))))
	if r.Excerpt.Line > 0 {
		w.excerpt(r.Excerpt, margin, accent)
	}
	if r.Help != "" {
		w.help(r.Help, margin)
	}
	for _, note := range notes {
		w.heading(note.Place, "note", cyan, note.Message)
	}
	return w.String()
}

// columnsOf measures text on a terminal. width.go sets a better one, which a built program does without, as it shows no excerpts.
var columnsOf = utf8.RuneCountInString

type textWriter struct {
	strings.Builder
	color bool
}

func (w *textWriter) paint(style, text string) string {
	if !w.color {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func (w *textWriter) heading(place source.Place, label, style, message string) {
	if place != (source.Place{}) {
		w.WriteString(w.paint(bold, fmt.Sprintf("%s:%d:%d:", Printable(place.File), place.Line, place.Column)) + " ")
	}
	fmt.Fprintf(w, "%s %s\n", w.paint(style, label+":"), Printable(message))
}

func (w *textWriter) excerpt(e Excerpt, margin, accent string) {
	show := func(text string) string { return Printable(strings.ReplaceAll(text, "\t", tab)) }
	before, marked := show(e.Text[:e.Start]), show(e.Text[e.Start:e.End])
	fmt.Fprintf(w, "%s %s%s%s\n", w.paint(blue, fmt.Sprintf("%*d |", len(margin), e.Line)), before, marked, show(e.Text[e.End:]))
	fmt.Fprintf(w, "%s %s %s%s\n", margin, w.paint(blue, "|"), strings.Repeat(" ", columnsOf(before)),
		w.paint(accent, strings.Repeat("^", max(columnsOf(marked), 1))))
}

func (w *textWriter) help(help, margin string) {
	label := w.paint(blue, "=") + " " + w.paint(bold, "help:")
	for line := range strings.SplitSeq(help, "\n") {
		fmt.Fprintf(w, "%s %s %s\n", margin, label, Printable(line))
		label = strings.Repeat(" ", len("= help:"))
	}
}

// Printable spells out the characters that could drive a terminal, or break or reorder a line.
// Invalid bytes become U+FFFD.
func Printable(text string) string { return phrase.Printable(text) }

// IsHazard reports whether a character could drive a terminal, or break or reorder a line.
func IsHazard(r rune) bool { return phrase.IsHazard(r) }
