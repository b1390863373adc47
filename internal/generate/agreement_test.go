package generate_test

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/google/go-cmp/cmp"

	"doir/interp"
)

// failure is a broken promise. Shrinking keeps its kind, and lets its detail change.
type failure struct{ kind, detail string }

// examine runs a program in every way, and gives its unfolded outcome and the first failure, if any.
func examine(text string, foldOptions interp.Options) (plain outcome, failed *failure) {
	defer func() {
		if cause := recover(); cause != nil {
			failed = &failure{"panics", fmt.Sprintf("%v\n%s", cause, debug.Stack())}
		}
	}()
	// Even with NoComptime the folder drops dead code, so only an unfolded run can show what it loses.
	program, err := load("random.doir", text, interp.Options{NoComptime: foldOptions.NoComptime})
	if err != nil {
		return plain, refused("the program", err)
	}
	if plain = runUnfolded(program); strings.Contains(plain.fault, "--max-") {
		return plain, &failure{"reaches a limit", plain.fault}
	}
	for _, options := range []interp.Options{{}, {NoComptime: true}} {
		how := fmt.Sprintf("when run with NoComptime %t", options.NoComptime)
		other, err := load("random.doir", text, options)
		if err != nil {
			return plain, refused(how+", the program", err)
		}
		if failed := compare(how, plain, run(other)); failed != nil {
			return plain, failed
		}
	}
	if failed := examineFolded(program, plain, foldOptions, interp.FoldOptions{}); failed != nil {
		return plain, failed
	}
	return plain, examineFolded(program, plain, foldOptions, interp.FoldOptions{NoLocations: true})
}

func examineFolded(program *interp.Program, plain outcome, options interp.Options, layout interp.FoldOptions) *failure {
	text, err := fold(program, layout)
	if err != nil {
		return refused("folding", err)
	}
	options.Strict = true
	folded, err := load("folded.doir", text, options)
	if err != nil {
		return refused("the folded text", err)
	}
	after, how := run(folded), "after folding"
	if layout.NoLocations {
		after.place, how = plain.place, "after folding without locations"
	}
	if failed := compare(how, plain, after); failed != nil {
		failed.detail += "\nfolded:\n" + text
		return failed
	}
	again, err := fold(folded, layout)
	if err != nil {
		return refused("folding again", err)
	}
	if again != text {
		return &failure{"changes when folded again " + how, cmp.Diff(text, again)}
	}
	return nil
}

func refused(what string, err error) *failure {
	first, ok := errors.AsType[*interp.Diagnostic](err)
	if !ok {
		return &failure{what + " is refused", err.Error()}
	}
	return &failure{what + " is refused: " + first.Message, err.Error()}
}

func compare(how string, want, got outcome) *failure {
	if want == got {
		return nil
	}
	return &failure{"differs " + how, cmp.Diff(want, got, cmp.AllowUnexported(outcome{}))}
}
