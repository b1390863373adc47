package main

import (
	"os"
	"strings"
	"testing"
)

func TestFaultNamesTheCalculatorsLine(t *testing.T) {
	source, err := os.ReadFile("shares.calc")
	if err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	err = run(t.Context(), "shares.calc", string(source), &output)
	if want := "cake / guests = 4\n"; output.String() != want {
		t.Errorf("printed %q, want %q", output.String(), want)
	}
	if err == nil || !strings.HasPrefix(err.Error(), "shares.calc:5:6: ") || !strings.Contains(err.Error(), "division by zero") {
		t.Errorf("got %v, want a division by zero at shares.calc:5:6", err)
	}
}

func TestMistakes(t *testing.T) {
	for source, want := range map[string]string{
		"1 +":    "bad.calc:1:4: expected a number, a name or (",
		"(1":     "bad.calc:1:3: expected )",
		"1 2":    "bad.calc:1:3: expected the end of the line",
		"\nx":    "bad.calc:2:1: x has no value",
		"x y= 1": "bad.calc:1:3: expected =",
	} {
		if _, err := compile("bad.calc", source); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}
