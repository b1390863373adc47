package interp_test

import (
	"context"
	"errors"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/interp"
)

type hosts = map[string]interp.Intrinsic

func instantiate(t *testing.T, source string, options interp.Options) *interp.Instance {
	instance, err := mustLoad(t, "p.doir", source, options).Instantiate(t.Context(), interp.World{})
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func wantError(t *testing.T, err error, pattern string) {
	t.Helper()
	if err == nil || !regexp.MustCompile(pattern).MatchString(err.Error()) {
		t.Errorf("got error %v, want one that matches %q", err, pattern)
	}
}

func TestCallCopiesValues(t *testing.T) {
	type node struct {
		Value int32
		Next  *node
	}
	ring, huge := &node{}, new(big.Int).Lsh(big.NewInt(1), 100)
	ring.Next = ring
	for _, c := range []struct {
		typ     string
		in, out any
		problem string
	}{
		{"i8", -128, int64(-128), ""}, {"u64", uint8(7), uint64(7), ""}, {"i1", true, true, ""}, {"i128", huge, huge, ""},
		{"f16", 0.1, 0.0999755859375, ""}, {"string", "é", "é", ""}, {"u8*", "raw", "raw", ""}, {"rune", 'λ', 'λ', ""},
		{"list<u8>", []byte{1, 2}, []any{uint64(1), uint64(2)}, ""}, {"set<string>", [3]string{"a", "b", "a"}, []any{"a", "b"}, ""},
		{"map<string, int>", map[string]int{"a": 1}, map[string]any{"a": int64(1)}, ""},
		{"map<int, f64>", map[int]float64{1: 2}, map[any]any{int64(1): 2.0}, ""},
		{"(int | string | void)", "s", "s", ""}, {"(int | void)", nil, nil, ""}, {"(i32 | u32)", uint32(1), uint64(1), ""},
		{"Node", map[string]any{"value": 1, "next": nil}, map[string]any{"value": int64(1), "next": nil}, ""},
		{"Node*", &node{1, &node{2, nil}}, map[string]any{"value": int64(1), "next": map[string]any{"value": int64(2), "next": nil}}, ""},
		{"i8", 128, nil, "128 does not fit"}, {"int", "1", nil, "`string` does not match `i64`"}, {"int", 1.0, nil, "does not match"},
		{"int", nil, nil, "nil does not match"}, {"(i32 | u32)", int64(1), nil, "ambiguous"}, {"list<int>", []any{1, "x"}, nil, "does not match"},
		{"Node", struct{ Value int }{}, nil, "no exported field"}, {"Node*", ring, nil, "cycle"}, {"int(int)", 1, nil, "does not match"},
		{"rune", int32(-1), nil, "does not match"}, {"set<list<int>>", make(chan int), nil, "does not match"},
	} {
		source := "Node : type = type { value : i32; next : Node* }\nT : type = " + c.typ + "\nsame : T(T x) = { _ = return(x) }"
		got, err := instantiate(t, source, interp.Options{}).Call(t.Context(), "same", c.in)
		if c.problem != "" {
			wantError(t, err, c.problem)
		} else if diff := cmp.Diff(c.out, got, cmp.Comparer(func(a, b *big.Int) bool { return a.Cmp(b) == 0 })); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", c.typ, err, diff)
		}
	}
}

func TestCallReportsWhatGoesWrong(t *testing.T) {
	instance := instantiate(t, `
count = data.alloc(int); one = 1
bump : int() = { count = add(count, one); _ = return(count) }
invert : int(int x) = { r = divide(one, x); _ = return(r) }
quit : void() = { _ = terminate(one) }
dangle : int*() = { p = stack.alloc(int); _ = return(p) }
generic : void(type T) = {}`, interp.Options{})
	call := func(name string, args ...any) error {
		_, err := instance.Call(t.Context(), name, args...)
		return err
	}
	wantError(t, call("missing"), "not defined")
	wantError(t, call("one"), "not a function")
	wantError(t, call("generic"), "generic")
	wantError(t, call("bump", 1), "given 1 argument$")
	wantError(t, call("dangle"), "after its function returned")
	if fault, ok := errors.AsType[*interp.Diagnostic](call("invert", 0)); !ok || fault.Line != 4 {
		t.Errorf("got %v, want a fault on line 4", fault)
	}
	if exit, ok := errors.AsType[*interp.ExitError](call("quit")); !ok || exit.Status != 1 {
		t.Errorf("got %v, want status 1", exit)
	}
	if got, err := instance.Call(t.Context(), "bump"); call("bump") != nil || err != nil || got != int64(1) {
		t.Errorf("the instance is not usable afterwards: %v, %v", got, err)
	}
}

