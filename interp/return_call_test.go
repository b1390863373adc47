package interp_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"doir/internal/fold"
	"doir/interp"
)

func TestTraceLeavesOutWhatIsReplaced(t *testing.T) {
	const source = `bad : int(int n) = { zero = 0; r = divide(n, zero); _ = return(r) }
middle : int(int n) = { _ = return.call(bad, n) }
boxed : int(block body) = { v = unquote(body); _ = return.call(middle, v) }
top : int(int n) = { r = boxed() { _ = yield(n) }; s = add(r, n); _ = return(s) }
outer : int(int n) = { _ = return.call(top, n) }
n = 1; r = outer(n) nocomptime`
	want := []string{"4: in this call of `bad`", "6: in this call of `top`"}
	for how, ctx := range map[string]context.Context{"folded": t.Context(), "unfolded": fold.Skipping(t.Context())} {
		_, err := mustLoad(t, "p.doir", source, interp.Options{}).Run(ctx, interp.World{})
		fault, ok := errors.AsType[*interp.Diagnostic](err)
		if !ok {
			t.Fatalf("%s: %v", how, err)
		}
		var got []string
		for _, note := range fault.Notes {
			got = append(got, fmt.Sprintf("%d: %s", note.Line, note.Message))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s, the trace is %q, not %q", how, got, want)
		}
	}
}

func TestReturnCallOfAHostFunction(t *testing.T) {
	const source = `twice : int(int n) intrinsic = {}
direct : int(int n) = { _ = return.call(twice, n) }
through : int(int(int) f, int n) = { _ = return.call(f, n) }
n = 3; a = direct(n); b = through(twice, a) nocomptime; _ = terminate(b)`
	options := interp.Options{Intrinsics: hosts{"twice": {Func: func(n int) int { return 2 * n }}}}
	if status, err := mustLoad(t, "p.doir", source, options).Run(t.Context(), interp.World{}); status != 12 || err != nil {
		t.Errorf("status %d: %v", status, err)
	}
}

func TestTracingKeepsReturnCalls(t *testing.T) {
	const source = `ping : int(int n) = { _ = if n { one = 1; m = subtract(n, one); _ = return.call(pong, m) } else { _ = return(n) } }
pong : int(int n) = { _ = return.call(ping, n) }
n = 100; zero = ping(n)`
	var trace strings.Builder
	_, err := mustLoad(t, "p.doir", source, interp.Options{Trace: true, MaxDepth: 5}).Run(t.Context(), interp.World{Stderr: &trace})
	if err != nil || strings.Count(trace.String(), ": pong(n: ") != 100 {
		t.Errorf("%v:\n%s", err, trace.String())
	}
}
