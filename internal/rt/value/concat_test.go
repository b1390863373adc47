package value_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"doir/internal/rt/value"
)

// Strings share blocks and grow in place, which must never change an older one.
func TestJoiningLeavesOtherStringsAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rt, model := &value.Runtime{}, []string{"", "a", "bc", "é", strings.Repeat("x", 100)}
		var made []value.Cell
		for _, text := range model {
			made = append(made, rt.NewText([]byte(text)))
		}
		for range 30 {
			i, j := len(made)-rapid.IntRange(1, len(made)).Draw(t, "age"), rapid.IntRange(0, 6).Draw(t, "suffix")%len(made)
			if rapid.Bool().Draw(t, "pair") {
				made, model = append(made, value.ConcatPair(rt, made[i], made[j])), append(model, model[i]+model[j])
			} else {
				made, model = append(made, value.Concat(rt, []value.Cell{made[i], made[j], made[1]})), append(model, model[i]+model[j]+"a")
			}
		}
		for i, want := range model {
			if made[i].Text() != want || made[i].IsASCII() == strings.Contains(want, "é") {
				t.Fatalf("string %d is %q, want %q", i, made[i].Text(), want)
			}
		}
	})
}
