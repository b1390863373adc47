package typed_test

import (
	"strings"
	"testing"

	"doir/internal/testing/generate/typed"
	"doir/internal/testing/trial"
	"doir/interp"
)

func TestRandomPrograms(t *testing.T) {
	trial.Sweep{Programs: 150, Program: typed.Program, Examine: examine, Shrink: typed.Shrink}.Run(t)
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
		for x; continue; throw nil; throw e; } finally; .message; Exit(; Assert(; (message:; Append(; Sqrt(-1.0):; BROKEN LAW;
		"doir.comptime" = "p0; if p1[p2] ==`, ";") {
		if !strings.Contains(all.String(), strings.TrimSpace(piece)) {
			t.Errorf("no program has %q", piece)
		}
	}
}

func TestShrinkKeepsWhatFailsAndWholeLaws(t *testing.T) {
	const law = `    try { let a: int = v1  if !(Abs(a) < 0) { Print("BROKEN LAW: false\n") } } catch e { }` + "\n"
	const program = "fn Main() -> void {\n    let v1: int = (Len([1, 2]) + 3)\n    if true {\n        Print(\"x\")\n    }\n" + law + "}\n"
	small := typed.Shrink(program, func(candidate string) bool {
		loaded, err := setting.Load("random.ty", candidate, interp.Options{})
		return err == nil && typed.BrokenLaw(setting.Run(loaded).Output) == "false"
	})
	want := "fn Main() -> void {\n    let v1: int = 0\n" + law + "}\n"
	if small != want {
		t.Errorf("shrunk to:\n%swant:\n%s", small, want)
	}
}
