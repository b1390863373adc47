package interp_test

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/hashicorp/go-multierror"

	"doir/internal/back/walk"
	"doir/internal/base/report"
	"doir/internal/testing/programtest"
	"doir/interp"
)

// eachCase runs a test for each case in the files that match the patterns.
func eachCase(t *testing.T, test func(t *testing.T, path string, c *programtest.Case), patterns ...string) {
	for _, path := range programtest.Paths(t, patterns...) {
		for _, c := range programtest.Read(t, path) {
			t.Run(filepath.Base(path)+"/"+c.Name, func(t *testing.T) {
				t.Parallel()
				test(t, path, c)
			})
		}
	}
}

func TestPrograms(t *testing.T) {
	eachCase(t, testProgram, "testdata/*/*.doir", "testdata/*/*.ty", "../examples/*.doir", "../examples/*.ty")
}

func testProgram(t *testing.T, path string, c *programtest.Case) {
	if len(c.Marks) == 0 && c.Stdout == "" && len(c.Options) == 0 && len(c.Mentions) == 0 {
		t.Fatal("the case expects nothing; write `//: exit=0` if it should only be accepted")
	}
	options := optionsOf(t, c)
	options.Files = c.Beside(path)
	program, err := interp.Load(t.Context(), path, []byte(c.Source), options)
	if err != nil {
		reports := diagnosticsOf(t, err)
		checkMarks(t, c, reports, "ERROR", "WARNING")
		checkMentions(t, c, textOf(reports))
		return
	}
	_, runOnly := c.Options["run-only"]
	if err := program.CheckIntrinsics(t.Context()); err != nil && !runOnly {
		checkMarks(t, c, diagnosticsOf(t, err), "ERROR")
		return
	}
	checkMarks(t, c, program.Warnings(), "ERROR", "WARNING")
	if filepath.Ext(path) == ".ty" {
		// Lowering has to type every constant.
		options.Strict = true
	}
	if program.CheckEntryPoint() != nil {
		folded(t, path, c.Source, options)
		return
	}
	plain := run(t, program, c)
	plain.check(t, c, textOf(program.Warnings()))

	plain.compare(t, runIn(walk.TapingAll(t.Context()), t, program, c), "on a tape")

	unevaluated := options
	unevaluated.NoComptime = true
	plain.compare(t, run(t, mustLoad(t, path, c.Source, unevaluated), c), "with --no-comptime")

	if _, noFold := c.Options["no-fold"]; !noFold && !runOnly {
		plain.compare(t, run(t, folded(t, path, c.Source, options), c), "after fold")
		plain.compare(t, run(t, folded(t, path, c.Source, unevaluated), c), "after fold --no-comptime")
	}
}

func mustLoad(t *testing.T, path, source string, options interp.Options) *interp.Program {
	program, err := interp.Load(t.Context(), path, []byte(source), options)
	if err != nil {
		t.Fatalf("%s\n%s", textOf(diagnosticsOf(t, err)), source)
	}
	return program
}

