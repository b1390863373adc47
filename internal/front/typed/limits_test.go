package typed

import (
	"fmt"
	"strings"
	"testing"

	"doir/internal/base/diag"
	"doir/internal/testing/programtest"
)

// Each program has the one error that is named, or none. Quadratic work would allocate far more than its share.
func TestLargePrograms(t *testing.T) {
	const many, bytesPerSourceByte, bytesAnyway = 10_000, 1000, 8 << 20
	for _, c := range []struct{ name, text, want string }{
		{"parentheses", inFunction("x = " + programtest.Nested("(", "1", ")", many)), "nests more than"},
		{"prefixes", inFunction("ok = " + programtest.Nested("!", "ok", "", many)), "nests more than"},
		{"suffixes", inFunction("x" + programtest.Nested("", "", ".a", many)), "nests more than"},
		{"operators", inFunction("x = 1" + programtest.Nested("", "", " + x", many)), "nests more than"},
		{"chains in chains", inFunction("x = " + programtest.Nested("(", "1", strings.Repeat(" + 1", 100)+")", 100)), "nests more than"},
		{"blocks", inFunction(programtest.Nested("if ok {", "", "}", many)), "nests more than"},
		{"types", inFunction("let t: " + programtest.Nested("list[", "int", "]", many)), "nests more than"},
		{"function literals", inFunction(programtest.Nested("() -> void {", "", "}", many)), "nests more than"},
		{"ordinary chain", inFunction(programtest.Numbered("if x == %d { x = %d } else ", 2000) + "{}"), ""},
		{"endless chain", inFunction(programtest.Numbered("if x == %d { x = %d } else ", many) + "{}"), "branches lead here"},
		{"number", inFunction("x = " + strings.Repeat("9", 100*many)), "does not fit"},
		{"doubling tuple", inFunction("let v0: int\n" + programtest.Numbered("for v%[2]d in [(v%[1]d, v%[1]d)] {", 60) + strings.Repeat("}", 60)), "more than 10000 parts"},
		{"hidden built-in", "fn Abs(b: bool) -> int { return 0 }" + inFunction("x = "+programtest.Nested("Abs(", "1", ")", 200)), ""},
		{"open arguments", inFunction("let l: list[byte] = " + programtest.Nested("Concat(", "[256]", ", [])", 200)), "expected `list[byte]`"},
		{"variables", inFunction(programtest.Numbered("let v%d: int?\nif v%[1]d == nil { return }\nx = v%[1]d + %d\n", many)), ""},
		{"structs", "interface I {}" + programtest.Numbered("struct S%d : I { next: S%d? }\nfn F%[1]d(s: S%[1]d) -> I { return s }\n", many) + fmt.Sprintf("struct S%d {}", many), ""},
		{"elements", inFunction("Len([" + programtest.Numbered("%d, %d, ", many) + "nil])"), ""},
	} {
		var reports []diag.Report
		spent := programtest.Allocated(func() { _, reports = checkText(c.text) })
		if most := bytesAnyway + bytesPerSourceByte*len(c.text); spent > most {
			t.Errorf("%s: allocated %d bytes, want at most %d", c.name, spent, most)
		}
		if len(reports) != min(1, len(c.want)) || c.want != "" && !strings.Contains(reports[0].Message, c.want) {
			t.Errorf("%s: got %v, want %q", c.name, reports[:min(3, len(reports))], c.want)
		}
	}
}
