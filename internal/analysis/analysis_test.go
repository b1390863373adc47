package analysis

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"doir/internal/load"
)

func indexOf(t *testing.T, name, text string) (*File, *Index) {
	t.Helper()
	file, err := Analyse(t.Context(), name, text, Inputs{})
	if err != nil {
		t.Fatal(err)
	}
	index, err := file.Index(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return file, index
}

// offsetOf finds the `^` of a pattern in the text, or else the pattern's start.
func offsetOf(t *testing.T, text, pattern string) int {
	t.Helper()
	at := strings.Index(text, strings.Replace(pattern, "^", "", 1))
	if at < 0 {
		t.Fatalf("the text has no %q", pattern)
	}
	return at + max(strings.Index(pattern, "^"), 0)
}

func symbolAt(t *testing.T, index *Index, text, pattern string) *Symbol {
	t.Helper()
	at := offsetOf(t, text, pattern)
	for _, m := range index.Mentions {
		if m.Start == at {
			return m.Symbol
		}
	}
	t.Errorf("no mention at %q", pattern)
	return &Symbol{}
}

// expect holds each pattern's symbol to the start of "type = value" or "type ! reason".
func expect(t *testing.T, name, text string, wanted map[string]string) (*File, *Index) {
	t.Helper()
	file, index := indexOf(t, name, text)
	for pattern, want := range wanted {
		s := symbolAt(t, index, text, pattern)
		got := s.Type + " = " + s.Value
		if s.Value == "" {
			got = s.Type + " ! " + s.Reason
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %q, want %q", pattern, got, want)
		}
	}
	return file, index
}

const program = `Point : type = type { x : i32; y : i32 = 2 }
one : i32 = 1
two = add(one, one)
zero : i32 = 0
origin : Point = {x: one}
noisy : i32(i32 n) = {
    _ = print(n)
    doubled = n.add(n)
    four = add(two, two)
    _ = return(doubled)
}
spin : i32() = {
    _ = loop() { _ = yield() }
}
same : T(implicit type T, T v) = {
    copy = v
    _ = return(copy)
}
unused : T(implicit type T, T w) = {
    kept = same(w)
    _ = for(k, w, w) { _ = print(k) }
    _ = return(kept)
}
unreachable : void() = {
    three = add(one, two)
    heard = noisy(one)
    _ = noisy(two)
    relayed = noisy(one) noinline
    late = add(one, one) nocomptime
    endless = spin()
    broken = divide(one, zero)
}
half : f64 = 0.5
a = same(one)
b = same(half)
cell = stack.alloc(i32)
cell = two
sum = add(cell, one)
member = type.member.access(origin, y)
_ = for(i, zero, two) {
    _ = for(j, zero, i) { _ = print(j) }
    cell = i
    _ = break()
}
_ = for(pass, zero, two) { _ = print(pass) }
_ = store(cell, one) nocomptime
blind = add(cell, one)
outer : i32 = block { _ = yield.to(outer, two) }
Alias : type = typeof(two)
body : block = { _ = print(lent) }
bound = body.block.bind(lent, two)
_ = bound.unquote()
`

func TestValuesAndReasons(t *testing.T) {
	file, _ := expect(t, "a.doir", program, map[string]string{
		"two =": "i32 = 2", "origin :": "Point = {x: 1, y: 2}", "four": "i32 = 4", "three": "i32 = 3",
		"i32 ^n)": "i32 ! it is a parameter", "doubled": "i32 ! `n` is not known", "heard": "i32 = 2", "relayed": "i32 ! it calls `print`",
		"late": "i32 ! it is `nocomptime`", "endless": "i32 ! it does not end within", "broken": "i32 ! it would fault",
		"copy =": "auto ! its type differs", "\n^b =": "f64 = 0.5", "cell =": "i32* ! it gives new memory",
		"sum": "i32 = 3", "blind": "i32 ! what `cell` points to is not known", "member =": "i32 = 2", "outer": "i32 = 2",
		"Alias": "type = i32", "for(^i": "i32 = 0", "for(^pass": "i32 ! ", "print(^lent": "i32 = 2", "T ^w": "T ! it is a parameter",
	})
	if len(file.Reports) > 0 {
		t.Error(file.Reports)
	}
}

func TestUsesFindTheirDefinitions(t *testing.T) {
	_, index := indexOf(t, "a.doir", program)
	for use, definition := range map[string]string{
		"^n.add": "i32 ^n)", "cell = two": "cell =", "cell = i": "cell =", "origin, ^y": "y : i32", "{^x: one": "x : i32",
		"print(^j": "for(^j", "zero, ^i)": "for(^i", "yield.to(^outer": "outer", "print(^lent": "bind(^lent",
		"same(^w": "T ^w", "return(^kept": "kept", "print(^k": "for(^k", ": ^Point": "Point", "unused : ^T": "type ^T, T w",
	} {
		if got, want := symbolAt(t, index, program, use).At.Start, offsetOf(t, program, definition); got != want {
			t.Errorf("%q is defined at %d, want %d", use, got, want)
		}
	}
	for _, use := range []string{"n.^add", "for(i", "break", "body.^block.bind"} {
		if s := symbolAt(t, index, program, use); s.Kind != Builtin || s.Doc == "" || s.Type == "" {
			t.Errorf("%q: got %+v", use, s)
		}
	}
}

func TestFileWithErrors(t *testing.T) {
	expect(t, "a.doir", "one : i32 = 1\nbad : u8 = missing(one)\ntwo = add(one, one)\nthree = add(two,\n", map[string]string{
		"missing(^one": "i32 = 1", "bad": "u8 ! ", "add(^two": "i32", "two": "i32 ! the file has errors",
	})
}

const typedProgram = `enum Colour {
    Red
    Green
}
struct Box {
    size: int
    fn Twice(self) -> int {
        return self.size * 2
    }
}
fn Square(n: int) -> int {
    return n * n
}
fn Main() -> void {
    let area: int = Square(7)
    let big: bool = area > 10
    let colour: Colour = Colour.Green
    let pair: (int, bool) = (area, big)
    let line: string = ReadAll()
    let size: int = Len(line) + 1
    let count: int = 0
    count += Box(area).Twice()
}
`

func TestTyped(t *testing.T) {
	file, index := expect(t, "a.ty", typedProgram, map[string]string{
		"area": "int = 49", "big": "bool = true", "colour": "Colour = Colour.Green", "pair": "(int, bool) = (49, true)",
		"line": "string ! ", "let ^size": "int ! `line` is not known", "count": "int ! it is assigned", "n * n": "int ! it is a parameter",
		".^Twice": "fn(self) -> int", "self.^size": "int", "Colour.^Green": "Colour", "Len": "Len(string) -> int",
	})
	if len(file.Reports) > 0 || len(index.Outline) != 4 || len(index.Outline[1].Children) != 2 {
		t.Error(file.Reports, index.Outline)
	}
	if !symbolAt(t, index, typedProgram, "area").Folded || symbolAt(t, index, typedProgram, "colour").Folded {
		t.Error("only a value that is not spelled out is folded")
	}
	for _, s := range index.predeclared {
		if s.Kind == Builtin && (s.Doc == "" || s.Type == "") {
			t.Errorf("%s lacks its signature or meaning", s.Name)
		}
	}
}

func TestVisible(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.doir", "a = 1\nf : void(i32 p) = {\n    b = 2\n    _ = block { c = 3 }\n    ^\n    d = 4\n}\ne = 5\n", "b p f a e"},
		{"a.doir", "a = 1\n^\nb = 2\nf : void() = { c = 1 }\n", "a f"},
		{"a.doir", "f : void(i32 p) = {\n    g : void(i32 q) = {\n        ^\n    }\n}\n", "q g f"},
		{"a.doir", "f : void(i32 p) = {\n    b = 2\n    c = add(b, ^\n}\n", "b p f"},
		{"a.doir", "f : void(i32 p) = {\n    b = 2\n    ^", "b p f"},
		{"a.doir", "f : void(i32 p) = {\n    _ = for(i, p, p) {\n        x = ad^\n", "i p f"},
		{"a.doir", "f : void(i32 p) = {\n    b = 2\n}\n^", "f"},
		{"a.ty", "fn F(p: int) -> void {\n    let a: int = 1\n    if true {\n        let b: int = 2\n    }\n    ^\n    let c: int = 3\n}\n", "a p F"},
		{"a.ty", "fn F(p: int) -> void {\n    let a: int = 1\n    Print(^", "a p F"},
	} {
		_, index := indexOf(t, c.name, strings.Replace(c.text, "^", "", 1))
		var names []string
		visible := index.Visible(strings.Index(c.text, "^"))
		for _, s := range visible {
			if s.At != (Range{}) {
				names = append(names, s.Name)
			}
		}
		if got := strings.Join(names, " "); got != c.want || len(visible) == len(names) {
			t.Errorf("%q: got %q, want %q and the built-ins", c.text, got, c.want)
		}
	}
}

