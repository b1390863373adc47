package diag

import "doir/internal/source"

// CallNote is the note for one of the calls that led to a diagnostic.
func CallNote(at source.Span, callee string) Note {
	return Note{At: at, Message: "in this call of `" + callee + "`"}
}