func mustFold(t *testing.T, program *interp.Program, options interp.FoldOptions) string {
	text, err := program.Fold(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// folded loads a program's folded text, which must pass --strict, be laid out as fmt would, and fold to itself.
func folded(t *testing.T, path, source string, options interp.Options) *interp.Program {
	text := mustFold(t, mustLoad(t, path, source, options), interp.FoldOptions{})
	options.Strict, options.Files, options.Defines = true, nil, nil
	program := mustLoad(t, "folded.doir", text, options)
	if diff := cmp.Diff(text, mustFold(t, program, interp.FoldOptions{})); diff != "" {
		t.Errorf("a second fold changes the text:\n%s", diff)
	}
	if formatted, err := interp.Format("folded.doir", []byte(text)); err != nil || string(formatted) != text {
		t.Errorf("fmt changes folded text (%v):\n%s", err, cmp.Diff(text, string(formatted)))
	}
	return program
}

func optionsOf(t *testing.T, c *programtest.Case) interp.Options {
	var options interp.Options
	for name, setting := range c.Options {
		n, _ := strconv.ParseUint(setting, 10, 64)
		switch name {
		case "strict":
			options.Strict = true
		case "define":
			option, value, _ := strings.Cut(setting, "=")
			options.Defines = map[string]string{option: value}
		case "comptime-steps":
			options.ComptimeSteps = n
		case "max-steps":
			options.MaxSteps = n
		case "max-depth":
			options.MaxDepth = int(n)
		case "max-memory":
			options.MaxMemory = n
		case "exit", "args", "run-only", "no-fold":
		default:
			t.Fatalf("unknown option %q", name)
		}
	}
	return options
}

// outcome is all that a run shows.
type outcome struct {
	stdout, stderr string
	status         int
	faults         []*interp.Diagnostic
}

func argsOf(c *programtest.Case) []string {
	return strings.FieldsFunc(c.Options["args"], func(r rune) bool { return r == ',' })
}

func run(t *testing.T, program *interp.Program, c *programtest.Case) outcome {
	return runIn(t.Context(), t, program, c)
}

func runIn(ctx context.Context, t *testing.T, program *interp.Program, c *programtest.Case) outcome {
	var stdout, stderr strings.Builder
	status, err := program.Run(ctx, interp.World{Stdin: strings.NewReader(c.Stdin), Stdout: &stdout, Stderr: &stderr, Args: argsOf(c)})
	return outcome{stdout.String(), stderr.String(), status, diagnosticsOf(t, err)}
}

func (o outcome) check(t *testing.T, c *programtest.Case, warnings string) {
	checkMarks(t, c, o.faults, "FAULT")
	checkMentions(t, c, warnings+o.stderr+textOf(o.faults))
	if diff := cmp.Diff(strings.TrimSuffix(c.Stdout, "\n"), strings.TrimSuffix(o.stdout, "\n")); diff != "" {
		t.Errorf("output (-want +got):\n%s", diff)
	}
	if want, _ := strconv.Atoi(c.Options["exit"]); o.status != want {
		t.Errorf("exit status %d, want %d", o.status, want)
	}
}

// compare checks that another way of running the program shows the same. A fault may list fewer calls.
func (o outcome) compare(t *testing.T, other outcome, how string) {
	summary := func(o outcome) []string {
		lines := []string{o.stdout, o.stderr, strconv.Itoa(o.status)}
		for _, fault := range o.faults {
			lines = append(lines, fault.Error())
		}
		return lines
	}
	if diff := cmp.Diff(summary(o), summary(other)); diff != "" {
		t.Errorf("the program differs %s:\n%s", how, diff)
	}
}

func diagnosticsOf(t *testing.T, err error) []*interp.Diagnostic {
	if err == nil {
		return nil
	}
	all := []error{err}
	if many, ok := errors.AsType[*multierror.Error](err); ok {
		all = many.Errors
	}
	diagnostics := make([]*interp.Diagnostic, len(all))
	for i, one := range all {
		if !errors.As(one, &diagnostics[i]) {
			t.Fatalf("not a diagnostic: %v", one)
		}
	}
	return diagnostics
}

func textOf(reports []*interp.Diagnostic) string {
	var text strings.Builder
	for _, report := range reports {
		text.WriteString(report.Text(false))
	}
	return text.String()
}

// checkMarks fails on missing and unexpected reports alike. A report is matched on the DOIR line that it quotes.
func checkMarks(t *testing.T, c *programtest.Case, reports []*interp.Diagnostic, kinds ...string) {
	reports = slices.Clone(reports)
	for _, mark := range c.Marks {
		if !slices.Contains(kinds, mark.Kind) {
			continue
		}
		i := slices.IndexFunc(reports, func(r *interp.Diagnostic) bool {
			return report.SourceLine(r) == mark.Line && r.Warning == (mark.Kind == "WARNING") && mark.Message.MatchString(r.Message)
		})
		if i < 0 {
			t.Errorf("line %d: missing %s %q", mark.Line, mark.Kind, mark.Message)
		} else {
			reports = slices.Delete(reports, i, i+1)
		}
	}
	if len(reports) > 0 {
		t.Errorf("unexpected:\n%s", textOf(reports))
	}
}

func checkMentions(t *testing.T, c *programtest.Case, text string) {
	for _, mention := range c.Mentions {
		if !strings.Contains(text, mention) {
			t.Errorf("%q is not in:\n%s", mention, text)
		}
	}
}
