package walk

import "doir/internal/base/diag"

// Notes lists the calls that led to the failure, for a diagnostic.
func (f *Failure) Notes() []diag.Note {
	notes := make([]diag.Note, len(f.Calls))
	for i, call := range f.Calls {
		notes[i] = diag.CallNote(call)
	}
	return notes
}
