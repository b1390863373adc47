package interp_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed"
	"doir/internal/testing/programtest"
	"doir/interp"
)

// The target for `fmt` is FuzzParseAndFormat, in package parser.

var fuzzOptions = interp.Options{ComptimeSteps: 100_000, MaxSteps: 100_000, MaxDepth: 1000, MaxMemory: 64 << 20}

func FuzzDOIR(f *testing.F) {
	seed(f, "testdata/*/*.doir", "../examples/*.doir")
	f.Fuzz(func(t *testing.T, text, stdin string) {
		if program, reports := tryLoad(patience(t), t, "fuzz.doir", text, fuzzOptions); program != nil {
			checkFoldAgrees(t, program, stdin)
		} else if textOf(reports) == "" {
			t.Fatal("refused without a diagnostic")
		}
	})
}

func FuzzTyped(f *testing.F) {
	seed(f, "testdata/*/*.ty", "../examples/*.ty")
	f.Fuzz(func(t *testing.T, text, stdin string) {
		options := fuzzOptions
		options.Strict = true
		program, reports := tryLoad(patience(t), t, "fuzz.ty", text, options)
		if program != nil {
			checkFoldAgrees(t, program, stdin)
			return
		}
		log := &diag.Log{}
		if typed.Check(&source.Set{}, "fuzz.ty", []byte(text), log); log.Errors() == 0 && !metLimit(reports) && !failedToSpecialise(reports) {
			t.Fatalf("the program is well typed, but its DOIR is refused:\n%s", textOf(reports))
		}
	})
}

func seed(f *testing.F, patterns ...string) {
	for _, path := range programtest.Paths(f, patterns...) {
		for _, c := range programtest.Read(f, path) {
			f.Add(strings.TrimLeft(c.Source, "\n"), c.Stdin)
		}
	}
}

// checkFoldAgrees runs a program and its folded text, which must show the same.
func checkFoldAgrees(t *testing.T, program *interp.Program, stdin string) {
	text, reports := tryFold(patience(t), t, program, interp.FoldOptions{})
	if len(reports) > 0 {
		return
	}
	refolded, reports := tryLoad(patience(t), t, "folded.doir", text, fuzzOptions)
	if refolded == nil {
		if !metLimit(reports) {
			t.Fatalf("the folded text is refused:\n%s\n%s", textOf(reports), text)
		}
		return
	}
	if program.CheckEntryPoint() != nil {
		return
	}
	input := &programtest.Case{Stdin: stdin}
	before, after := run(t, program, input), run(t, refolded, input)
	if faults := slices.Concat(before.faults, after.faults); !metLimit(faults) && !usedDeadStack(faults) {
		before.compare(t, after, "after fold")
	}
}

// metLimit reports whether a limit ended the work. Folding changes how much of each a program needs.
func metLimit(reports []*interp.Diagnostic) bool {
	return slices.ContainsFunc(reports, func(r *interp.Diagnostic) bool {
		return strings.Contains(r.Help, "`Options.Max") || strings.Contains(r.Help, "`Options.ComptimeSteps`")
	})
}

// failedToSpecialise reports the mistakes in a typed program that only DOIR's checker can find.
func failedToSpecialise(reports []*interp.Diagnostic) bool {
	return slices.ContainsFunc(reports, func(r *interp.Diagnostic) bool { return strings.Contains(r.Message+r.Help, "`comptime` argument") })
}

// usedDeadStack reports the one fault that inlining may take away.
func usedDeadStack(reports []*interp.Diagnostic) bool {
	return slices.ContainsFunc(reports, func(r *interp.Diagnostic) bool {
		return strings.Contains(r.Message, "after its function returned")
	})
}

// patience ends work that is only using up its budgets, before the fuzzer takes it for a hang.
func patience(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	t.Cleanup(cancel)
	return ctx
}

func skipIfEnded(ctx context.Context, t *testing.T) {
	if ctx.Err() != nil {
		t.Skip("too slow to fuzz")
	}
}

func tryLoad(ctx context.Context, t *testing.T, path, text string, options interp.Options) (*interp.Program, []*interp.Diagnostic) {
	program, err := interp.Load(ctx, path, []byte(text), options)
	skipIfEnded(ctx, t)
	return program, diagnosticsOf(t, err)
}

func tryFold(ctx context.Context, t *testing.T, program *interp.Program, options interp.FoldOptions) (string, []*interp.Diagnostic) {
	text, err := program.Fold(ctx, options)
	skipIfEnded(ctx, t)
	return string(text), diagnosticsOf(t, err)
}
