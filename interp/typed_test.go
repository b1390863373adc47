package interp_test

import (
	"strings"
	"testing"

	"doir/interp"
)

func TestNestedFinallyLowersLinearly(t *testing.T) {
	foldedSize := func(depth int) int {
		const level = "try { if Len(Args()) == 1 { return } if Len(Args()) == 2 { break } } finally {\n"
		source := "fn Main() -> void { while true {\n" + strings.Repeat(level, depth) + "Print(\"x\")" + strings.Repeat("}", depth) + "} }"
		text := mustFold(t, mustLoad(t, "nested.ty", source, interp.Options{}), interp.FoldOptions{})
		return strings.Count(text, "\n")
	}
	if shallow, deep := foldedSize(20), foldedSize(40); deep > 2*shallow+20 {
		t.Errorf("20 levels fold to %d lines, and 40 to %d", shallow, deep)
	}
}
