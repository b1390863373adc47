package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

const editedDOIR = `a : i32 = 21
/* 😀 */ sum = add(a, a)
noisy : i32(i32 n) = {
    _ = print(n)
    _ = return(n)
}
kept = noisy(sum)
_ = print(kept)
`

const editedTyped = `struct Point {
    x: int
}
fn Main() -> void {
    let p: Point = Point(1)
    Printf("😀 is %d", p.x)
}
`

func TestLSPHover(t *testing.T) {
	withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
		e := openDOIR(t, respell(editedDOIR))
		wantEqual(t, e.hover(1, 9), "```\nsum : i32 = 42\n```")
		wantParts(t, e.hover(6, 0), "kept : i32", "Not folded: ", "calls `print`,")
		wantParts(t, e.hover(1, 16), "add : T(T a, T b)", "`a` plus `b`")
		wantEqual(t, e.hover(1, 3), "")
	})
}

func TestLSPHoverEscapesText(t *testing.T) {
	e := openDOIR(t, "s = \"``` <b>\"\nt = string.concat(s, s)\n")
	wantParts(t, e.hover(1, 0), "````\nt : ", "<b>\"\n````")
}

func TestLSPInlayHints(t *testing.T) {
	type hint struct {
		Position protocol.Position
		Label    string
	}
	withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
		got := answer[[]hint](openDOIR(t, respell(editedDOIR)), "inlayHint", `"range":{"start":{"line":0,"character":0},"end":{"line":2,"character":0}}`)
		wantEqual(t, got, []hint{{protocol.Position{Line: 1, Character: 12}, ": i32"}, {protocol.Position{Line: 1, Character: 24}, "= 42"}})
	})
}

func TestLSPNavigation(t *testing.T) {
	for name, ending := range map[string]string{"whole": "", "half-typed": "more = add(\n"} {
		t.Run(name, func(t *testing.T) {
			withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
				e := openDOIR(t, respell(editedDOIR+ending))
				defined, used := protocol.Location{URI: e.uri, Range: onLine(1, 9, 12)}, protocol.Location{URI: e.uri, Range: onLine(6, 13, 16)}
				wantEqual(t, answer[*protocol.Location](e, "definition", cursor(6, 14)), &defined)
				wantEqual(t, answer[*protocol.Location](e, "definition", cursor(1, 16)), nil)
				wantEqual(t, answer[[]protocol.Location](e, "references", cursor(1, 9), `"context":{"includeDeclaration":true}`), []protocol.Location{defined, used})
				wantEqual(t, answer[[]protocol.Location](e, "references", cursor(1, 9), `"context":{"includeDeclaration":false}`), []protocol.Location{used})
				outline := answer[[]protocol.DocumentSymbol](e, "documentSymbol")
				if !slices.ContainsFunc(outline, func(s protocol.DocumentSymbol) bool {
					return s.Name == "noisy" && s.Kind == protocol.SymbolKindFunction && s.SelectionRange == onLine(2, 0, 5) && s.Range.End.Line == 5
				}) {
					t.Errorf("the outline lacks `noisy`: %+v", outline)
				}
			})
		})
	}
}

// completions gives the range that each item replaces.
func (e *editor) completions(line, character int) map[string]protocol.Range {
	e.t.Helper()
	replaced := map[string]protocol.Range{}
	for _, item := range answer[[]struct{ TextEdit protocol.TextEdit }](e, "completion", cursor(line, character)) {
		replaced[item.TextEdit.NewText] = item.TextEdit.Range
	}
	return replaced
}

func TestLSPCompletion(t *testing.T) {
	withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
		e := openDOIR(t, respell(editedDOIR+"/* 😀 */ _ = list.ap"))
		offered := e.completions(8, 20)
		wantEqual(t, offered["list.append"], onLine(8, 13, 20))
		wantEqual(t, offered["sum"], onLine(8, 13, 20))
		if _, ok := offered["n"]; ok {
			t.Error("a parameter is offered outside its function")
		}
		wantEqual(t, len(e.completions(8, 2)), 0)
	})
}

