package typed

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func nested(open, middle, end string, depth int) string {
	return strings.Repeat(open, depth) + middle + strings.Repeat(end, depth)
}

// numbered repeats a format, with the count so far and the one after it as its arguments.
func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// Each program has the one error that is named, or none. Quadratic work would miss the deadline.
func TestLargePrograms(t *testing.T) {
	const many, deadline = 50_000, 30 * time.Second
	for _, c := range []struct{ name, text, want string }{
		{"parentheses", inFunction("x = " + nested("(", "1", ")", many)), "nests more than"},
		{"prefixes", inFunction("ok = " + nested("!", "ok", "", many)), "nests more than"},
		{"suffixes", inFunction("x" + nested("", "", ".a", many)), "nests more than"},
		{"operators", inFunction("x = 1" + nested("", "", " + x", many)), "nests more than"},
		{"chains in chains", inFunction("x = " + nested("(", "1", strings.Repeat(" + 1", 100)+")", 100)), "nests more than"},
		{"blocks", inFunction(nested("if ok {", "", "}", many)), "nests more than"},
		{"types", inFunction("let t: " + nested("list[", "int", "]", many)), "nests more than"},
		{"function literals", inFunction(nested("() -> void {", "", "}", many)), "nests more than"},
		{"ordinary chain", inFunction(numbered("if x == %d { x = %d } else ", 2000) + "{}"), ""},
		{"endless chain", inFunction(numbered("if x == %d { x = %d } else ", many) + "{}"), "branches lead here"},
		{"number", inFunction("x = " + strings.Repeat("9", 100*many)), "does not fit"},
		{"doubling tuple", inFunction("let v0: int\n" + numbered("for v%[2]d in [(v%[1]d, v%[1]d)] {", 60) + strings.Repeat("}", 60)), "more than 10000 parts"},
		{"hidden built-in", "fn Abs(b: bool) -> int { return 0 }" + inFunction("x = "+nested("Abs(", "1", ")", 200)), ""},
		{"open arguments", inFunction("let l: list[byte] = " + nested("Concat(", "[256]", ", [])", 200)), "expected `list[byte]`"},
		{"variables", inFunction(numbered("let v%d: int?\nif v%[1]d == nil { return }\nx = v%[1]d + %d\n", many)), ""},
		{"structs", "interface I {}" + numbered("struct S%d : I { next: S%d? }\nfn F%[1]d(s: S%[1]d) -> I { return s }\n", many) + fmt.Sprintf("struct S%d {}", many), ""},
		{"elements", inFunction("Len([" + numbered("%d, %d, ", many) + "nil])"), ""},
	} {
		start := time.Now()
		_, reports := checkText(c.text)
		if elapsed := time.Since(start); elapsed > deadline {
			t.Errorf("%s: took %v", c.name, elapsed)
		}
		if len(reports) != min(1, len(c.want)) || c.want != "" && !strings.Contains(reports[0].Message, c.want) {
			t.Errorf("%s: got %v, want %q", c.name, reports[:min(3, len(reports))], c.want)
		}
	}
}
