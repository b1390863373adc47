package constant

import (
	"errors"
	"math"
	"strings"
	"testing"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func read(t *testing.T, text string) Value {
	t.Helper()
	if inner, ok := strings.CutPrefix(text, `"`); ok {
		return MakeString(strings.TrimSuffix(inner, `"`))
	}
	if text == "true" || text == "false" {
		return MakeBool(text == "true")
	}
	v, err := ParseNumber(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return v
}

func shown(v Value, as *types.Type) string {
	cell, err := v.As(as)
	if err != nil {
		return "error"
	}
	return string(new(value.Runtime).Show(nil, as, []value.Cell{cell}))
}

func TestLiterals(t *testing.T) {
	for text, want := range map[string]string{
		"017": "17", "-12": "-12", "-0": "0", "0b1010": "10", "0XFF": "255", "0xdeadbeef": "3735928559",
		"0x1e": "30", "0xe1": "225", "0x1E2": "482", "0x1e2f": "7727", "0x1ee2": "7906",
		"-9223372036854775808": "-9223372036854775808", "9223372036854775808": "error",
		"1.": "1.0", ".5": "0.5", "2.5E-1": "0.25", "0b1.01": "1.25", "0x.8": "0.5", "0x.e1": "0.87890625", "0x1e.8": "30.5",
		"0b1e11": "8.0", "0x1.8e1": "24.0", "0x1e2": "256.0", "0x1e-1": "0.0625", "0xae+1": "160.0",
		"-0.0": "-0.0", "inf": "inf", "-inf": "-inf", "nan": "nan",
		"1e-100000": "0.0", "-1e-400": "-0.0", "5e-324": "5e-324", "1e100000": "error",
	} {
		v := read(t, text)
		if got := shown(v, v.Default()); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestRefusedLiterals(t *testing.T) {
	many := strings.Repeat("7", 5_000_000)
	for _, text := range []string{
		many, "0." + many, many + ".0", "1e" + many, "0." + strings.Repeat("0", 5_000_000) + "1",
		"1e100001", "1e-100001", "0x1" + strings.Repeat("0", MaxBits/4), "", "-", ".", "0x", "1e", "0b2",
	} {
		if _, err := ParseNumber(text); err == nil {
			t.Errorf("%.20s is accepted", text)
		}
	}
	if widest := read(t, "0x000"+strings.Repeat("F", MaxBits/4)); widest.BitLen() != MaxBits || len(widest.String()) > 50 {
		t.Errorf("the widest constant, %.60s, has %d bits", widest, widest.BitLen())
	}
}

func TestAs(t *testing.T) {
	for _, c := range [][3]string{
		{"127", "i8", "127"}, {"128", "i8", "error"}, {"-128", "i8", "-128"}, {"-129", "i8", "error"},
		{"1", "i1", "1"}, {"-1", "i1", "error"}, {"-1", "u64", "error"}, {"-1", "u128", "error"},
		{"18446744073709551615", "u64", "18446744073709551615"}, {"-18446744073709551616", "i65", "-18446744073709551616"},
		{"1e25", "u128", "10000000000000000000000000"}, {"-0.0", "u8", "0"},
		{"1.5", "int", "error"}, {"inf", "int", "error"}, {"nan", "int", "error"},
		{"16777217", "f32", "16777216.0"}, {"9007199791611905.0", "f32", "9007200000000000.0"},
		{"2049", "f16", "2048.0"}, {"2049.0000000000000000000000001", "f16", "2050.0"}, {"2050.99999999999999999999999", "f16", "2050.0"},
		{"65519.999999999999999999", "f16", "65500.0"}, {"65520", "f16", "error"}, {"-inf", "f16", "-inf"},
		{"nan", "bool", "false"}, {"1e-400", "bool", "true"}, {"0", "bool", "false"}, {"true", "f32", "1.0"}, {"true", "u100", "1"},
		{"955", "rune", "λ"}, {`"λ"`, "rune", "λ"}, {`"ab"`, "rune", "error"}, {`""`, "rune", "error"}, {"\"\xff\"", "rune", "error"},
		{"0xD800", "rune", "error"}, {"0x100000041", "rune", "error"}, {"65.0", "rune", "error"},
		{`"a"`, "string", "a"}, {`"1"`, "int", "error"}, {`"a"`, "bool", "error"}, {"1", "string", "error"},
	} {
		if got := shown(read(t, c[0]), types.Named(c[1])); got != c[2] {
			t.Errorf("%s as %s is %s, want %s", c[0], c[1], got, c[2])
		}
	}
	if _, err := MakeInt(300).As(types.U8); err == nil || err.Error() != "the constant 300 does not fit in `u8`" {
		t.Errorf("the message is %v", err)
	}
}

func TestSmallIntegersDoNotAllocate(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		v, _ := ParseNumber("-123456789")
		_, _ = v.As(types.I64)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestOperations(t *testing.T) {
	const huge = "99999999999999999999999"
	first := func(f func(Value) (Value, error)) func(a, _ Value) (Value, error) {
		return func(a, _ Value) (Value, error) { return f(a) }
	}
	root := func(a Value) (Value, error) { return Apply(math.Sqrt, a) }
	for i, c := range []struct {
		operation  func(a, b Value) (Value, error)
		a, b, want string
	}{
		{Add, "9223372036854775807", "1", "9223372036854775808"}, {Add, "0.1", "0.2", "0.30000000000000004"},
		{Add, "1e400", "1", "fault"}, {Add, "true", "1", "fault"}, {Subtract, huge, huge, "0"}, {Multiply, "-2", "0.0", "-0.0"},
		{Divide, "-7", "2", "-3"}, {Divide, "7", "0", "fault"}, {Divide, "7.0", "0", "inf"}, {Divide, "0", "0.0", "nan"},
		{Remainder, "-7", "2", "-1"}, {Remainder, "7", "0", "fault"}, {Remainder, "7.5", "-2", "1.5"},
		{Min, "0.0", "-0.0", "-0.0"}, {Min, "-inf", "nan", "nan"}, {Max, "3", huge, huge},
		{Pow, "2", "70", "1180591620717411303424"}, {Pow, "0", "0", "1"}, {Pow, "-1", huge, "-1"}, {Pow, "0", huge, "0"},
		{Pow, "2", "-1", "fault"}, {Pow, "2.0", "-1", "0.5"}, {Pow, "2", "131072", "large"}, {Pow, "3", "100000", "large"}, {Pow, "3", huge, "large"},
		{And, "-1", huge, huge}, {Or, "1.0", "1", "fault"}, {Xor, "6", "3", "5"},
		{ShiftLeft, "0", huge, "0"}, {ShiftLeft, "1", "131072", "large"}, {ShiftLeft, "1", "-1", "fault"},
		{ShiftRight, "-5", huge, "-1"}, {ShiftRight, "-5", "1", "-3"}, {ShiftRight, "4", "1.0", "fault"},
		{first(Not), "5", "0", "-6"}, {first(Negate), "0.0", "0", "-0.0"}, {first(root), "4", "0", "2.0"},
		{first(Abs), "-9223372036854775808", "0", "9223372036854775808"},
	} {
		result, err := c.operation(read(t, c.a), read(t, c.b))
		got := result.String()
		if errors.Is(err, ErrFault) {
			got = "fault"
		} else if err != nil {
			got = "large"
		}
		if got != c.want {
			t.Errorf("case %d, on %s and %s: got %s, want %s", i, c.a, c.b, got, c.want)
		}
	}
}
