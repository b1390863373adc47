package diag

import "doir/internal/base/source"

// CallNote is the note for one of the calls that led to a diagnostic.
func CallNote(call source.Call) Note {
	return Note{At: call.At, Message: "in this call of `" + call.Callee + "`", lends: call.Lends}
}

// calls gives the places of the calls that led to a diagnostic.
func (d Diagnostic) calls(yield func(source.Call) bool) {
	for _, call := range d.Calls {
		if !yield(source.Call{At: call.At, Lends: call.lends}) {
			return
		}
	}
}
