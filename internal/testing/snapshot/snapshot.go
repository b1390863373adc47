// Package snapshot tests one stage of the pipeline by what it makes of small DOIR programs.
//
// The files are in the format of programtest, but the `//>` lines that end a case hold the stage's result.
// To add a case, write its source, run the package's tests with -update, and read the difference.
package snapshot

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/front/check"
	"doir/internal/load"
	"doir/internal/rt/meter"
	"doir/internal/testing/programtest"
)

var update = flag.Bool("update", false, "rewrite the `//>` lines in testdata")

// Limits are ample for a small program.
var Limits = meter.Limits{Steps: 1_000_000, Depth: 1000, Memory: 1 << 24}

// Stage gives the text that a case is held to. The program is the case's source, checked.
type Stage func(t *testing.T, c *programtest.Case, program *core.Program) string

// Run tests each case of the files that match a pattern. Every body is verified as it is made.
func Run(t *testing.T, pattern string, stage Stage) {
	flow.Debug.Verify = true
	for _, path := range programtest.Paths(t, pattern) {
		t.Run(filepath.Base(path), func(t *testing.T) { runFile(t, path, stage) })
	}
}

func runFile(t *testing.T, path string, stage Stage) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	cases, err := programtest.Parse(string(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			got := stage(t, c, checked(t, filepath.Base(path), c))
			switch {
			case got == "":
				t.Error("the case has no result, so it tests nothing")
			case *update:
				c.Stdout = got
			case got != c.Stdout:
				t.Errorf("got:\n%swant:\n%s", got, c.Stdout)
			}
		})
	}
	if !*update {
		return
	}
	err = os.WriteFile(path, []byte(withResults(string(text), cases)), 0o644)
	if err != nil {
		t.Fatal(err)
	}
}

// checked leaves out the lines before the case, so that a place in its result doesn't depend on the other cases.
func checked(t *testing.T, name string, c *programtest.Case) *core.Program {
	result, err := load.DOIR(t.Context(), name, []byte(strings.TrimLeft(c.Source, "\n")), check.Options{Limits: Limits})
	if err != nil {
		t.Fatal(err)
	}
	if result.Core == nil {
		t.Fatalf("the source does not check: %+v", result.Reports)
	}
	return result.Core
}

// withResults gives a file's text with each case's Stdout as its `//>` lines.
func withResults(text string, cases []*programtest.Case) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		if cases[0].Name == "" || strings.HasPrefix(line, "//// ") {
			break
		}
		out.WriteString(line)
	}
	for i, c := range cases {
		if i > 0 {
			out.WriteString("\n")
		}
		source := slices.DeleteFunc(strings.Split(c.Source, "\n"), func(line string) bool { return strings.HasPrefix(line, "//>") })
		out.WriteString(strings.Trim(strings.Join(source, "\n"), "\n") + "\n")
		for line := range strings.Lines(c.Stdout) {
			out.WriteString(strings.TrimRight("//> "+line, " \n") + "\n")
		}
	}
	return out.String()
}

// EachFunc joins what describe says of each function that has a body, under its name.
// The option `show=f,g` narrows that to some functions.
func EachFunc(c *programtest.Case, program *core.Program, describe func(*core.Func) string) string {
	var out strings.Builder
	for _, f := range program.Funcs {
		if f.Body != nil && Shows(c, f.Name) {
			out.WriteString(Section(f.Name, describe(f)))
		}
	}
	return out.String()
}

// Shows reports whether a case's `show` option, if it has one, lists a name.
func Shows(c *programtest.Case, name string) bool {
	names, narrowed := c.Options["show"]
	return !narrowed || slices.Contains(strings.Split(names, ","), name)
}

// Section indents lines under a heading.
func Section(heading, lines string) string {
	var out strings.Builder
	out.WriteString(heading + ":\n")
	for line := range strings.Lines(lines) {
		out.WriteString("  " + line)
	}
	return out.String()
}
