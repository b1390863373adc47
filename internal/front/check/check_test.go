package check

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
	"doir/internal/rt/meter"
)

// checked is a program after the checker, with the messages of its reports.
type checked struct {
	*core.Program
	messages []string
}

func checkText(text string, observer Observer) checked {
	files, symbols, log := &source.Set{}, syntax.NewSymbols(), &diag.Log{}
	input := Input{Files: files, Size: len(text)}
	prelude, file := parser.Parse(files, "prelude", []byte(builtin.Prelude), symbols, log)
	input.Prelude, file.Builtin = prelude, true
	input.File, _ = parser.Parse(files, "test.doir", []byte(text), symbols, log)
	options := Options{Limits: meter.Limits{Steps: 10_000, Depth: 100, Memory: 1 << 20}, Observer: observer}
	result := checked{Program: Check(input, options, log)}
	for _, report := range log.Resolve(files) {
		result.messages = append(result.messages, report.Message)
	}
	return result
}

func checkValid(t *testing.T, text string) *core.Program {
	t.Helper()
	result := checkText(text, nil)
	if len(result.messages) > 0 {
		t.Fatalf("unexpected reports: %q", result.messages)
	}
	return result.Program
}

// dump gives the top level, and then each function that has code.
func dump(t *testing.T, program *core.Program) string {
	t.Helper()
	text := core.Dump(program.Top)
	for _, f := range program.Funcs {
		if f.Body == nil {
			continue
		}
		if err := core.Verify(f, f.Body); err != nil {
			t.Error(err)
		}
		text += fmt.Sprintf("%s%v:\n%s", f.Name, f.Specialisation, core.Dump(f.Body))
	}
	return text
}

func TestCore(t *testing.T) {
	for _, test := range []struct{ name, text, want string }{
		{
			"an untyped constant takes a type at each use",
			"n = 2\nf : void(i8 a, f64 b) = { _ = add(a, n); _ = add(b, n) }",
			`
f[]:
v1: i8 = param
v2: f64 = param
v3: i8 = add v1 2
v4: f64 = add v2 2.0
return {}
`,
		},
		{
			"equal compile-time arguments share an instance",
			"same : auto(auto x) = { _ = return(x) }\na : i8 = 1\nb : i8 = 2\nc : f32 = 3\n_ = same(a)\n_ = same(b)\n_ = same(c)",
			`
v1: i8 = call same 1
v2: i8 = call same 2
v3: f32 = call same 3.0
same[i8]:
v1: i8 = param
return v1
same[f32]:
v1: f32 = param
return v1
`,
		},
		{
			"a function that takes a block is expanded",
			"twice : void(block b) = { _ = b.unquote(); _ = b.unquote() }\nx = 7\n_ = twice() { _ = print(x) }",
			`
v1: void = block
  v2: void = block
    print 7
    exit @v2 {}
  v5: void = block
    print 7
    exit @v5 {}
  exit @v1 {}
`,
		},
		{
			"a register is evaluated only if something needs its value",
			"double : i32(i32 x) = { y = add(x, x); _ = return(y) }\nn = 2\nneeded = double(n)\nspare = double(n)\nf : i32() = { _ = return(needed) }",
			`
v1: i32 = call double 2
double[]:
v1: i32 = param
v2: i32 = add v1 v1
return v2
f[]:
return 4
`,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			if got := dump(t, checkValid(t, test.text)); got != strings.TrimPrefix(test.want, "\n") {
				t.Errorf("got:\n%s\nwant:%s", got, test.want)
			}
		})
	}
}

func TestOneMistakeGivesOneReport(t *testing.T) {
	for text, want := range map[string]string{
		"a = missing\nb = add(a, a)\n_ = print(b)":          "`missing` is not defined",
		"A : type = B\nB : type = A":                        "in a cycle: A -> B -> A",
		"S : type = type { inner : S }\nf : void(S s) = {}": "`S` cannot hold itself",
	} {
		if got := checkText(text, nil).messages; len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%s\ngot %q, want one report with %q", text, got, want)
		}
	}
}

func TestEveryFormHasARule(t *testing.T) {
	var seen []core.Form
	for _, b := range builtin.All() {
		if b.Form == core.NoForm {
			continue
		}
		if int(b.Form) >= len(forms) || forms[b.Form].most == 0 {
			t.Errorf("`%s` has no rule", b.Name)
		}
		seen = append(seen, b.Form)
	}
	for form := core.NoForm + 1; int(form) < len(forms); form++ {
		if !slices.Contains(seen, form) {
			t.Errorf("form %d has a rule, but no built-in", form)
		}
	}
}
