package typed

import (
	"os"
	"slices"
	"strings"
	"testing"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed/check"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/tree"
	"doir/internal/testing/programtest"
)

func checkText(text string) (*tree.Program, []diag.Report) {
	var files source.Set
	var log diag.Log
	program := Check(&files, "t.ty", []byte(text), &log)
	return program, log.Resolve(&files)
}

func readCases(t testing.TB) (cases []*programtest.Case) {
	for _, path := range programtest.Paths(t, "testdata/*.ty") {
		cases = append(cases, programtest.Read(t, path)...)
	}
	return cases
}

func TestCases(t *testing.T) {
	for _, c := range readCases(t) {
		t.Run(c.Name, func(t *testing.T) {
			_, reports := checkText(c.Source)
			marks, advice := slices.Clone(c.Marks), ""
			for _, r := range reports {
				advice += r.Help + "\n"
				i := slices.IndexFunc(marks, func(m programtest.Mark) bool {
					return m.Line == r.Place.Line && strings.EqualFold(m.Kind, r.Severity.String()) && m.Message.MatchString(r.Message)
				})
				if i < 0 {
					t.Errorf("unexpected:\n%s", r.Text(false))
				} else {
					marks = slices.Delete(marks, i, i+1)
				}
			}
			for _, m := range marks {
				t.Errorf("line %d: no %s matches %q", m.Line, m.Kind, m.Message)
			}
			for _, mention := range c.Mentions {
				if !strings.Contains(advice, mention) {
					t.Errorf("no help mentions %q:\n%s", mention, advice)
				}
			}
		})
	}
}

func inFunction(body string) string { return "fn F(x: int, ok: bool) -> void {\n" + body + "\n}\n" }

// These need an exact column, or bytes that a file of cases cannot hold.
func TestOnlyError(t *testing.T) {
	for body, want := range map[string]string{
		"Print(\"one)\nPrint(\"two\")":        "2:7: error: this string is never closed",
		`Concat("one, "é\t")`:                 "2:8: error: one of these strings",
		"Print(\"one)\nPrint(\"%\")":          "2:7: error: this string is never closed",
		"x =\u00a01":                          "2:4: error: unexpected no-break space",
		"-- caf\xe9\nPrint(\"caf\xe9 \xe9\")": "3:11: error: the byte 0xE9 is not valid UTF-8",
		`Printf("\u00e9\t%d", ok)`:            "2:17: error: `%d` requires",
		`Format("{} {} {}", "a")`:             "2:12: error: the format has 3 placeholders",
	} {
		if _, reports := checkText(inFunction(body)); len(reports) != 1 || !strings.Contains(reports[0].Error(), want) {
			t.Errorf("%q: got %v, want %s", body, reports, want)
		}
	}
}

func TestNamedArgumentsKeepTheirOrder(t *testing.T) {
	program, _ := checkText("struct S { fn M(self, a: int, b: int) -> void { self.M(b: 2, a: 1) } }")
	call := program.Funcs[0].Body.Stmts[0].(*tree.ExprStmt).X.(*tree.Call)
	if call.Args[1].(*tree.IntLit).Value != 1 || !slices.Equal(call.Order, []int{0, 2, 1}) {
		t.Errorf("got %+v", call.Arguments)
	}
}

func TestEditorsGetNamesDespiteErrors(t *testing.T) {
	program, reports := checkText("struct S { n: int } -- note\nfn F(s: S?) -> void {\n if s != nil { Abs(s.n + s.) }\n}")
	var uses []string
	for _, use := range program.Uses {
		if name := program.File.Slice(use.At); use.Type != nil {
			uses = append(uses, name+": "+use.Type.String())
		} else {
			uses = append(uses, name)
		}
	}
	if want := []string{"S", "s: S?", "Abs", "s: S", "n: int", "s: S"}; len(reports) != 1 || !slices.Equal(uses, want) {
		t.Errorf("got %q and %v, want %q and one error", uses, reports, want)
	}
	if comments := scan.File(program.File).Comments; len(comments) != 1 || program.File.Slice(comments[0]) != "-- note" {
		t.Errorf("got the comments %v", comments)
	}
}

func TestEveryBuiltinIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../../../docs/typed.md")
	if err != nil {
		t.Fatal(err)
	}
	for builtin := range tree.Builtins {
		if len(check.Signatures(builtin)) == 0 || !strings.Contains(string(page), "`"+builtin.String()+"(") {
			t.Errorf("%s lacks a signature, or a place in the table", builtin)
		}
	}
}

func FuzzCheck(f *testing.F) {
	for _, c := range readCases(f) {
		f.Add(strings.TrimLeft(c.Source, "\n"))
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, reports := checkText(text)
		failed := false
		for _, r := range reports {
			if failed = failed || r.Severity == diag.Error; r.Place.Line == 0 {
				t.Errorf("no place: %s", r.Text(false))
			}
		}
		for _, v := range program.Vars {
			if !failed && v.Type == tree.Invalid {
				t.Errorf("`%s` has no type, and there is no error", v.Name)
			}
		}
	})
}