func TestLoadFile(t *testing.T) {
	if _, err := interp.LoadFile(t.Context(), "../examples/collatz.ty", interp.Options{}); err != nil {
		t.Error(err)
	}
	if _, err := interp.LoadFile(t.Context(), "missing.doir", interp.Options{}); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v for a missing file", err)
	}
}

func TestHostSignaturesAreChecked(t *testing.T) {
	for pattern, f := range map[string]any{
		"parameter 1": func(int64) string { return "" }, "the result": func(int32) int { return 0 },
		"does not match `string": func() string { return "" }, "not a Go function": 3,
	} {
		_, err := interp.Load(t.Context(), "p.doir", []byte("f : string(i32 x) intrinsic = {}"), interp.Options{Intrinsics: hosts{"f": {Func: f}}})
		wantError(t, err, "p.doir:1:5: error: the host's `f` .*"+pattern)
	}
}

func TestOnlyPureHostFunctionsFold(t *testing.T) {
	type point struct{ X, Y int }
	var seen []point
	program := mustLoad(t, "p.doir", `
P : type = type { x : int; y : int }
flip : P(P p) intrinsic = {}
note : void(P p) intrinsic = {}
twice : void(void(P) f, P p) nocomptime = { _ = f(p); _ = f(p) }
p : P = {1, 2}; q = flip(p)
_ = note(q); _ = twice(note, p)`, interp.Options{Intrinsics: hosts{
		"flip": {Func: func(p point) point { return point{p.Y, p.X} }, Pure: true},
		"note": {Func: func(_ context.Context, p point) { seen = append(seen, p) }},
	}})
	if text := mustFold(t, program, interp.FoldOptions{}); strings.Contains(text, "flip") || !strings.Contains(text, "note(q)") || seen != nil {
		t.Errorf("folding saw %v, and gave:\n%s", seen, text)
	}
	if _, err := program.Run(t.Context(), interp.World{}); err != nil || !cmp.Equal(seen, []point{{2, 1}, {1, 2}, {1, 2}}) {
		t.Errorf("the run saw %v: %v", seen, err)
	}
}

func TestHostFailuresAreFaults(t *testing.T) {
	refused := errors.New("refused")
	for pattern, f := range map[string]any{"refused": func() error { return refused }, "panic: boom": func() { panic("boom") }} {
		const source = "f : void() intrinsic = {}\nouter : void() = { _ = f() }\n_ = outer()"
		_, err := mustLoad(t, "p.doir", source, interp.Options{Intrinsics: hosts{"f": {Func: f}}}).Run(t.Context(), interp.World{})
		wantError(t, err, "^p.doir:2:.*"+pattern)
		if fault, ok := errors.AsType[*interp.Diagnostic](err); !ok || len(fault.Notes) != 1 || errors.Is(err, refused) != (pattern == "refused") {
			t.Errorf("%v lacks its trace or its cause", err)
		}
	}
}

func TestARethrowKeepsTheHostsError(t *testing.T) {
	refused := errors.New("refused")
	const source = `f : void() intrinsic = {}
		outer = try(fault) { inner = try(fault) { _ = f() }; _ = throw(inner) }
		why = "wrapped"; _ = throw(why, outer)`
	options := interp.Options{Intrinsics: hosts{"f": {Func: func() error { return refused }}}}
	if _, err := mustLoad(t, "p.doir", source, options).Run(t.Context(), interp.World{}); !errors.Is(err, refused) {
		t.Errorf("%v lacks its cause", err)
	}
}

func TestCancelling(t *testing.T) {
	const spin = "stop : void() intrinsic = {}\nspin : void() = { r = try(fault) { _ = stop(); _ = loop() { _ = yield() } } }\n"
	for _, call := range []string{"_ = spin() comptime", "_ = spin()", "_ = spin() nocomptime"} {
		for _, use := range []string{"run", "fold"} {
			ctx, cancel := context.WithCancel(t.Context())
			options := interp.Options{ComptimeSteps: 1 << 62, Intrinsics: hosts{"stop": {Func: cancel, Pure: true}}}
			program, err := interp.Load(ctx, "p.doir", []byte(spin+call), options)
			if err == nil && use == "fold" && !strings.Contains(call, "nocomptime") {
				_, err = program.Fold(ctx, interp.FoldOptions{})
			} else if err == nil {
				_, err = program.Run(ctx, interp.World{})
			}
			if cancel(); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, %s: got %v", call, use, err)
			}
		}
	}
}