func TestUnknownIntrinsic(t *testing.T) {
	file, _ := indexOf(t, "a.doir", "beep : void() intrinsic = {}\n_ = beep()\n")
	if len(file.Reports) != 1 || !strings.Contains(file.Reports[0].Message, "has no implementation") {
		t.Error(file.Reports)
	}
}

func TestCancellingStopsAnEndlessLoop(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err := Analyse(ctx, "a.doir", "spin : i32() = {\n    _ = loop() { _ = yield() }\n}\nx = spin() comptime\n", Inputs{})
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}

func TestIndexOutlivesACancelledAttempt(t *testing.T) {
	file, _ := Analyse(t.Context(), "a.doir", "a = 1\n", Inputs{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := file.Index(ctx); err == nil {
		t.Error("a cancelled attempt gave an index")
	}
	if index, err := file.Index(t.Context()); err != nil || len(index.Mentions) != 1 {
		t.Error(index, err)
	}
}

// TestExamples indexes each example, whole and cut short.
func TestExamples(t *testing.T) {
	paths, _ := filepath.Glob("../../examples/*.*")
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		if !slices.Contains([]string{".doir", ".ty"}, filepath.Ext(path)) {
			continue
		}
		for quarters := 1; quarters <= 4; quarters++ {
			text := strings.ToValidUTF8(string(data[:len(data)*quarters/4]), "")
			_, index := indexOf(t, path, text)
			checkRanges(t, path, text, index)
		}
	}
}

func checkRanges(t *testing.T, path, text string, index *Index) {
	t.Helper()
	var all []Range
	for _, m := range index.Mentions {
		if all = append(all, m.Range); m.Symbol.At.Start < m.Symbol.Whole.Start || m.Symbol.At.End > m.Symbol.Whole.End {
			t.Errorf("%s: the name of %+v is outside its definition", path, m.Symbol)
		}
	}
	for _, token := range index.Tokens {
		all = append(all, token.Range)
	}
	slices.SortFunc(all, func(a, b Range) int { return a.Start - b.Start })
	end := 0
	for _, r := range all {
		if r.Start < end || r.End > len(text) {
			t.Errorf("%s: %v overlaps, or is out of bounds", path, r)
		}
		end = r.End
	}
}

func BenchmarkLargeFile(b *testing.B) {
	var text strings.Builder
	for i := range 2500 {
		fmt.Fprintf(&text, "f%d : i32(i32 n) = {\n    m = add(n, n)\n    _ = return(m)\n}\n", i)
	}
	b.Run("Load", func(b *testing.B) {
		for b.Loop() {
			_, _ = load.File(b.Context(), "a.doir", []byte(text.String()), Inputs{}.options(b.Context(), nil))
		}
	})
	b.Run("Analyse", func(b *testing.B) {
		for b.Loop() {
			_, _ = Analyse(b.Context(), "a.doir", text.String(), Inputs{})
		}
	})
	b.Run("Index", func(b *testing.B) {
		for b.Loop() {
			_, _ = newIndex(b.Context(), "a.doir", text.String(), Inputs{})
		}
	})
}
