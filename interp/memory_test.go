package interp_test

import (
	"context"
	"runtime"
	"strings"
	"testing"

	"doir/internal/cli/caller"
	"doir/internal/testing/programtest"
	"doir/interp"
)

func TestGarbageDoesNotCountAgainstTheLimit(t *testing.T) {
	const path = "testdata/garbage.doir"
	for _, c := range programtest.Read(t, path) {
		t.Run(c.Name, func(t *testing.T) {
			// The command line measures the whole heap, so the cases run one by one.
			for _, ctx := range []context.Context{t.Context(), caller.CommandLine()} {
				program, err := interp.Load(ctx, path, []byte(c.Source), optionsOf(t, c))
				if err != nil {
					t.Fatal(err)
				}
				runtime.GC()
				run(t, program, c).check(t, c, "")
			}
		})
	}
}

func TestRunsShareNothingBehindAnArray(t *testing.T) {
	program := mustLoad(t, "p.doir", `
boxed : list<int>*() = { array : list<int>* = {{}}; _ = return(array) }
array = boxed(); one = 1; _ = list.append(array, one); _ = print(array)`, interp.Options{})
	for range 2 {
		var out strings.Builder
		if _, err := program.Run(t.Context(), interp.World{Stdout: &out}); err != nil || out.String() != "{1}\n" {
			t.Errorf("got %q, %v", out.String(), err)
		}
	}
}
