package diag

import (
	"encoding/json"
	"fmt"
	"strings"
)

type jsonReport struct {
	File      string     `json:"file"`
	Line      int        `json:"line"`
	Column    int        `json:"column"`
	EndColumn int        `json:"end_column"`
	Severity  string     `json:"severity"`
	Message   string     `json:"message"`
	Help      string     `json:"help"`
	Notes     []jsonNote `json:"notes"`
}

type jsonNote struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// JSON gives the report as one object and a newline. Every field is always there: what is unknown is "" or 0.
func (r Report) JSON() string {
	record := jsonReport{r.Place.File, r.Place.Line, r.Place.Column, r.Place.EndColumn,
		r.Severity.String(), r.Message, r.Help, make([]jsonNote, len(r.Notes))}
	for i, note := range r.Notes {
		record.Notes[i] = jsonNote{note.Place.File, note.Place.Line, note.Place.Column, note.Message}
	}
	var encoded, out strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(record) // Strings and integers always encode.

	// The encoder leaves some control characters as they are.
	for _, c := range encoded.String() {
		if c != '\n' && IsHazard(c) {
			fmt.Fprintf(&out, `\u%04x`, c)
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}
