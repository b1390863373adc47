package format

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
	"doir/internal/testing/programtest"
)

func TestMain(m *testing.M) { programtest.RunSeeded(m, 3000) }

func formatOne(t *rapid.T, language Language, text string, typ *types.Type, c value.Cell) string {
	f, mistake := Compile(language, text, []*types.Type{typ})
	if mistake != nil {
		t.Fatal(mistake.In(text))
	}
	return string(f.Append(&value.Runtime{}, nil, []value.Cell{c}, 0))
}

// drawOpening gives a percent sign, with flags and a width that go together.
func drawOpening(t *rapid.T) string {
	flags := rapid.SampledFrom([]string{"", "+", "-", "0", "+-", "-+", "+0", "0+"}).Draw(t, "flags")
	if strings.ContainsAny(flags, "-0") || rapid.Bool().Draw(t, "has width") {
		flags += strconv.Itoa(rapid.IntRange(1, 90).Draw(t, "width"))
	}
	return "%" + flags
}

func TestIntegerVerbsAgreeWithGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		typ := types.Int(rapid.IntRange(1, 200).Draw(t, "bits"), rapid.Bool().Draw(t, "signed"))
		c := value.WrapBig(typ, new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 0, 26).Draw(t, "bytes")))
		text := drawOpening(t) + rapid.SampledFrom([]string{"d", "b", "o", "x", "X"}).Draw(t, "verb")
		n := value.BigInt(typ, c)
		want := fmt.Sprintf(text, n)
		if n.IsInt64() {
			want = fmt.Sprintf(text, n.Int64())
		}
		if got := formatOne(t, Percent, text, typ, c); got != want {
			t.Fatalf("%s of the %s %v is %q, want %q", text, typ, n, got, want)
		}
	})
}

func drawFinite(t *rapid.T) (*types.Type, float64) {
	typ := rapid.SampledFrom([]*types.Type{types.F16, types.F32, types.F64}).Draw(t, "type")
	f := value.Round(typ, rapid.Float64().Draw(t, "value"))
	if math.IsInf(f, 0) {
		f = math.Copysign(0, f)
	}
	return typ, f
}

func TestFloatVerbsAgreeWithGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		typ, f := drawFinite(t)
		text := drawOpening(t)
		if rapid.Bool().Draw(t, "has precision") {
			text += "." + strconv.Itoa(rapid.IntRange(0, 40).Draw(t, "precision"))
		}
		text += rapid.SampledFrom([]string{"f", "e"}).Draw(t, "verb")
		if got, want := formatOne(t, Percent, text, typ, value.Float(f)), fmt.Sprintf(text, f); got != want {
			t.Fatalf("%s of the %s %v is %q, want %q", text, typ, f, got, want)
		}
	})
}

func TestFixedReadsBackAndRoundsToNearest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		typ, f := drawFinite(t)
		exact := formatOne(t, SRFI48, "~F", typ, value.Float(f))
		if back, err := strconv.ParseFloat(exact, 64); err != nil || value.Round(typ, back) != f {
			t.Fatalf("the %s %v is written as %q", typ, f, exact)
		}
		digits := rapid.IntRange(0, 20).Draw(t, "digits")
		rounded := formatOne(t, SRFI48, fmt.Sprintf("~0,%dF", digits), typ, value.Float(f))
		before, exponentBefore, _ := strings.Cut(exact, "e")
		after, exponentAfter, _ := strings.Cut(rounded, "e")
		if _, fraction, _ := strings.Cut(after, "."); len(fraction) != digits || exponentBefore != exponentAfter {
			t.Fatalf("%s to %d digits is %s", exact, digits, rounded)
		}
		// In units of the last digit kept, the error is below a half, or is a half and leads to an even digit.
		a, _ := new(big.Rat).SetString(before + "e" + strconv.Itoa(digits))
		b, _ := new(big.Rat).SetString(strings.Replace(after, ".", "", 1) + ".0")
		if off := a.Abs(a.Sub(a, b)).Cmp(big.NewRat(1, 2)); off > 0 || off == 0 && b.Num().Bit(0) == 1 {
			t.Fatalf("%s to %d digits is %s", exact, digits, rounded)
		}
	})
}
