package parser

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

type parsed struct {
	tree    *syntax.File
	text    *source.File
	reports []diag.Report
	errors  int
}

func parse(text string) parsed {
	var files source.Set
	var log diag.Log
	tree, file := Parse(&files, "t.doir", []byte(text), syntax.NewSymbols(), &log)
	return parsed{tree, file, log.Resolve(&files), log.Errors()}
}

// shape spells a tree without its positions or layout.
type shape struct{ symbols *syntax.Symbols }

func (p parsed) shape() string { return shape{p.tree.Symbols}.bindings(p.tree.Bindings) }

func join[T any](items []T, spell func(T) string) string {
	var words []string
	for _, item := range items {
		words = append(words, spell(item))
	}
	return strings.Join(words, " ")
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func (s shape) bindings(bindings []*syntax.Binding) string {
	return join(bindings, func(b *syntax.Binding) string {
		return s.expr(&b.Name) + when(b.Colon, ":") + s.expr(b.Type) + when(b.Value != nil, "=") + s.expr(b.Value)
	})
}

func (s shape) expr(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Bad:
		return "BAD"
	case *syntax.Name:
		return s.symbols.Text(e.Symbol)
	case *syntax.Literal:
		return "'" + e.Text + "'"
	case *syntax.Aggregate:
		return "agg[" + join(e.Items, func(i syntax.Item) string {
			return when(i.Name.Symbol != 0, s.expr(&i.Name)+":") + s.expr(i.Value)
		}) + "]"
	case *syntax.Block:
		return "{" + s.bindings(e.Bindings) + "}"
	case *syntax.Call:
		return "call[" + s.expr(&e.Callee) + when(e.Args != nil, " ") + join(e.Args, s.expr) + "]" + e.Modifiers.String()
	case *syntax.If:
		return "if[" + s.expr(e.Condition) + s.expr(e.Then) + s.expr(e.Else) + "]"
	case *syntax.Struct:
		return "struct{" + s.bindings(e.Members) + "}"
	case *syntax.Pointer:
		return "ptr[" + s.expr(e.Elem) + "]"
	case *syntax.Union:
		return "union[" + join(e.Members, s.expr) + "]"
	case *syntax.Instance:
		return s.expr(e.Func) + "<" + join(e.Args, s.expr) + ">"
	case *syntax.Paren:
		return "(" + s.expr(e.Inner) + ")"
	case *syntax.FuncType:
		return "fn[" + s.expr(e.Result) + when(e.Params != nil, " ") + join(e.Params, func(p syntax.Param) string {
			return when(p.Implicit, "?") + when(p.Comptime, "!") + s.expr(p.Type) + when(p.Pack, "...") + when(p.Name.Symbol != 0, "/"+s.expr(&p.Name))
		}) + "]" + e.Modifiers.String()
	}
	return ""
}

var validCases = []struct{ text, want string }{
	{"", ""},
	{"a = 1;; b := c /*\n*/ d : T = -inf", "a='1' b:=c d:T='-inf'"},
	{"a.b := %0.add(\nx,\n2, g(y), {1},\n) inline", "a.b:=call[%0.add x '2' call[g y] agg['1']]inline"},
	{"A : type = i32 | (f32 | T*)", "A:type=union[i32 (union[f32 ptr[T]])]"},
	{"a = Box<i32(i32), 1, {2}>*", "a=ptr[Box<fn[i32 i32] '1' agg['2']>]"},
	{"a = i32(i32); b = i32*(int); c = i32(u8(u8), i32 a)", "a=call[i32 i32] b=fn[ptr[i32] int] c=fn[i32 fn[u8 u8] i32/a]"},
	{"a = i32(u8(u8))*; b = f() | void; c = type(type)", "a=ptr[fn[i32 fn[u8 u8]]] b=union[fn[f] void] c=fn[type type]"},
	{"a = T(U, comptime V v)", "a=fn[T U !V/v]"},
	{"a = T(implicit type T, T... r)", "a=fn[T ?type/T T.../r]"},
	{"f : void() inline { _ = g() }; h : void() = {}", "f:fn[void]inline={_=call[g]} h:fn[void]={}"},
	{"f : i32(i32) = {}; g : i32(i32) {}; h : (void()) = {}", "f:fn[i32 i32]=agg[] g:fn[i32 i32]={} h:(fn[void])=agg[]"},
	{"a = {x: 1,\ny: {z: b}\n}; b = {x : T<a, b> = 1}; c = {x := 1}", "a=agg[x:'1' y:agg[z:b]] b={x:T<a b>='1'} c={x:='1'}"},
	{"a = { f : void() {} }; b = {;}; c = {d}", "a={f:fn[void]={}} b={} c=agg[d]"},
	{"_ = w(block { a = 1 }) {}{ b = 2\n}", "_=call[w {a='1'} {} {b='2'}]"},
	{"r = if (c) {}\n// why\n\nelse if d {} else {}", "r=if[c{}if[d{}{}]]"},
	{"S = type { a : i32 = 1; f : void() = {}\n b : S* }", "S=struct{a:i32='1' f:fn[void]=agg[] b:ptr[S]}"},
	{"a = B<i32> <1:2>; b = c; <2:3> d = 1\n<3:4>", "a=B<i32> b=c d='1'"},
}

