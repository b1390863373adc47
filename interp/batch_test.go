package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"doir/internal/back/gogen"
	"doir/internal/testing/programtest"
	"doir/internal/toolchain"
	"doir/interp"
)

// batch builds many programs into one executable, since linking is most of the cost of a small one.
// Each is a package of its own, and an environment variable says which is to run.
type batch struct {
	t       *testing.T
	members []*member
	// done counts the programs of the executables so far.
	done int
}

// member is a program of a batch.
type member struct {
	name  string
	input *programtest.Case
	files []gogen.File
	// check is told what the built program showed.
	check func(got shown) error
}

// shown is what a user sees of a process, apart from the excerpts and the advice of its reports.
type shown struct {
	Stdout, Stderr string
	Status         int
}

const (
	batchSize     = 250
	memberChooser = "DOIR_BATCH_MEMBER"
	faultStatus   = 3
)

// newBatch gives an empty one. The test has to finish it.
func newBatch(t *testing.T) *batch {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("building needs `go`")
	}
	return &batch{t: t}
}

var excerptOrHelp = regexp.MustCompile(`(?m)^ {1,5}(\d* +\|| += help:).*\n`)

func shownOf(stdout, stderr string, status int) shown {
	return shown{stdout, excerptOrHelp.ReplaceAllString(stderr, ""), status & 0xff}
}

func (o outcome) shown() shown {
	if len(o.faults) > 0 {
		return shownOf(o.stdout, o.stderr+textOf(o.faults), faultStatus)
	}
	return shownOf(o.stdout, o.stderr, o.status)
}

// agree adds a program that has to show the same built as it did run.
func (b *batch) agree(name string, program *interp.Program, input *programtest.Case, ran outcome) {
	want := ran.shown()
	b.add(name, program, input, func(got shown) error {
		if got != want {
			return fmt.Errorf("it differs (-run +built):\n%s", cmp.Diff(want, got))
		}
		return nil
	})
}

func (b *batch) add(name string, program *interp.Program, input *programtest.Case, check func(shown) error) {
	files, err := interp.GenerateGo(program, b.t.Context(), memberPackage(len(b.members)))
	if err != nil {
		b.t.Errorf("%s: %v", name, err)
		return
	}
	if b.members = append(b.members, &member{name, input, files, check}); len(b.members) == batchSize {
		b.finish()
	}
}

func memberPackage(index int) string { return fmt.Sprint("p", index) }

// finish builds and runs the programs that have been added.
func (b *batch) finish() {
	if len(b.members) == 0 {
		return
	}
	folder := b.t.TempDir()
	defer os.RemoveAll(folder)
	executable := b.build(folder)
	for i, m := range b.members {
		if m == nil {
			continue
		}
		got, err := m.run(b.t.Context(), executable, i)
		if err == nil {
			err = m.check(got)
		}
		if err != nil {
			b.t.Errorf("%s: %v", m.name, err)
		}
	}
	b.done, b.members = b.done+len(b.members), nil
	b.t.Logf("%d programs so far", b.done)
}

var refusedPackage = regexp.MustCompile(`(?m)^# doir/p(\d+)\n((?:[^#].*\n)*)`)

// build reports the members that Go refuses, and leaves them out.
func (b *batch) build(folder string) (executable string) {
	executable = filepath.Join(folder, "batch.exe")
	for {
		if err := toolchain.WriteModule(folder, b.files()); err != nil {
			b.t.Fatal(err)
		}
		command := exec.CommandContext(b.t.Context(), "go", "build", "-trimpath", "-buildvcs=false", "-gcflags=doir/p...=-dwarf=false", "-ldflags=-s", "-o", executable, ".")
		command.Dir, command.Env = folder, append(os.Environ(), "GOWORK=off", "GOFLAGS=", "CGO_ENABLED=0")
		output, err := command.CombinedOutput()
		if err == nil {
			return executable
		}
		refusals := refusedPackage.FindAllStringSubmatch(string(output), -1)
		if refusals == nil {
			b.t.Fatalf("go build: %v\n%s", err, output)
		}
		for _, refusal := range refusals {
			i, _ := strconv.Atoi(refusal[1])
			b.t.Errorf("%s: Go refuses it:\n%s", b.members[i].name, refusal[2])
			b.members[i] = nil
		}
	}
}

func (b *batch) files() (files []gogen.File) {
	var imports, cases strings.Builder
	for i, m := range b.members {
		if m == nil {
			continue
		}
		fmt.Fprintf(&imports, "import \"doir/%s\"\n", memberPackage(i))
		fmt.Fprintf(&cases, "case \"%d\": %s.Main()\n", i, memberPackage(i))
		for _, file := range m.files {
			files = append(files, gogen.File{Name: path.Join(memberPackage(i), file.Name), Text: file.Text})
		}
	}
	main := fmt.Appendf(nil, "package main\nimport \"os\"\n%sfunc main() { switch os.Getenv(%q) {\n%s} }\n", &imports, memberChooser, &cases)
	return append(files, gogen.File{Name: "main.go", Text: main})
}

func (m *member) run(ctx context.Context, executable string, index int) (shown, error) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	var stdout, stderr strings.Builder
	command := exec.CommandContext(ctx, executable, argsOf(m.input)...)
	command.Dir, command.Env = filepath.Dir(executable), []string{fmt.Sprint(memberChooser, "=", index)}
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(m.input.Stdin), &stdout, &stderr
	err := command.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		err = nil
	}
	return shownOf(stdout.String(), stderr.String(), command.ProcessState.ExitCode()), err
}
