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

func TestATypedFunctionKeepsTheNameOfANewerBuiltin(t *testing.T) {
	program := mustLoad(t, "cut.ty", `enum E { A B C D E F }
fn truncate(n: int) -> int { return n / 10 }
fn switch(n: int) -> int {
    let e: E = n > 0 ? E.F : E.A
    match e { case E.A { return 0 } case E.B { return 1 } case E.C { return 2 } case E.D { return 3 } case E.E { return 5 } case E.F { return 4 } }
}
fn Main() -> void {}`, interp.Options{})
	instance, err := program.Instantiate(t.Context(), interp.World{})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"truncate", "switch"} {
		if got, err := instance.Call(t.Context(), name, 42); err != nil || got != int64(4) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}