func TestTrees(t *testing.T) {
	for _, c := range validCases {
		if got := parse(c.text); got.shape() != c.want || got.errors > 0 {
			t.Errorf("%q:\n got %s %v\nwant %s", c.text, got.shape(), got.reports, c.want)
		}
	}
}

// Each case has one mistake, and ends in a binding that must survive it.
var mistakeCases = []struct{ text, report, want string }{
	{"a : i32 = = 1", "1:11 expected a value", "a:i32=BAD"},
	{"c : = )", "1:7 expected a value", "c:=BAD"},
	{"a =", "1:4 end of the line", "a=BAD"},
	{"a : i32", "1:8 `=` and a value", "a:i32=BAD"},
	{"a = 1 b = 2", "1:7 newline or `;`", "a='1' b='2'"},
	{"print(a)", "1:1 _ = print(a)", "_=call[print a]"},
	{"a = { return(x) }", "1:7 _ = return(x)", "a={_=call[return x]}"},
	{"if c {} else {}", "1:1 _ = if c", "_=if[c{}{}]"},
	{"return x", "1:1 _ = return(", "=BAD"},
	{"i32 x = 1", "1:1 unexpected `i32`", "x=BAD"},
	{"type = 1", "1:1 reserved", "=BAD"},
	{"a = if c {}", "1:5 no `else`", "a=if[c{}]"},
	{"a = if c\n{} else {}", "2:1 line before", "a=if[c{}{}]"},
	{"a = if c == d {\n}\nelse {\n}", "1:10 expected `{`", "a=BAD"},
	{"a = f()\n{\nb = 1\n}", "2:1 line before", "a=BAD"},
	{"f : void()\n{}", "2:1 line before", "f:fn[void]={}"},
	{"f : void(a : i32) = {\nb = 1\n}", "1:12 type comes first", "f:=BAD"},
	{"f : void(i32 type) = {}", "1:14 reserved", "f:=BAD"},
	{"a = f(b, c", "1:6 never closed", "a=BAD"},
	{"a = f(b,\n=,\nd\n)", "2:1 expected a value", "a=BAD"},
	{"a = {1, 2", "1:5 never closed", "a=BAD"},
	{"a = {\nx: 1\ny: 2,\nw: 3\n}", "3:1 `,` or `}`", "a=BAD"},
	{"a = {1; 2}", "1:7 `,` or `}`", "a=BAD"},
	{"a = { b = f(c }", "1:15 `,` or `)`", "a={b=BAD}"},
	{"a = b < c", "1:7 less(a, b)", "a=BAD"},
	{"a = b + c + d", "1:7 no operators", "a=BAD"},
	{"a : int = 0b102", "1:11 not a valid number", "a:int=BAD"},
	{"a = \"open", "1:5 never closed", "a=BAD"},
	{"a\u00a0= 1", "1:2 no-break", "a='1'"},
	{"S = type { a : i32, b : i32 }", "1:19 not by `,`", "S=struct{a:i32 b:i32}"},
	{"S = type { a }", "1:14 member's type", "S=struct{aBAD=BAD}"},
	{"}", "1:1 closes nothing", ""},
	{"<1:2>", "1:1 no expression", ""},
	{"a = f() <m.c:1:5-2:3>", "1:9 cannot span lines", "a=BAD"},
	{"a = f() <m.c:1>", "1:9 needs a column", "a=BAD"},
}

