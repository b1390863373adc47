package walk

import (
	"doir/internal/base/diag"
	"doir/internal/rt/fault"
)

// Notes lists the calls that led to the failure, for a diagnostic.
func (f *Failure) Notes() []diag.Note {
	notes := make([]diag.Note, len(f.Calls))
	for i, call := range f.Calls {
		notes[i] = diag.CallNote(call)
	}
	return notes
}

// Help names the flag that raises a limit. It is empty for any other failure.
func (f *Failure) Help(comptime bool) string {
	switch {
	case f.Kind == fault.OutOfSteps && comptime:
		return "if it does end, raise the limit with `--comptime-steps`"
	case f.Kind == fault.OutOfSteps:
		return "`--max-steps` sets this limit"
	case f.Kind == fault.OutOfDepth:
		return "if the recursion does end, raise the limit with `--max-depth`"
	case f.Kind == fault.OutOfMemory:
		return "`--max-memory` sets this limit"
	}
	return ""
}
