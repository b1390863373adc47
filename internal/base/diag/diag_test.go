package diag

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"doir/internal/base/source"
)

func find(file *source.File, text string) source.Span {
	at := strings.Index(file.Text, text)
	return source.Span{Start: file.Pos(at), End: file.Pos(at + len(text))}
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTextAndJSON(t *testing.T) {
	var files source.Set
	file := files.Add("sum.doir", "total = 1\n_ = print(totl)\n")
	report := Resolve(&files, Diagnostic{At: find(file, "totl"), Message: "`totl` is not defined",
		Help: "did you mean `total`?", Notes: []Note{{At: find(file, "total"), Message: "bound here"}}})
	expect(t, report.Error(), "sum.doir:2:11: error: `totl` is not defined")
	expect(t, report.Text(false), report.Error()+`
    2 | _ = print(totl)
      |           ^^^^
      = help: did you mean `+"`total`"+`?
sum.doir:1:1: note: bound here
`)
	expect(t, report.JSON(), `{"file":"sum.doir","line":2,"column":11,"end_column":14,"severity":"error",`+
		"\"message\":\"`totl` is not defined\",\"help\":\"did you mean `total`?\","+
		`"notes":[{"file":"sum.doir","line":1,"column":1,"message":"bound here"}]}`+"\n")
	if !strings.Contains(report.Text(true), "\x1b[1;31merror:\x1b[0m") {
		t.Errorf("no colour in %q", report.Text(true))
	}
}

func TestExcerpts(t *testing.T) {
	long := strings.Repeat("x", 5000)
	for line, want := range map[string]string{
		"\t変 = 名前":         "    1 |     変 = 名前\n      |          ^^^^\n",
		"\x1b\xff 名前":      "    1 | \\x1B� 名前\n      |       ^^^^\n",
		long + "名前" + long: "    1 | …" + long[:100] + "名前" + long[:134] + "…\n      | " + strings.Repeat(" ", 101) + "^^^^\n",
	} {
		var files source.Set
		_, got, _ := strings.Cut(Resolve(&files, Diagnostic{At: find(files.Add("f", line), "名前")}).Text(false), "\n")
		expect(t, got, want)
	}
}

func TestControlCharactersAreSpelled(t *testing.T) {
	const controls = "\x1b[2J\r\u009b\u202e\x7f"
	var files source.Set
	at := find(files.Add(controls, "a"+controls), "a")
	report := Resolve(&files, Diagnostic{At: at, Message: controls, Help: controls, Notes: []Note{{At: at, Message: controls}}})
	if all := report.Text(false) + report.JSON() + report.Error(); strings.ContainsAny(all, "\x1b\r\u009b\u202e\x7f") {
		t.Errorf("got %q", all)
	}
	var decoded jsonReport
	if err := json.Unmarshal([]byte(report.JSON()), &decoded); err != nil || decoded.Message != controls {
		t.Errorf("got %q, %v", decoded.Message, err)
	}
}

func TestLocationLeadsAndPreludeDoesNot(t *testing.T) {
	var files source.Set
	prelude := files.Add("prelude", "inner")
	prelude.Builtin = true
	file := files.Add("f", "outer\nuser")
	file.SetOrigins([]source.Origin{{From: find(file, "user").Start, Place: source.Place{File: "m.c", Line: 7, Column: 3}}})
	inner, outer := Note{At: find(prelude, "inner"), Message: "hidden"}, Note{At: find(file, "outer"), Message: "called"}
	report := Resolve(&files, Diagnostic{At: inner.At, Message: "bad", Calls: []Note{inner, {At: find(file, "user"), Message: "leads"}, outer, inner, outer}})
	expect(t, report.Text(false), `m.c:7:3: error: bad
f:2:1: note: in this DOIR expression
    2 | user
      | ^^^^
f:1:1: note: called (2 times)
`)
	expect(t, Resolve(&files, Diagnostic{At: inner.At, Message: "bad"}).Text(false), "error: bad\n")
}

func TestLongCallList(t *testing.T) {
	var files source.Set
	file := files.Add("f", "a b")
	calls := slices.Repeat([]Note{{At: find(file, "a"), Message: "a"}, {At: find(file, "b"), Message: "b"}}, 500)
	notes := Resolve(&files, Diagnostic{At: find(file, "a"), Calls: calls}).Notes
	if len(notes) != innerCalls+outerCalls+1 || notes[innerCalls].Message != "985 more calls not shown" {
		t.Errorf("got %v", notes)
	}
}

func TestLogSortsDropsRepeatsAndCaps(t *testing.T) {
	var files source.Set
	file := files.Add("f", strings.Repeat("x\n", 5000))
	at := func(line int) source.Span { return source.Span{Start: file.Pos(2 * line), End: file.Pos(2*line + 1)} }
	var log Log
	for line := range 5000 {
		log.Add(Diagnostic{At: at(line ^ 1), Message: "bad"})
		log.Add(Diagnostic{At: at(0), Message: "bad"})
	}
	log.Add(Diagnostic{Severity: Warning, At: at(0), Message: "odd"})
	reports := log.Resolve(&files)
	if len(reports) != maxShown+1 || len(log.all) != maxStored+1 ||
		!slices.IsSortedFunc(reports, func(a, b Report) int { return a.Place.Line - b.Place.Line }) {
		t.Fatalf("got %d reports of %d", len(reports), len(log.all))
	}
	expect(t, reports[maxShown].Notes[0].Message, "4900 more errors not shown")
}

func TestSuggest(t *testing.T) {
	names := []string{"total", "print", "x", "%1", "stack.alloc", "Vec", "add"}
	for name, want := range map[string]string{
		"totl": "total", "pirnt": "print", "stack_aloc": "stack.alloc", "vec": "Vec", "X": "x",
		"y": "", "%2": "", "total": "", "banana": "",
	} {
		if got, ok := Suggest(name, slices.Values(names)); got != want || ok != (want != "") {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