func TestOneErrorForEachMistake(t *testing.T) {
	for _, c := range mistakeCases {
		got := parse(c.text + "\nz : T = 0\n")
		place, words, _ := strings.Cut(c.report, " ")
		if len(got.reports) != 1 || !strings.HasPrefix(got.reports[0].Error(), "t.doir:"+place+":") ||
			!strings.Contains(got.reports[0].Message+got.reports[0].Help, words) {
			t.Errorf("%q: got %v, want %s", c.text, got.reports, c.report)
		}
		if want := strings.TrimSpace(c.want + " z:T='0'"); got.shape() != want {
			t.Errorf("%q:\n got %s\nwant %s", c.text, got.shape(), want)
		}
	}
}

func TestUnclosedBlock(t *testing.T) {
	got := parse("f : void() = {\n    _ = g() {\n        a = 1\n}\ng : void() = {\n}\n")
	if len(got.reports) != 1 || got.reports[0].Place.Line != 2 || got.shape() != "f:fn[void]=BAD g:=BAD" {
		t.Errorf("got %v, %s", got.reports, got.shape())
	}
	for _, text := range []string{"a = { b = { c = {\nd = 1", "f : void() = { /* a }", "f : void() = { s = \"a }"} {
		if got := parse(text); len(got.reports) != 1 {
			t.Errorf("%q: got %v", text, got.reports)
		}
	}
}

func TestOrigins(t *testing.T) {
	const text = "A = 1 <1:1>\nB = f(C) { D = 1 <m.c:2:2-3>; E = 1 }{} <3:3>\nF = 1\nG = type { H : i8 }; <n.c:4:4>"
	file := parse(text).text
	var got []string
	for _, mark := range strings.Fields("A B C D E {} F G H") {
		place, _ := file.Origin(file.Pos(strings.Index(text, mark)))
		got = append(got, fmt.Sprint(place.File, place.Line))
	}
	if want := strings.Fields("t.doir1 m.c3 m.c3 m.c2 m.c3 m.c3 0 n.c4 n.c4"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNestingLimit(t *testing.T) {
	nest := func(opener, core, closer string) func(int) string {
		return func(n int) string {
			return "a = " + strings.Repeat(opener, n) + core + strings.Repeat(closer, n) + "\nz = 0"
		}
	}
	for name, program := range map[string]func(int) string{
		"blocks":     nest("{ a = ", "1", "}"),
		"aggregates": nest("{", "1", "}"),
		"items":      nest("{x: ", "1", "}"),
		"calls":      nest("f(", "x", ")"),
		"parens":     nest("(", "T", ")"),
		"instances":  nest("B<", "T", ">"),
		"stars":      nest("", "T", "*"),
		"else if":    nest("if c {} else ", "{}", ""),
		"mixed":      func(n int) string { return nest("(", "T", strings.Repeat("*", 99)+")")(n / 100) },
	} {
		got := parse(program(maxDepth))
		if got.errors > 0 {
			t.Errorf("%s: %v", name, got.reports)
		}
		Format(got.tree, got.text)
		for _, n := range []int{maxDepth + 100, 20 * maxDepth} {
			got = parse(program(n))
			if len(got.reports) != 1 || !strings.Contains(got.reports[0].Message, "nested") || len(got.tree.Bindings) != 2 {
				t.Errorf("%s, %d deep: %v", name, n, got.reports)
			}
		}
	}
}

// Each of these would take minutes if some lookahead were quadratic.
func TestRepetitionIsLinear(t *testing.T) {
	for _, piece := range []string{"<", "<:", "\n", "\\\"\n", "a: b\n", "{a: (\n", "'", "/**/", "(\n", "a,\n", "“"} {
		for _, start := range []string{"", "x = f(", "x = {", "x = {) "} {
			got := parse(start + strings.Repeat(piece, 100_000))
			Format(got.tree, got.text)
		}
	}
}

func BenchmarkMillionLines(b *testing.B) {
	text := []byte("main : void() = {\n")
	for i := range 1_000_000 {
		text = fmt.Appendf(text, "    %%%d = add(%%%d, %%%d)\n", i+2, i+1, i)
	}
	text = append(text, "}\n"...)
	b.ReportAllocs()
	for b.Loop() {
		Parse(new(source.Set), "t.doir", text, syntax.NewSymbols(), new(diag.Log))
	}
}