func TestLimitsHoldForEachCall(t *testing.T) {
	instance := instantiate(t, `
spin : void(int n) = { zero = 0; _ = for(i, zero, n) { _ = yield() } }
dive : int(int n) = { r = dive(n); s = add(r, n); _ = return(s) }
take : u8(int n) = { p = heap.alloc.array(u8, n); _ = return(p) }`, interp.Options{MaxSteps: 1000, MaxDepth: 50, MaxMemory: 1 << 20})
	for name, pattern := range map[string]string{"spin": "1000 steps", "dive": "50 deep", "take": "1 MiB"} {
		_, err := instance.Call(t.Context(), name, 1<<21)
		wantError(t, err, pattern)
		if _, err := instance.Call(t.Context(), "spin", 600); err != nil {
			t.Errorf("after %s: %v", name, err)
		}
	}
}

func TestTheZeroWorldGrantsNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "secret")
	if err := os.WriteFile(path, []byte("secret"), 0o600); err != nil {
		t.Fatal(err)
	}
	instance := instantiate(t, `
peek : list<u8>(string path) = { bytes = file.read(path); _ = return(bytes) }
wipe : void(string path) = { none : list<u8> = {}; _ = file.write(path, none) }
look : list<string | void>(string name) = { v = env.get(name); line = read.line(); all : list<string | void> = {v, line}; _ = return(all) }`, interp.Options{})
	for _, name := range []string{"peek", "wipe"} {
		_, err := instance.Call(t.Context(), name, path)
		wantError(t, err, "not allowed")
	}
	if got, err := instance.Call(t.Context(), "look", "PATH"); err != nil || !cmp.Equal(got, []any{nil, nil}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestRunsShareNoState(t *testing.T) {
	program := mustLoad(t, "p.doir", `
count = data.alloc(int); names : list<string> = {"é", "ü"}
step : void(int i) = { count = add(count, i); two = 2; k = remainder(i, two); name = names.list.get(k); n = string.length(name); count = add(count, n) }
main : void() = { zero = 0; n = 100; _ = for(i, zero, n) { _ = step(i) noinline }; _ = print(count) }`, interp.Options{})
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			var out strings.Builder
			if _, err := program.Run(t.Context(), interp.World{Stdout: &out}); err != nil || out.String() != "5050\n" {
				t.Errorf("got %q, %v", out.String(), err)
			}
			if _, err := program.Fold(t.Context(), interp.FoldOptions{}); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
}

func TestTracingKeepsTailCalls(t *testing.T) {
	const source = `down : int(int n) = { r = if n { one = 1; m = subtract(n, one); x = down(m); _ = yield(x) } else { _ = yield(n) }; _ = return(r) }
n = 100; zero = down(n)`
	var trace strings.Builder
	_, err := mustLoad(t, "p.doir", source, interp.Options{Trace: true, MaxDepth: 5}).Run(t.Context(), interp.World{Stderr: &trace})
	if err != nil || !strings.Contains(trace.String(), "p.doir:1:43:   m = 42\n") || !strings.HasSuffix(trace.String(), "p.doir:2:10: zero = 0\n") {
		t.Errorf("%v:\n%s", err, trace.String())
	}
}

// TestEmbeddingPage builds the page's program in a module of its own, as its reader would.
func TestEmbeddingPage(t *testing.T) {
	t.Parallel()
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```.*?```text\n(.*?)```").FindStringSubmatch(read("../docs/embedding.md"))
	root, _ := filepath.Abs("..")
	// doir's own requirements stand in for `go mod tidy`, which would need the network.
	module := strings.Replace(read("../go.mod"), "module doir", "module host\nrequire doir v0.0.0\nreplace doir => \""+filepath.ToSlash(root)+"\"", 1)
	folder := t.TempDir()
	for name, text := range map[string]string{"main.go": blocks[1], "go.mod": module, "go.sum": read("../go.sum")} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	command := exec.CommandContext(t.Context(), "go", "run", ".")
	command.Dir = folder
	if got, err := command.CombinedOutput(); err != nil || string(got) != blocks[2] {
		t.Errorf("%v:\n%s", err, got)
	}
}
