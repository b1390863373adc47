package interp_test

import (
	"strings"
	"testing"

	"doir/internal/testing/programtest"
	"doir/interp"
)

// inMain wraps statements that may use `x`, a zero that is not known at compile time. It prints `x` at the end.
func inMain(statements string) string {
	return "fn Main() -> void {\nlet x: int = Len(Args())\n" + statements + "\nPrint(ToString(x))\n}\n"
}

func TestSourcePastALimitGetsAShortAnswer(t *testing.T) {
	const mostReports, mostBytes = 100, 64 << 10
	for _, c := range []struct{ path, text, want string }{
		{"blocks.doir", programtest.Nested("_ = block {\n", "", "}\n", 10_001), "10000 levels"},
		{"aggregates.doir", "x : int* = " + programtest.Nested("{", "1", "}", 10_001), "10000 levels"},
		{"pointers.doir", "x : int" + strings.Repeat("*", 10_001) + " = {}", "10000 levels"},
		{"digits.doir", "x = " + strings.Repeat("9", 40_000), "too large"},
		{"exponent.doir", "x = 1e100001", "at most 100000"},
		{"structs.doir", "S0 = type { a : int }\n" + programtest.Numbered("S%[2]d = type { a : S%[1]d; b : S%[1]d }\n", 70), "65536 members"},
		{"lines.doir", strings.Repeat("x = = 1\n", 5000), "4900 more errors"},
		{"line.doir", "x = " + strings.Repeat("a b ", 50_000), "…"},
		{"blocks.ty", inMain(programtest.Nested("if x == 0 {", "", "}", 334)), "1000 levels"},
		{"operators.ty", inMain("x = x" + strings.Repeat(" + x", 1001)), "1000 levels"},
		{"types.ty", inMain("let t: " + programtest.Nested("list[", "int", "]", 1001)), "1000 levels"},
		{"branches.ty", inMain(programtest.Numbered("if x == %d { x = %d } else ", 2501) + "{}"), "2500 branches"},
		{"digits.ty", inMain("x = " + strings.Repeat("9", 100_000)), "does not fit"},
		{"lines.ty", inMain(strings.Repeat("x = = 1\n", 5000)), "4900 more errors"},
		{"line.ty", inMain("x = " + strings.Repeat("a b ", 50_000)), "…"},
	} {
		_, reports := tryLoad(t.Context(), t, c.path, c.text, interp.Options{})
		if text := textOf(reports); !strings.Contains(text, c.want) || len(reports) > mostReports || len(text) > mostBytes {
			t.Errorf("%s: want %q, got %d reports in %d bytes:\n%.500s", c.path, c.want, len(reports), len(text), text)
		}
	}
}

func TestLargeSourceRunsAndFolds(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"chain.doir", "f : int(int x) nocomptime = {\n" + programtest.Numbered("k%[1]d = %[2]d; c%[1]d = equal(x, k%[1]d)\n", 2000) +
			"r = " + programtest.Numbered("if c%[1]d { _ = yield(k%[1]d) } else ", 2000) + "{ _ = yield(k0) }\n_ = return(r)\n}\n" +
			"n = 2000; r = f(n); _ = write(r)", "2000"},
		{"switch.doir", "zero = 0; n = 1999; k = add(n, zero) nocomptime\nr = switch(k) " +
			programtest.Numbered("{ c = %[2]d; _ = yield(c) }", 2000) + "{ _ = yield(zero) }\n_ = write(r)", "2000"},
		{"chain.ty", inMain("x += 1999\n" + programtest.Numbered("if x == %d { x = %d } else ", 2000) + "{}"), "2000"},
		{"operators.ty", inMain("x += 1\nx = x" + strings.Repeat(" + x", 989)), "990"},
		{"finally.ty", inMain(programtest.Nested("try {\n", "", "} finally { x += 1 }\n", 320)), "320"},
		{"structs.ty", "struct S0 {}\n" + programtest.Numbered("struct S%[2]d { a: S%[1]d\n b: S%[1]d }\n", 70) +
			inMain("let s: S70?\nPrint(ToString((s, s == s)))"), "(nil, true)0"},
		{"members.ty", "interface I {}\n" + programtest.Numbered("struct S%[2]d : I { a: int }\n", 300) +
			inMain("let i: list[I] = [S300(x)]\nPrint(ToString(i))"), "[S300{a: 0}]0"},
	} {
		t.Run(c.path, func(t *testing.T) {
			t.Parallel()
			program := mustLoad(t, c.path, c.text, interp.Options{})
			refolded := mustLoad(t, "folded.doir", mustFold(t, program, interp.FoldOptions{}), interp.Options{})
			for _, p := range []*interp.Program{program, refolded} {
				if got := run(t, p, &programtest.Case{}); got.stdout != c.want {
					t.Errorf("got %q, want %q\n%s", got.stdout, c.want, textOf(got.faults))
				}
			}
		})
	}
}

func TestFoldRefusesWhatExpandsTooDeeply(t *testing.T) {
	text := "line = read.line(); word = union.get(line, string); n = string.length(word)\n" +
		"deeper : void(int c, block b) = {\n" + programtest.Nested("d := not(c) nocomptime; _ = if d {\n", "_ = b.unquote()\n", "_ = yield() } else { _ = yield() }\n", 100) + "}\n" +
		programtest.Nested("_ = deeper(n) {\n", "_ = print(n)\n", "}\n", 101)
	program := mustLoad(t, "deep.doir", text, interp.Options{})
	for _, options := range []interp.FoldOptions{{}, {Explain: true}} {
		if _, reports := tryFold(t.Context(), t, program, options); !strings.Contains(textOf(reports), "nested too deeply") {
			t.Errorf("%+v: got %q", options, textOf(reports))
		}
	}
}

func TestSmallLimitsDoNotStopFoldReadingItsOutput(t *testing.T) {
	const text = `text = "a b c d e f g h i j k l m n o p q r s t u v w x y z"; space = " "
words = string.split(text, space) comptime
_ = print(words)`
	want := mustFold(t, mustLoad(t, "words.doir", text, interp.Options{}), interp.FoldOptions{})
	for steps := uint64(1); steps < 100; steps++ {
		if program, _ := tryLoad(t.Context(), t, "words.doir", text, interp.Options{ComptimeSteps: steps}); program != nil {
			if got := mustFold(t, program, interp.FoldOptions{}); got != want {
				t.Errorf("with %d steps, got\n%s\nwant\n%s", steps, got, want)
			}
			return
		}
	}
	t.Fatal("no small budget is enough to check the program")
}
