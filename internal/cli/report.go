package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/hashicorp/go-multierror"

	"doir/internal/base/diag"
	"doir/internal/rt/process"
	"doir/interp"
)

// reporter writes diagnostics: as text to standard error, or as JSON to standard output.
type reporter struct{ json bool }

// report writes diagnostics, and passes the status on unless that fails.
func (r reporter) report(diagnostics []*interp.Diagnostic, status int) int {
	if len(diagnostics) == 0 {
		return status
	}
	color := process.ReportsInColor()
	var text strings.Builder
	for _, d := range diagnostics {
		if r.json {
			text.WriteString(d.JSON())
		} else {
			text.WriteString(d.Text(color))
		}
	}
	if r.json {
		return max(status, writeOutput([]byte(text.String())))
	}
	fmt.Fprint(os.Stderr, text.String())
	return status
}

// failure reports an error from interp: one diagnostic, many, or trouble outside the program.
func (r reporter) failure(err error, status int) int {
	all := []error{err}
	if many, ok := errors.AsType[*multierror.Error](err); ok {
		all = many.Errors
	}
	var diagnostics []*interp.Diagnostic
	for _, one := range all {
		d, ok := errors.AsType[*interp.Diagnostic](one)
		if !ok {
			return complain(status, "%v", one)
		}
		diagnostics = append(diagnostics, d)
	}
	return r.report(diagnostics, status)
}

// complain reports trouble that has no place in a program, and passes the status on.
func complain(status int, format string, args ...any) int {
	fmt.Fprintln(os.Stderr, "doir:", diag.Printable(fmt.Sprintf(format, args...)))
	return status
}

// writeOutput writes to standard output, and gives the exit status.
func writeOutput(text []byte) int {
	if _, err := os.Stdout.Write(text); err != nil {
		return complain(exitUsage, "cannot write the output: %v", cause(err))
	}
	return 0
}
