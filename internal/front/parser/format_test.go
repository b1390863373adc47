package parser

import (
	"slices"
	"strings"
	"testing"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

var layoutCases = []struct{ text, want string }{
	{"", ""},
	{"a:i32=0xFF;b:=\"\\x41\"\n\n\n\nc=f( a,b, )nocomptime inline", "a : i32 = 0xFF\nb := \"\\x41\"\n\nc = f(a, b) inline nocomptime\n"},
	{"f:int(int x,comptime   int e,comptime T...r)comptime{\n_=g()\n}", "f : int(int x, comptime int e, comptime T... r) comptime = {\n    _ = g()\n}\n"},
	{"f:auto(implicit type T,T...r){\n\n_=g()\n\n}", "f : auto(implicit type T, T... r) = {\n    _ = g()\n}\n"},
	{"_=if(c){\n_=yield()\n}\nelse{_=return(x)}", "_ = if c { _ = yield() } else { _ = return(x) }\n"},
	{"_=if c{a=1;b=2}else if d{a=1}else{}", "_ = if c {\n    a = 1\n    b = 2\n} else if d {\n    a = 1\n} else {}\n"},
	{"_=w(){a=1<1:2>} {b=2};<m.c:3:4-5>", "_ = w() {\n    a = 1 <1:2>\n}{\n    b = 2\n} <m.c:3:4-5>\n"},
	{"S=type{a:i8|void;b:B<i8>*={}}", "S = type {\n    a : i8 | void\n    b : B<i8>* = {}\n}\n"},
	{"#!sh\n\n// a  \na /*b*/ = 1 // c\nf = { // d\nb = 1\n\n// e\n}\n/* f */", "#!sh\n\n// a\na = 1 /*b*/ // c\nf = { // d\n    b = 1\n\n    // e\n}\n/* f */\n"},
	{"a = f(b, // one\nc)\nd = {x: 1, // two\ny: 2}", "a = f(\n    b, // one\n    c,\n)\nd = {\n    x: 1, // two\n    y: 2,\n}\n"},
	{"a = f(block { // in\n})", "a = f(block { // in\n})\n"},
	{"a = {" + strings.Repeat("1000,", 20) + "}", "a = {\n    " + strings.Repeat("1000, ", 15) + "1000,\n    1000, 1000, 1000, 1000,\n}\n"},
}

func format(p parsed) string { return string(Format(p.tree, p.text)) }

func TestLayout(t *testing.T) {
	for _, c := range layoutCases {
		if got := format(parse(c.text)); got != c.want {
			t.Errorf("%q: got\n%s\nwant\n%s", c.text, got, c.want)
		}
	}
}

func TestBuiltTree(t *testing.T) {
	symbols := syntax.NewSymbols()
	name := func(text string) *syntax.Name { return &syntax.Name{Symbol: symbols.Intern(text)} }
	bind := func(text string, declared, value syntax.Expr) *syntax.Binding {
		return &syntax.Binding{Name: *name(text), Type: declared, Colon: declared != nil, Value: value}
	}
	signature := &syntax.FuncType{Result: &syntax.Union{Members: []syntax.Expr{name("i8"), name("void")}}}
	text := bind("s", nil, &syntax.Literal{Kind: syntax.String, Text: "é\"\\\n\x00\x1b\xff\u202e\uFFFD"})
	text.Location = &source.Place{File: "<stdin>", Line: 1, Column: 2}
	null := bind("n", signature, &syntax.Aggregate{})
	null.Location = &source.Place{File: "a>\n\xff.c", Line: 3, Column: 4, EndColumn: 5}
	function := bind("f", signature, &syntax.Block{})
	tree := &syntax.File{Symbols: symbols, Bindings: []*syntax.Binding{text, function, null, bind("b", nil, &syntax.Block{})},
		Remarks: map[*syntax.Binding][]string{function: {"two\nlines ", ""}}}

	const want = `s = "é\"\\\n\0\x1B\xFF\u{202E}�" <<stdin>:1:2>

// two\nlines
//
f : (i8 | void)() = {}

n : ((i8 | void)()) = {} <a??�.c:3:4-5>
b = block {}
`
	if got := string(Format(tree, nil)); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if again := parse(want); again.errors > 0 || format(again) != want {
		t.Errorf("read back as %v\n%s", again.reports, format(again))
	}
}

func (p parsed) comments() []string {
	var comments []string
	for _, at := range p.tree.Comments {
		comments = append(comments, strings.TrimRight(p.text.Slice(at), " \t"))
	}
	return comments
}

func checkRoundTrip(t *testing.T, text string) {
	t.Helper()
	first := parse(text)
	for _, report := range first.reports {
		report.Text(false)
	}
	printed, bare := format(first), string(Format(first.tree, nil))
	if first.errors > 0 {
		return
	}
	for _, output := range []string{printed, bare} {
		second := parse(output)
		switch {
		case second.errors > 0 || second.shape() != first.shape():
			t.Fatalf("%q means something else as %q: %v", text, output, second.reports)
		case format(second) != output:
			t.Fatalf("%q gives %q, and then %q", text, output, format(second))
		}
	}
	if !slices.Equal(parse(printed).comments(), first.comments()) {
		t.Fatalf("%q has other comments as %q", text, printed)
	}
}

func TestZerosInACommentAreNotUTF16(t *testing.T) { checkRoundTrip(t, "//\x000\x00") }

func TestCommentsAnywhere(t *testing.T) {
	for _, c := range validCases {
		for i := range len(c.text) + 1 {
			for _, comment := range []string{"/*c*/", "//c\n", "\n\n/*c\n*/ /*d*/"} {
				checkRoundTrip(t, c.text[:i]+comment+c.text[i:])
			}
		}
	}
}

func FuzzParseAndFormat(f *testing.F) {
	for _, c := range validCases {
		f.Add(c.text)
	}
	for _, c := range mistakeCases {
		f.Add(c.text)
	}
	for _, c := range layoutCases {
		f.Add(c.text)
	}
	f.Fuzz(checkRoundTrip)
}