func TestLSPTypedLanguage(t *testing.T) {
	withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
		e := openInEditor(t, "file:///a.ty", "", respell(editedTyped))
		wantEqual(t, e.diagnostics(1), []protocol.Diagnostic{})
		wantParts(t, e.hover(5, 23), "p: Point")
		wantParts(t, e.hover(5, 4), "```\nPrintf(")
		wantEqual(t, answer[protocol.Location](e, "definition", cursor(5, 25)).Range, onLine(1, 4, 5))
		wantEqual(t, answer[[]protocol.TextEdit](e, "formatting"), nil)
		e.must(e.Edit(e.uri, 2, new(onLine(5, 25, 26)), ""))
		wantEqual(t, e.completions(5, 25), map[string]protocol.Range{"x": onLine(5, 25, 25)})
	})
}

func TestLSPFormatting(t *testing.T) {
	withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
		e := openDOIR(t, respell("\uFEFFa = 1\ns=\"😀\"\nb = 2\n"))
		secondLine := protocol.Range{Start: protocol.Position{Line: 1}, End: protocol.Position{Line: 2}}
		wantEqual(t, answer[[]protocol.TextEdit](e, "formatting"), []protocol.TextEdit{{Range: secondLine, NewText: respell("s = \"😀\"\n")}})
		e.must(e.Edit(e.uri, 2, &secondLine, ""))
		wantEqual(t, answer[[]protocol.TextEdit](e, "formatting"), []protocol.TextEdit{})
		e.must(e.Edit(e.uri, 3, nil, "x = add("))
		wantEqual(t, answer[[]protocol.TextEdit](e, "formatting"), nil)
	})
}

func TestLSPSemanticTokens(t *testing.T) {
	const variable, function, number, text, comment = 0, 2, 7, 8, 9
	token := func(down, along, length, kind protocol.UInteger) string { return fmt.Sprint(down, along, length, kind) }
	withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
		e := openDOIR(t, respell("/* 😀\n\n*/\ns = \"😀\"; n = 12\nr = add(n, n)\nhalf = add("))
		var got []string
		for t := range slices.Chunk(answer[protocol.SemanticTokens](e, "semanticTokens/full").Data, 5) {
			got = append(got, token(t[0], t[1], t[2], t[3]))
		}
		// Whether the names of an unfinished call have a colour is left open.
		wantEqual(t, got[:min(len(got), 11)], []string{
			token(0, 0, 5, comment), token(2, 0, 2, comment),
			token(1, 0, 1, variable), token(0, 4, 4, text), token(0, 6, 1, variable), token(0, 4, 2, number),
			token(1, 0, 1, variable), token(0, 4, 3, function), token(0, 4, 1, variable), token(0, 3, 1, variable),
			token(1, 0, 4, variable),
		})
	})
}

func TestLSPCompletionInAnUnfinishedCall(t *testing.T) {
	const typed = "struct P {\n    x: int\n}\nstruct Q {\n    y: int\n}\nfn F(p: P, maybe: P?) -> void {\n    %s\n    let later: int = 1\n}\n"
	const doir = "f : void(i32 n) = {\n    local = 1\n    %s\n    later = 2\n}\n"
	for _, c := range []struct{ language, frame, line, want, unwanted string }{
		{"doir", doir, "_ = print(|", "local", "later"},
		{"doir", doir, "_ = add(n, lo|", "local", "later"},
		{"doir", doir, "_ = for(i, n, n) { _ = print(|", "i", "later"},
		{"doir", "a = 1\n%s", "_ = print(a, |", "a", "_"},
		{"ty", typed, "F(p, |", "maybe", "later"},
		{"ty", typed, "Print(Abs(p.|", "x", "y"},
		{"ty", typed, "if maybe != nil { Print(maybe.| }", "x", "y"},
		{"ty", typed, "try { F(p, p) } catch e: KeyError { Print(e.| }", "message", "x"},
	} {
		before, after, _ := strings.Cut(fmt.Sprintf(c.frame, c.line), "|")
		e := openInEditor(t, "untitled:1", c.language, before+after)
		offered := e.completions(strings.Count(before, "\n"), len(before)-1-strings.LastIndex(before, "\n"))
		_, wanted := offered[c.want]
		if _, unwanted := offered[c.unwanted]; !wanted || unwanted {
			t.Errorf("%s: %s is offered: %v, and %s: %v", c.line, c.want, wanted, c.unwanted, unwanted)
		}
	}
}
