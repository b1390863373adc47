package typed_test

import (
	"context"
	"flag"
	"runtime/debug"
	"strings"
	"testing"

	"doir/internal/testing/generate/typed"
	"doir/interp"
)

var (
	programs     = flag.Uint64("programs", 150, "how many random programs to run")
	first        = flag.Uint64("first", 1, "the seed of the first program")
	mostFailures = flag.Int("failures", 3, "stop after this many kinds of failure")
)

func TestRandomPrograms(t *testing.T) {
	// The live heap is tiny, so the default would spend most of the time collecting.
	defer debug.SetGCPercent(debug.SetGCPercent(1000))
	var ran, lines, faulted int
	failures := map[string]int{}
	for seed := *first; seed < *first+*programs && len(failures) < *mostFailures; seed++ {
		text, foldOptions := typed.Program(seed), interp.Options{NoComptime: seed%5 == 0}
		unfolded, failed := examine(text, foldOptions)
		ran, lines = ran+1, lines+strings.Count(text, "\n")
		if unfolded.Fault != "" {
			faulted++
		}
		if failed == nil {
			continue
		}
		failures[failed.kind]++
		if failures[failed.kind] > 1 {
			t.Errorf("seed %d: %s, again", seed, failed.kind)
			continue
		}
		small, detail := shrink(text, foldOptions, failed)
		t.Errorf("seed %d (folding with NoComptime: %t): %s\n%s\n%s", seed, foldOptions.NoComptime, failed.kind, small, detail)
	}
	t.Logf("%d programs of %d lines in all; %d faulted", ran, lines, faulted)
	if ran >= 100 && (faulted == 0 || faulted > ran/2) {
		t.Errorf("%d of %d programs fault; some should, and most should reach their end", faulted, ran)
	}
}

func shrink(text string, foldOptions interp.Options, failed *failure) (small, detail string) {
	small = typed.Shrink(text, func(candidate string) bool {
		_, again := examine(candidate, foldOptions)
		if again == nil || again.kind != failed.kind {
			return false
		}
		failed = again
		return true
	})
	return small, failed.detail
}

func TestSeedDecidesProgram(t *testing.T) {
	once, again, other := typed.Program(7), typed.Program(7), typed.Program(8)
	if once != again || once == other {
		t.Error("a seed should give its own program, every time")
	}
}

func TestFeaturesOccur(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(300) {
		all.WriteString(typed.Program(seed + 1))
	}
	for piece := range strings.SplitSeq(`: byte =; : rune =; : bytes =; : list[; : set[; : map[float; : (; ? =; : fn[; enum Enum; interface Sort;
		fn Method; fn ToString; = Abs; =>; if p0 <= 0; p0 - 1; NewRing(; match v; case nil; default rest; != nil; } else if; while true; in range(;
		for x; continue; throw nil; throw e; } finally; .message; Exit(; Assert(; (message:; Append(; Sqrt(-1.0):; BROKEN LAW`, ";") {
		if !strings.Contains(all.String(), strings.TrimSpace(piece)) {
			t.Errorf("no program has %q", piece)
		}
	}
}

func TestShrinkKeepsWhatFailsAndWholeLaws(t *testing.T) {
	const law = `    try { let a: int = v1  if !(Abs(a) < 0) { Print("BROKEN LAW: false\n") } } catch e { }` + "\n"
	const program = "fn Main() -> void {\n    let v1: int = (Len([1, 2]) + 3)\n    if true {\n        Print(\"x\")\n    }\n" + law + "}\n"
	small := typed.Shrink(program, func(candidate string) bool {
		loaded, err := load("random.ty", candidate, interp.Options{})
		return err == nil && typed.BrokenLaw(run(context.Background(), loaded).Output) == "false"
	})
	want := "fn Main() -> void {\n    let v1: int = 0\n" + law + "}\n"
	if small != want {
		t.Errorf("shrunk to:\n%swant:\n%s", small, want)
	}
}
