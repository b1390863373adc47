package typed_test

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/google/go-cmp/cmp"

	"doir/internal/fold"
	"doir/internal/testing/generate/typed"
	"doir/interp"
)

// mostSteps is far more than a generated program takes, and stops one that shrinking has made endless.
const mostSteps = 200_000

// outcome is all that a run shows.
type outcome struct {
	Output       string
	Status       int
	Fault, Place string
}

// failure is a broken promise. Shrinking keeps its kind, and lets its detail change.
type failure struct{ kind, detail string }

// examine runs a program in every way, and gives its unfolded outcome and the first failure, if any.
func examine(text string, foldOptions interp.Options) (unfolded outcome, failed *failure) {
	defer func() {
		cause := recover()
		if cause != nil {
			failed = &failure{"panics", fmt.Sprintf("%v\n%s", cause, debug.Stack())}
		}
	}()
	program, err := load("random.ty", text, foldOptions)
	if err != nil {
		return unfolded, refused("the program", err)
	}
	unfolded = run(fold.Skipping(context.Background()), program)
	if strings.Contains(unfolded.Fault, "--max-") {
		return unfolded, &failure{"reaches a limit", unfolded.Fault}
	}
	law := typed.BrokenLaw(unfolded.Output)
	if law != "" {
		return unfolded, &failure{"breaks the law that " + law, unfolded.Output}
	}
	failed = compare(fmt.Sprintf("with NoComptime %t", foldOptions.NoComptime), unfolded, program)
	if failed != nil {
		return unfolded, failed
	}
	other := interp.Options{NoComptime: !foldOptions.NoComptime}
	_, failed = loadAndCompare(fmt.Sprintf("with NoComptime %t", other.NoComptime), "random.ty", text, other, unfolded)
	if failed != nil {
		return unfolded, failed
	}
	return unfolded, examineFolded(program, foldOptions, unfolded)
}

func examineFolded(program *interp.Program, options interp.Options, want outcome) *failure {
	text, err := program.Fold(context.Background(), interp.FoldOptions{})
	if err != nil {
		return refused("folding", err)
	}
	options.Strict = true
	folded, failed := loadAndCompare("after folding", "folded.doir", string(text), options, want)
	if failed != nil {
		failed.detail += "\nfolded:\n" + string(text)
		return failed
	}
	again, err := folded.Fold(context.Background(), interp.FoldOptions{})
	if err != nil {
		return refused("folding again", err)
	}
	if string(again) != string(text) {
		return &failure{"changes when folded again", cmp.Diff(string(text), string(again))}
	}
	return nil
}

func loadAndCompare(how, name, text string, options interp.Options, want outcome) (*interp.Program, *failure) {
	program, err := load(name, text, options)
	if err != nil {
		return nil, refused(how+", the program", err)
	}
	return program, compare(how, want, program)
}

func compare(how string, want outcome, program *interp.Program) *failure {
	got := run(context.Background(), program)
	if got == want {
		return nil
	}
	// Naming the part keeps shrinking from turning wrong output into a lesser fault.
	part := "its ending"
	switch {
	case got.Output != want.Output:
		part = "its output"
	case got.Status == want.Status && got.Fault == want.Fault:
		part = "its fault's place"
	}
	return &failure{"differs in " + part + " " + how, cmp.Diff(want, got)}
}

func refused(what string, err error) *failure {
	first, ok := errors.AsType[*interp.Diagnostic](err)
	if !ok {
		return &failure{what + " is refused", err.Error()}
	}
	return &failure{what + " is refused: " + first.Message, err.Error()}
}

func load(name, text string, options interp.Options) (*interp.Program, error) {
	options.MaxSteps, options.ComptimeSteps, options.MaxMemory = mostSteps, mostSteps, 1<<28
	return interp.Load(context.Background(), name, []byte(text), options)
}

func run(ctx context.Context, program *interp.Program) outcome {
	var output strings.Builder
	status, err := program.Run(ctx, interp.World{Stdin: strings.NewReader(typed.Input()), Stdout: &output, Stderr: &output})
	result := outcome{Output: output.String(), Status: status}
	fault, ok := errors.AsType[*interp.Diagnostic](err)
	if ok {
		result.Fault, result.Place = fault.Message, strings.TrimSuffix(fault.Error(), fault.Message)
	} else if err != nil {
		result.Fault = err.Error()
	}
	return result
}
