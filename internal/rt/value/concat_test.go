package value_test

import (
	"runtime"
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

// Pieces may cut a rune in two, and a string may be added to twice.
func TestLongStringsGrowAndKeepTheirRunes(t *testing.T) {
	pieces := []string{"a", "é", "値", "\xe5\x80", "\xa4", strings.Repeat("xy", 40), strings.Repeat("𝄞", 70)}
	rapid.Check(t, func(t *rapid.T) {
		rt, model := &value.Runtime{}, []string{strings.Repeat("a", 300), strings.Repeat("ü", 300)}
		made := []value.Cell{value.Text(model[0]), value.Text(model[1])}
		for range 30 {
			i, piece := len(made)-rapid.IntRange(1, 2).Draw(t, "age"), rapid.SampledFrom(pieces).Draw(t, "piece")
			if rapid.Bool().Draw(t, "indexed") {
				made[i].Runes()
			}
			made, model = append(made, value.ConcatPair(rt, made[i], value.Text(piece))), append(model, model[i]+piece)
		}
		for i, want := range model {
			runes := 0
			for offset := range want {
				if made[i].Offset(runes) != offset {
					t.Fatalf("rune %d of string %d is at %d, want %d", runes, i, made[i].Offset(runes), offset)
				}
				runes++
			}
			if made[i].Text() != want || made[i].Runes() != runes {
				t.Fatalf("string %d is %q with %d runes, want %q", i, made[i].Text(), made[i].Runes(), want)
			}
		}
	})
}

func TestStringsThatGrowByTurnsTakeLinearWork(t *testing.T) {
	const count, length = 100, 5000
	rt, texts := &value.Runtime{}, make([]value.Cell, count)
	for i := range count * length {
		if i%(count*length/4) == 0 {
			runtime.GC()
		}
		texts[i%count] = value.ConcatPair(rt, texts[i%count], rt.RuneText(rune(i%count)))
	}
	for i, text := range texts {
		if text.Text() != strings.Repeat(string(rune(i)), length) {
			t.Fatalf("string %d is %q", i, text.Text())
		}
	}
	if rt.Steps() > count*length {
		t.Errorf("%d additions took %d steps", count*length, rt.Steps())
	}
}
