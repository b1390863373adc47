package generate_test

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/google/go-cmp/cmp"

	"doir/internal/testing/generate"
	"doir/interp"
)

// failure is a broken promise. Shrinking keeps its kind, and lets its detail change.
type failure struct{ kind, detail string }

// plan says which ways of running a program are compared. Each seed takes only some, since loading is most of the cost.
type plan struct {
	// runNoComptime and foldNoComptime turn opportunistic evaluation off, for the direct run and for folding.
	runNoComptime, foldNoComptime bool
	noLocations, foldAgain        bool
}

func planFor(seed uint64) plan {
	return plan{runNoComptime: seed%7 == 0, foldNoComptime: seed%5 == 0, noLocations: seed%4 == 0, foldAgain: seed%3 == 0}
}

// examine runs a program in the planned ways, and gives its unfolded outcome and the first failure, if any.
func examine(text string, p plan) (plain outcome, failed *failure) {
	defer func() {
		if cause := recover(); cause != nil {
			failed = &failure{"panics", fmt.Sprintf("%v\n%s", cause, debug.Stack())}
		}
	}()
	// Even with NoComptime the folder drops dead code, so only an unfolded run can show what it loses.
	program, err := load("random.doir", text, interp.Options{NoComptime: p.foldNoComptime})
	if err != nil {
		return plain, refused("the program", err)
	}
	if plain = runUnfolded(program); strings.Contains(plain.fault, "--max-") {
		return plain, &failure{"reaches a limit", plain.fault}
	}
	if failed := examineRuns(text, plain, p); failed != nil {
		return plain, failed
	}
	if library, client, hasClient := strings.Cut(text, generate.ClientMark); hasClient {
		return plain, examineLibrary(library, client, plain, p)
	}
	return plain, examineFolded(program, plain, p)
}

// examineRuns runs one Program twice, since nothing may last from one run to the next.
func examineRuns(text string, plain outcome, p plan) *failure {
	program, err := load("random.doir", text, interp.Options{NoComptime: p.runNoComptime})
	if err != nil {
		return refused("loaded again, the program", err)
	}
	if failed := compare("when run", plain, run(program)); failed != nil {
		return failed
	}
	return compare("when run a second time", plain, run(program))
}

func examineFolded(program *interp.Program, plain outcome, p plan) *failure {
	text, err := fold(program, p)
	if err != nil {
		return refused("folding", err)
	}
	folded, err := load("folded.doir", text, interp.Options{NoComptime: p.foldNoComptime, Strict: true})
	if err != nil {
		return refused("the folded text", err).showing(text)
	}
	after := run(folded)
	if p.noLocations {
		plain, after = plain.withoutPlaces(), after.withoutPlaces()
	}
	if failed := compare("after folding", plain, after); failed != nil || !p.foldAgain {
		return failed.showing(text)
	}
	return examineSettled(folded, text, p)
}

// examineLibrary folds the library alone, and then appends the client. That moves the client's lines, so places differ.
func examineLibrary(library, client string, plain outcome, p plan) *failure {
	options := interp.Options{NoComptime: p.foldNoComptime}
	program, err := load("random.doir", library, options)
	if err != nil {
		return refused("the library", err)
	}
	text, err := fold(program, p)
	if err != nil {
		return refused("folding the library", err)
	}
	whole, err := load("folded.doir", text+client, options)
	if err != nil {
		return refused("the folded library with its client", err).showing(text)
	}
	if failed := compare("with the library folded", plain.withoutPlaces(), run(whole).withoutPlaces()); failed != nil || !p.foldAgain {
		return failed.showing(text)
	}
	folded, err := load("folded.doir", text, options)
	if err != nil {
		return refused("the folded library", err).showing(text)
	}
	return examineSettled(folded, text, p)
}

func examineSettled(folded *interp.Program, text string, p plan) *failure {
	again, err := fold(folded, p)
	if err != nil {
		return refused("folding again", err)
	}
	if again != text {
		return &failure{"changes when folded again", cmp.Diff(text, again)}
	}
	return nil
}

// showing adds the folded text to a failure, if there is one.
func (f *failure) showing(text string) *failure {
	if f == nil {
		return nil
	}
	return &failure{f.kind, f.detail + "\nfolded:\n" + text}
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
	what := "the fault's place"
	switch {
	case want.fault != got.fault:
		what = "the fault"
	case want.status != got.status:
		what = "the status"
	case want.output != got.output:
		what = "the output"
	}
	return &failure{what + " differs " + how, cmp.Diff(want, got, cmp.AllowUnexported(outcome{}))}
}
