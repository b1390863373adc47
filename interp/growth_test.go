package interp_test

import (
	"io"
	"strconv"
	"strings"
	"testing"

	"doir/internal/testing/programtest"
	"doir/interp"
)

// unknownZero binds `u`, which compile time cannot know.
const unknownZero = "words = args(); u = list.length(words)\n"

// lines repeats a line, in which # is its number.
func lines(line string, count int) string {
	return programtest.Numbered(strings.ReplaceAll(line, "#", "%[1]d")+"\n", count)
}

func withLongString(declaration, line string) func(int) string {
	return func(n int) string {
		return declaration + ` = "` + strings.Repeat("a long entry of the table, ", 8*n) + "\"\n" + unknownZero +
			"pick : rune(string t, int at) = { r = string.at(t, at); _ = return(r) }\n" + lines(line, n)
	}
}

func withWideUnion(line string) func(int) string {
	return func(n int) string {
		return unknownZero + lines("S# : type = type { a : int }", n) +
			"Node : type = int" + programtest.Numbered(" | S%[1]d", n) + "\n" + lines(line, n)
	}
}

var growingPrograms = map[string]func(n int) string{
	"a string in many calls":     withLongString("table", "o# = #; r# = pick(table, o#); _ = print(r#)"),
	"a string in many functions": withLongString("table", "f# : void(int i) = { r = string.at(table, i); _ = print(r) }\n_ = f#(u)"),
	"a string in many branches":  withLongString("table", "c# = equal(u, u); _ = if c# { r = string.at(table, u); _ = print(r); _ = yield() } else { _ = yield() }"),
	"a string in many lists":     withLongString("table", "xs# : list<string> = {table}; x# = list.get(xs#, u); r# = pick(x#, u); _ = print(r#)"),
	"bytes in many functions":    withLongString("table : u8*", "f# : void(int i) = { p = pointer.offset(table, i); b = load(p); _ = print(b) }\n_ = f#(u)"),
	"a union that is widened":    withWideUnion("f# : (Node | void)(int x) = { s : S# = {x}; v : Node = s; _ = return(v) }\nr# = f#(u); _ = print(r#)"),
	"a union with another type":  withWideUnion("v# : Node = u; w# : Node | string = v#; _ = print(w#)"),
	"a literal in a union":       withWideUnion("v# : Node = #; _ = print(v#)"),
	"a map of lists": func(n int) string {
		return unknownZero + "make : map<int, list<int>>(int n) comptime = { m : map<int, list<int>> = {}; z = 0\n" +
			"_ = for(i, z, n) { xs : list<int> = {i}; _ = map.set(m, i, xs) }\n_ = return(m) }\n" +
			"n = " + strconv.Itoa(n) + "; m = make(n); v = map.get(m, u); _ = print(v)\n"
	},
	"specialisations for a long list": func(n int) string {
		return unknownZero + "xs : list<int> = {0" + programtest.Numbered(", %[1]d", n) + "}\n" +
			"show : void(comptime list<int> xs, comptime int i, int x) = { one = 1\n" +
			"_ = if i { item = list.get(xs, i); _ = print(item, x); next = subtract(i, one); _ = show(xs, next, x); _ = yield() } else { _ = yield() } }\n" +
			"n = " + strconv.Itoa(n) + "; _ = show(xs, n, u)\n"
	},
	"a switch": func(n int) string {
		return unknownZero + "t = stack.alloc(int)\n_ = switch(u) " +
			programtest.Numbered("{ k = %[1]d; t = add(t, k); _ = yield() }", n) + "{ _ = yield() }\n_ = print(t)\n"
	},
	"a switch on a wide union": func(n int) string {
		return unknownZero + lines("S# : type = type { a : int }", n) +
			"f : void(int" + programtest.Numbered(" | S%[1]d", n) + " v) noinline = { _ = switch(v" + programtest.Numbered(", S%[1]d", n) + ") " +
			programtest.Numbered("{ s = union.get(v, S%[1]d); _ = print(s); _ = yield() }", n) + "{ _ = yield() } }\n_ = f(u) nocomptime\n"
	},
	"loops": func(n int) string {
		return unknownZero + "t = stack.alloc(int); ten = 10\n" + strings.Repeat("_ = for(i, u, ten) { t = add(t, i) }\n", n) + "_ = print(t)\n"
	},
}

func loadText(t *testing.T, text string) *interp.Program {
	program, reports := tryLoad(t.Context(), t, "large.doir", text, interp.Options{})
	if program == nil {
		t.Fatalf("%.500s", textOf(reports))
	}
	return program
}

func TestWorkGrowsWithSize(t *testing.T) {
	const small, factor, mostGrowth = 100, 8, 12
	for name, write := range growingPrograms {
		t.Run(name, func(t *testing.T) {
			costs := func(n int) map[string]int {
				var program *interp.Program
				var folded []byte
				var runErr, foldErr error
				text, cost := write(n), map[string]int{}
				cost["loading"] = programtest.Allocated(func() { program = loadText(t, text) })
				cost["running"] = programtest.Allocated(func() { _, runErr = program.Run(t.Context(), interp.World{Stdout: io.Discard}) })
				cost["folding"] = programtest.Allocated(func() { folded, foldErr = program.Fold(t.Context(), interp.FoldOptions{}) })
				if cost["folded text"] = len(folded); runErr != nil || foldErr != nil {
					t.Fatal(runErr, foldErr)
				}
				return cost
			}
			before := costs(small)
			for what, after := range costs(factor * small) {
				if after > mostGrowth*before[what] {
					t.Errorf("%s: %d times the source takes %d bytes, after %d", what, factor, after, before[what])
				}
			}
		})
	}
}

func TestLibraryWritesALongStringOnce(t *testing.T) {
	long := strings.Repeat("long ", 100)
	library := `table = "` + long + "\"\nsame = table\nPage : type = type { text : string = table }\n" +
		lines("f# : rune(int i) = { r = string.at(same, i); _ = return(r) }", 3)
	folded, err := loadText(t, library).Fold(t.Context(), interp.FoldOptions{})
	if err != nil || strings.Count(string(folded), long) != 1 || !strings.Contains(string(folded), `table : string = "long`) {
		t.Errorf("got %v and:\n%s", err, folded)
	}
}

func TestLargeStructConstantIsWrittenOnce(t *testing.T) {
	text := "S : type = type {\n" + lines("m# : int = 12345", 100) + "}\ns : S = {}\n" + lines("f# : void() = { _ = print(s) }\n_ = f#()", 3)
	folded, err := loadText(t, text).Fold(t.Context(), interp.FoldOptions{})
	if count := strings.Count(string(folded), "12345"); err != nil || count != 100 {
		t.Errorf("got %v, and the members' value %d times", err, count)
	}
}

func TestFoldRefusesTooMuchData(t *testing.T) {
	const text = "make : u8*() comptime = { n = 4000001; p = heap.alloc.array(u8, n); _ = return(p) }\n" +
		unknownZero + "p = make(); q = pointer.offset(p, u); x = load(q); _ = print(x)\n"
	_, err := loadText(t, text).Fold(t.Context(), interp.FoldOptions{})
	if err == nil || !strings.Contains(err.Error(), "more than 4000000 values") {
		t.Errorf("got %v", err)
	}
}
