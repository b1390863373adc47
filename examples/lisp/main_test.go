package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"doir/interp"
)

const (
	closuresOutput = "(2 . 1)\n(10 20 30)\nfalse\n"
	closuresFault  = "closures.lisp:13:40: error: expected a number, but got three"
)

// transcript gives what a program prints, and then the first line of its fault.
func transcript(t *testing.T, program *interp.Program) string {
	var output strings.Builder
	if _, err := program.Run(t.Context(), interp.World{Stdout: &output}); err != nil {
		output.WriteString(err.Error())
	}
	return output.String()
}

// testProgram runs it as compiled, with no compile time, and folded. Only tail calls get far in so little depth.
func testProgram(t *testing.T, file, source, want string) {
	text, err := compile(file, source)
	if err != nil {
		t.Fatal(err)
	}
	check := func(way string, text []byte, options interp.Options) *interp.Program {
		options.MaxDepth = 100
		program, err := interp.Load(t.Context(), "program.doir", text, options)
		if err != nil {
			t.Fatalf("%s: %v\n%s", way, err, text)
		}
		if got := transcript(t, program); got != want {
			t.Errorf("%s: got %q, want %q", way, got, want)
		}
		return program
	}
	check("no compile time", text, interp.Options{Files: library, NoComptime: true})
	folded, err := check("as compiled", text, interp.Options{Files: library}).Fold(t.Context(), interp.FoldOptions{})
	if err != nil {
		t.Fatal(err)
	}
	check("folded", folded, interp.Options{Strict: true})
}

func TestTheExample(t *testing.T) {
	source, err := os.ReadFile("closures.lisp")
	if err != nil {
		t.Fatal(err)
	}
	testProgram(t, "closures.lisp", string(source), closuresOutput+closuresFault)
}

func TestPrograms(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"empty", "; nothing", ""},
		{"values", `(display (cons -7 (cons "%d\"\u00e9" (cons true (cons nil (lambda () 1))))))`, "(-7 %d\"é true nil . a function)\n"},
		{"truth", `(display (cons (if 0 1 2) (cons (if nil 1 2) (if (< 2 1) 1 2))))`, "(1 2 . 2)\n"},
		{"equality", `(display (cons (= "a" "a") (cons (= 1 true) (= (cons 1 2) (cons 1 2)))))`, "(true false . false)\n"},
		{"capture through a function", `(display ((((lambda (a) (lambda (b) (lambda (c) (- a (/ b c))))) 9) 8) 2))`, "5\n"},
		{"capture in each branch", `(define x 1) (define f (lambda (c) (if c x (+ x 1)))) (display (f nil))`, "2\n"},
		{"shared variable", `(define x 1) (define get (lambda () x)) (set! x 2) (display (get))`, "2\n"},
		{"order of operands", `(define x 1) (display (+ x (set! x 5)))`, "6\n"},
		{"names of DOIR", `(define r1 1) (define type 2) (define car (lambda (cells) (+ cells type))) (display (car r1))`, "3\n"},
		{"not a pair", "\n (cdr 1)", "a.lisp:2:2: error: expected a pair, but got 1"},
		{"not a function", "(display (nil))", "a.lisp:1:10: error: expected a function, but got nil"},
		{"arity", "((lambda (x) x))", "a.lisp:1:1: error: the function takes 1 argument(s), but got 0"},
		{"a built-in's fault", "(display (/ 1 0))", "a.lisp:1:10: error: division by zero"},
	} {
		t.Run(c.name, func(t *testing.T) { testProgram(t, "a.lisp", c.source, c.want) })
	}
}

func TestMistakes(t *testing.T) {
	for source, want := range map[string]string{
		"\n(car (":               "a.lisp:2:6: this ( is never closed",
		"1)":                     `a.lisp:1:2: unexpected ")"`,
		`"a`:                     "a.lisp:1:3: literal not terminated",
		"(f 1)":                  `a.lisp:1:2: "f" is not a variable`,
		"()":                     "a.lisp:1:1: expected an expression",
		"(car (define x 1))":     "a.lisp:1:6: expected an expression",
		"(define)":               "a.lisp:1:1: define takes 2 operand(s)",
		"(define nil 1)":         "a.lisp:1:9: expected a name",
		"(if 1 2)":               "a.lisp:1:1: if takes 3 operand(s)",
		"(+ 1)":                  "a.lisp:1:1: + takes 2 operand(s)",
		"(lambda x x)":           "a.lisp:1:1: lambda takes a list of names and a body",
		"(lambda ((x)) 1)":       "a.lisp:1:10: expected a name",
		"9999999999999999999999": "a.lisp:1:1: 9999999999999999999999 does not fit in 64 bits",
	} {
		if _, err := compile("a.lisp", source); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func TestSavedProgramBuilds(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("building needs `go`")
	}
	saved, module := t.TempDir(), t.TempDir()
	if err := run(t.Context(), "closures.lisp", saved); err != nil {
		t.Fatal(err)
	}
	program, err := interp.LoadFile(t.Context(), filepath.Join(saved, "program.doir"), interp.Options{Files: os.DirFS(saved)})
	if err != nil {
		t.Fatal(err)
	}
	if err := program.EmitGo(t.Context(), module); err != nil {
		t.Fatal(err)
	}
	executable := filepath.Join(module, "closures.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-trimpath", "-buildvcs=false", "-o", executable)
	build.Dir, build.Env = module, append(os.Environ(), "GOWORK=off", "GOFLAGS=", "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	output, err := exec.CommandContext(t.Context(), executable).CombinedOutput()
	if want := closuresOutput + closuresFault; err == nil || !strings.HasPrefix(string(output), want) {
		t.Errorf("got %q and %v, want a fault after %q", output, err, want)
	}
}
