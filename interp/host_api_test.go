package interp_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/interp"
)

func TestAFaultHasAKindAndAThrownValue(t *testing.T) {
	instance := instantiate(t, `
Oops : type = type { code : int }
refuse : void() intrinsic = {}
invert : int(int x) = { one = 1; r = divide(one, x); _ = return(r) }
rethrow : void(int x) = { caught = try(fault) { _ = invert(x) }; _ = throw(caught) }
own : void(string kind) = { _ = fail(kind, kind) }
raise : void(int x) = { oops : Oops = {x}; _ = throw(oops) }
dangle : void(int x) = { p = heap.alloc(Oops); _ = heap.free(p); _ = throw(p) }
hosted : void(int x) = { _ = refuse() }
spin : void(int x) = { _ = loop() { _ = yield() } }
dive : int(int n) = { r = dive(n); s = add(r, n); _ = return(s) }
take : u8(int n) = { p = heap.alloc.array(u8, n); _ = return(p) }`, interp.Options{
		MaxSteps: 10_000, MaxDepth: 50, MaxMemory: 1 << 20, Intrinsics: hosts{"refuse": {Func: func() error { return errors.New("no") }}},
	})
	for _, c := range []struct {
		name       string
		arg        any
		kind, help string
		thrown     any
	}{
		{"invert", 0, "division", "", nil}, {"own", "mine", "mine", "", nil}, {"hosted", 0, "host", "", nil},
		{"raise", 7, "throw", "", map[string]any{"code": int64(7)}}, {"dangle", 0, "throw", "", nil},
		{"spin", 0, "step limit", "Options.MaxSteps", nil}, {"dive", 0, "depth limit", "Options.MaxDepth", nil},
		{"take", 1 << 21, "memory limit", "Options.MaxMemory", nil},
	} {
		_, err := instance.Call(t.Context(), c.name, c.arg)
		if d := wantKind(t, err, c.kind); !cmp.Equal(d.Thrown, c.thrown) || !strings.Contains(d.Help, c.help) {
			t.Errorf("%s: threw %v, with the help %q", c.name, d.Thrown, d.Help)
		}
	}
	_, err := instance.Call(t.Context(), "rethrow", 0)
	wantKind(t, err, "division")
}

func TestHelpAtCompileTimeNamesOptions(t *testing.T) {
	for name, source := range map[string]string{
		"Options.Strict":        "x = 1",
		"Options.ComptimeSteps": "spin : void() = { _ = loop() { _ = yield() } }\n_ = spin() comptime",
	} {
		_, err := interp.Load(t.Context(), "p.doir", []byte(source), interp.Options{Strict: true, ComptimeSteps: 100})
		if text := textOf(diagnosticsOf(t, err)); !strings.Contains(text, name) || strings.Contains(text, "`--") {
			t.Errorf("want %s in:\n%s", name, text)
		}
	}
}

func TestStepsAreWhatTheLimitCounts(t *testing.T) {
	count := func(limit uint64) (uint64, error) {
		instance := instantiate(t, "count : void(int n) = { zero = 0; _ = for(i, zero, n) { _ = yield() } }", interp.Options{MaxSteps: limit})
		_, err := instance.Call(t.Context(), "count", 50_000)
		return instance.Steps(), err
	}
	steps, _ := count(0)
	if again, err := count(steps); err != nil || again != steps {
		t.Errorf("%d steps, and then %d: %v", steps, again, err)
	}
	_, err := count(steps - 1)
	wantKind(t, err, "step limit")
}

func TestFunctionsAndUnmatchedIntrinsics(t *testing.T) {
	program := mustLoad(t, "p.doir", `
one = 1
hypot : f64(f64 x, f64 y) intrinsic = {}
plain : void() = {}
generic : void(type T) = {}
first : string(list<string> all) = { s = list.pop(all); _ = return(s) }`, interp.Options{
		Intrinsics: hosts{"hypot": {Func: math.Hypot}, "hypto": {Func: math.Hypot}, "plain": {Func: func() {}}},
	})
	want := []interp.Function{
		{Name: "first", Params: []string{"list<string>"}, Result: "string"},
		{Name: "hypot", Params: []string{"f64", "f64"}, Result: "f64"}, {Name: "plain", Result: "void"},
	}
	if diff := cmp.Diff(want, program.Functions()) + cmp.Diff([]string{"hypto", "plain"}, program.UnmatchedIntrinsics()); diff != "" {
		t.Error(diff)
	}
}

func same(t *testing.T, typ string) *interp.Instance {
	return instantiate(t, "T : type = "+typ+"\nsame : T(T x) = { _ = return(x) }", interp.Options{})
}

func TestKeysThatBecomeEqualAreAnError(t *testing.T) {
	for typ, keys := range map[string]any{
		"map<i32 | i64, int>": map[any]int{int32(1): 1, int64(1): 2},
		"map<u8*, int>":       map[string]int{"a\x00b": 1, "a\x00c": 2},
		"map<int, int>":       map[any]int{int32(1): 1, int64(1): 2},
		"map<f32, int>":       map[float64]int{1: 1, 1 + 1e-12: 2},
	} {
		_, err := same(t, typ).Call(t.Context(), "same", keys)
		wantError(t, err, "two keys .* are equal")
	}
}

func TestWarningsAreNotCountedAsErrors(t *testing.T) {
	_, err := interp.Load(t.Context(), "p.doir", []byte("f : void() = { n = 1; _ = return(n) }\n_ = print(missing)"), interp.Options{})
	wantError(t, err, "^1 error occurred, with 1 warning:\n")
}

