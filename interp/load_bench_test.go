package interp_test

import (
	"fmt"
	"strings"
	"testing"

	"doir/interp"
)

// instructions writes a run of arithmetic on numbered registers, as a compiler would.
func instructions(out *strings.Builder, count int) {
	for i := range count {
		fmt.Fprintf(out, "    %%%d = %s(%%%d, %%%d)\n", i+2, []string{"add", "xor", "multiply", "subtract"}[i%4], i+1, i)
	}
}

// BenchmarkCheck and BenchmarkFold are for profiling the front end. `go run ./bench` gives the figures.
func BenchmarkCheck(b *testing.B) {
	var source strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&source, "f%d : i64(i64 %%0, i64 %%1) = {\n", i)
		instructions(&source, 50)
		source.WriteString("    _ = return(%51)\n}\n")
	}
	for b.Loop() {
		if _, err := interp.Load(b.Context(), "large.doir", []byte(source.String()), interp.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkFold(b *testing.B) {
	var source strings.Builder
	source.WriteString("%0 : i64 = 1; %1 : i64 = 2\n")
	instructions(&source, 1_000_000)
	source.WriteString("_ = print(%1000001)\n")
	for b.Loop() {
		program, err := interp.Load(b.Context(), "large.doir", []byte(source.String()), interp.Options{})
		if err == nil {
			_, err = program.Fold(b.Context(), interp.FoldOptions{})
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
