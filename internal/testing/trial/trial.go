// Package trial is the harness for random programs of either language. It runs one in several ways,
// says how the outcomes differ, and sweeps a range of seeds.
package trial

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime/debug"
	"strings"

	"github.com/google/go-cmp/cmp"

	"doir/internal/back/walk"
	"doir/internal/fold"
	"doir/interp"
)

// Setting is what every program of one generator runs with.
type Setting struct {
	// Steps is far more than a generated program takes, and stops one that shrinking has made endless.
	Steps uint64
	Depth int
	Input string
}

// Outcome is all that a run shows.
type Outcome struct {
	Output       string
	Status       int
	Fault, Place string
	// MetLimit says that the fault is that of a limit on steps, depth or memory.
	MetLimit bool
}

// Load checks a program within the setting's limits.
func (s Setting) Load(name, text string, options interp.Options) (*interp.Program, error) {
	options.MaxSteps, options.ComptimeSteps, options.MaxDepth, options.MaxMemory = s.Steps, s.Steps, s.Depth, 1<<28
	return interp.Load(context.Background(), name, []byte(text), options)
}

// Run runs a program as a user would.
func (s Setting) Run(program *interp.Program) Outcome { return s.run(context.Background(), program) }

// RunUnfolded gives the outcome that all others must match: even with NoComptime the folder drops dead code.
// It is a failure to reach a limit, since the others might not.
func (s Setting) RunUnfolded(program *interp.Program) (Outcome, *Failure) {
	outcome := s.run(fold.Skipping(context.Background()), program)
	if outcome.MetLimit {
		return outcome, &Failure{"reaches a limit", outcome.Fault}
	}
	return outcome, nil
}

// Taped holds a run from the walker's tape to the outcome of one by closures.
func (s Setting) Taped(program *interp.Program, want Outcome) *Failure {
	return Compare("on a tape", want, s.run(walk.TapingAll(context.Background()), program))
}

// Traced holds a run with a trace to the outcome of one without: tracing may change nothing else.
func (s Setting) Traced(name, text string, want Outcome) *Failure {
	// Each line takes steps.
	s.Steps *= 10
	program, err := s.Load(name, text, interp.Options{Trace: true})
	if err != nil {
		return Refused("with a trace, the program", err)
	}
	return Compare("with a trace", want, s.runFiltered(context.Background(), program, func(output io.Writer) io.Writer { return withoutTrace{output} }))
}

var traceLine = regexp.MustCompile(`^[^\n]+:\d+:\d+: +[^\n]*(\(|->|<-| =)[^\n]*\n$`)

// withoutTrace drops the lines of a trace, each of which is one write.
type withoutTrace struct{ io.Writer }

func (w withoutTrace) Write(text []byte) (int, error) {
	if traceLine.Match(text) {
		return len(text), nil
	}
	return w.Writer.Write(text)
}

func (s Setting) run(ctx context.Context, program *interp.Program) Outcome {
	return s.runFiltered(ctx, program, func(output io.Writer) io.Writer { return output })
}

func (s Setting) runFiltered(ctx context.Context, program *interp.Program, stderr func(output io.Writer) io.Writer) Outcome {
	var output strings.Builder
	status, err := program.Run(ctx, interp.World{Stdin: strings.NewReader(s.Input), Stdout: &output, Stderr: stderr(&output)})
	result := Outcome{Output: output.String(), Status: status}
	if fault, ok := errors.AsType[*interp.Diagnostic](err); ok {
		result.Fault, result.Place = fault.Message, strings.TrimSuffix(fault.Error(), fault.Message)
		result.MetLimit = strings.HasSuffix(fault.Kind, " limit")
	} else if err != nil {
		result.Fault = err.Error()
	}
	return result
}

// Failure is a broken promise. Shrinking keeps its Kind, and lets its Detail change.
type Failure struct{ Kind, Detail string }

// Showing adds the folded text to a failure, if there is one.
func (f *Failure) Showing(folded string) *Failure {
	if f == nil {
		return nil
	}
	return &Failure{f.Kind, f.Detail + "\nfolded:\n" + folded}
}

// Refused is the failure of a step that gave an error.
func Refused(what string, err error) *Failure {
	first, ok := errors.AsType[*interp.Diagnostic](err)
	if !ok {
		return &Failure{what + " is refused", err.Error()}
	}
	return &Failure{what + " is refused: " + first.Message, err.Error()}
}

// Compare names the part that differs, which keeps shrinking from turning wrong output into a lesser fault.
func Compare(how string, want, got Outcome) *Failure {
	var part string
	switch {
	case want == got:
		return nil
	case want.Output != got.Output:
		part = "the output"
	case want.Fault != got.Fault:
		part = "the fault"
	case want.Status != got.Status:
		part = "the status"
	default:
		part = "the fault's place"
	}
	return &Failure{part + " differs " + how, cmp.Diff(want, got)}
}

// Fold gives a program's folded text.
func Fold(program *interp.Program, options interp.FoldOptions) (string, error) {
	text, err := program.Fold(context.Background(), options)
	return string(text), err
}

// FoldsToItself folds a program that was loaded from folded text.
func FoldsToItself(program *interp.Program, text string, options interp.FoldOptions) *Failure {
	again, err := Fold(program, options)
	if err != nil {
		return Refused("folding again", err)
	}
	if again != text {
		return &Failure{"changes when folded again", cmp.Diff(text, again)}
	}
	return nil
}

// catchPanic, when deferred, turns a panic into a failure.
func catchPanic(failed **Failure) {
	cause := recover()
	if cause != nil {
		*failed = &Failure{"panics", fmt.Sprintf("%v\n%s", cause, debug.Stack())}
	}
}