func TestCallInto(t *testing.T) {
	in, out := []byte("some bytes"), []byte("old")
	if err := same(t, "list<u8>").CallInto(t.Context(), &out, "same", in); err != nil || !bytes.Equal(in, out) || &in[0] == &out[0] {
		t.Errorf("got %q, %v", out, err)
	}
	var numbers []int16
	for _, want := range [][]int16{{-1, 300}, {}} {
		if err := same(t, "list<i16>").CallInto(t.Context(), &numbers, "same", want); err != nil || !cmp.Equal(numbers, want) {
			t.Errorf("got %v, %v", numbers, err)
		}
	}
	wantError(t, same(t, "list<u7>").CallInto(t.Context(), &out, "same", []byte{128}), "128 does not fit")
	wantError(t, same(t, "int").CallInto(t.Context(), &out, "same", 1), "does not match")
	wantError(t, same(t, "int").CallInto(t.Context(), nil, "same", 1), "needs a pointer")
}

func TestIntegersAtTheEdgesOfTheirTypes(t *testing.T) {
	for _, c := range []struct {
		typ     string
		in, out any
	}{
		{"i8", 127, 128}, {"i8", -128, -129}, {"u8", 255, 256}, {"u8", 0, -1}, {"i1", 1, -1},
		{"i64", uint64(math.MaxInt64), uint64(1 << 63)}, {"u64", uint64(math.MaxUint64), int64(math.MinInt64)},
	} {
		instance := same(t, c.typ)
		if _, err := instance.Call(t.Context(), "same", c.in); err != nil {
			t.Error(err)
		}
		_, err := instance.Call(t.Context(), "same", c.out)
		wantError(t, err, "does not fit")
	}
}

func TestEveryFormOfHostFunction(t *testing.T) {
	type number int64
	for _, f := range []any{
		func(a, b int64) int64 { return a - b },
		func(a, b int64) (int64, error) { return a - b, nil },
		func(ctx context.Context, a, b int64) (int64, error) { return a - b, ctx.Err() },
		func(ctx context.Context, a number, b any) (number, error) { return a - number(b.(int64)), ctx.Err() },
	} {
		instance := instantiate(t, "f : int(int a, int b) intrinsic = {}", interp.Options{Intrinsics: hosts{"f": {Func: f}}})
		for a := range int64(2) {
			if got, err := instance.Call(t.Context(), "f", a, 5); err != nil || got != a-5 {
				t.Errorf("%T: got %v, %v", f, got, err)
			}
		}
	}
}

func TestHostFunctionsOfMixedTypes(t *testing.T) {
	var noted string
	instance := instantiate(t, `
tag : string(string s, f64 x) intrinsic = {}
size : int(string s) intrinsic = {}
less : i1(f64 x, int n) intrinsic = {}
note : void(int n, string s) intrinsic = {}
noted : string() intrinsic = {}
narrow : i40(int n) intrinsic = {}`, interp.Options{Intrinsics: hosts{
		"tag":    {Func: func(s string, x float64) string { return fmt.Sprint(s, x) }},
		"size":   {Func: func(s string) (int64, error) { return int64(len(s)), nil }},
		"less":   {Func: func(x float64, n int64) bool { return x < float64(n) }},
		"note":   {Func: func(n int64, s string) { noted = fmt.Sprint(n, s) }},
		"noted":  {Func: func() string { return noted }},
		"narrow": {Func: func(n int64) int64 { return n }},
	}})
	for _, c := range []struct {
		name string
		args []any
		want any
	}{
		{"tag", []any{"é", 1.5}, "é1.5"}, {"size", []any{"é"}, int64(2)}, {"less", []any{1.5, 2}, true},
		{"note", []any{1, "a"}, nil}, {"noted", nil, "1a"},
	} {
		if got, err := instance.Call(t.Context(), c.name, c.args...); err != nil || got != c.want {
			t.Errorf("%s: got %v, %v", c.name, got, err)
		}
	}
	_, err := instance.Call(t.Context(), "narrow", int64(1)<<50)
	wantError(t, err, "does not fit")
}

func TestATypedProgramShowsWhatWasWritten(t *testing.T) {
	const source = `struct Lamp { lit: bool  fn Flip(self) -> void { self.lit = !self.lit } }
fn add(a: int, b: int) -> int { return a + b }
fn Boom() -> void { WritelnOut(ToString(Lamp(true)))  throw 42 }
fn Main() -> void {}`
	program := mustLoad(t, "written.ty", source, interp.Options{})
	var names []string
	for _, f := range program.Functions() {
		names = append(names, f.Name)
	}
	if got, want := strings.Join(names, " "), "Boom Lamp.Flip Main add"; got != want {
		t.Errorf("the functions are %s, want %s", got, want)
	}
	instance, err := program.Instantiate(t.Context(), interp.World{})
	if err != nil {
		t.Fatal(err)
	}
	// The lowered name is how the first release had to call it.
	for _, name := range []string{"add", "add_2"} {
		sum, err := instance.Call(t.Context(), name, 2, 3)
		if sum != int64(5) || err != nil {
			t.Errorf("%s gives %v and %v", name, sum, err)
		}
	}
	_, err = instance.Call(t.Context(), "Boom")
	if d, ok := errors.AsType[*interp.Diagnostic](err); !ok || d.Thrown != int64(42) {
		t.Errorf("got %#v, want a throw of 42", err)
	}
}
