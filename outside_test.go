//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// doir prepares the command, which TestMain has put on the PATH, for a program.
func doir(t *testing.T, command, program string) (*exec.Cmd, *bytes.Buffer) {
	path := filepath.Join(t.TempDir(), "p.doir")
	if err := os.WriteFile(path, []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd, stderr := exec.CommandContext(t.Context(), "doir", command, path), &bytes.Buffer{}
	cmd.Dir, cmd.Stderr = filepath.Dir(path), stderr
	return cmd, stderr
}

// started gives the command that runs a program, by `doir run` or as what `doir build` makes of it.
func started(t *testing.T, command, program string) (*exec.Cmd, *bytes.Buffer) {
	cmd, stderr := doir(t, command, program)
	if command != "build" {
		return cmd, stderr
	}
	if err := cmd.Run(); err != nil {
		t.Fatalf("%v: %s", err, stderr)
	}
	executable := exec.CommandContext(t.Context(), filepath.Join(cmd.Dir, "p"))
	executable.Dir, executable.Stderr = cmd.Dir, stderr
	return executable, stderr
}

func runAndBuilt(t *testing.T, test func(t *testing.T, command string)) {
	for _, command := range []string{"run", "build"} {
		t.Run(command, func(t *testing.T) { test(t, command) })
	}
}

func waitForFile(t *testing.T, path string) {
	deadline := time.Now().Add(time.Minute)
	for _, err := os.Stat(path); err != nil; _, err = os.Stat(path) {
		if time.Now().After(deadline) {
			t.Fatal(err)
		}
		time.Sleep(time.Millisecond)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantSignal(t *testing.T, err error, want syscall.Signal) {
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok || exit.Sys().(syscall.WaitStatus).Signal() != want {
		t.Errorf("ended with %v, want %v", err, want)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) { runAndBuilt(t, closedPipeEndsQuietly) }

func closedPipeEndsQuietly(t *testing.T, command string) {
	cmd, stderr := started(t, command, `s = "y"; _ = loop() { _ = print(s) }`)
	out := must(cmd.StdoutPipe())
	must(0, cmd.Start())
	must(bufio.NewReader(out).ReadString('\n'))
	out.Close()
	if wantSignal(t, cmd.Wait(), syscall.SIGPIPE); stderr.Len() > 0 {
		t.Errorf("it complained: %s", stderr)
	}
}

func TestFullDiskIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("this system has no device that is always full")
	}
	defer full.Close()
	const short, ending = `s = "y"; _ = print(s)`, `s = "y"; _ = print(s); zero = 0; _ = terminate(zero)`
	for _, c := range [][2]string{{"run", short}, {"run", ending}, {"build", short}, {"fold", short}, {"fmt", short}} {
		cmd, stderr := started(t, c[0], c[1])
		cmd.Stdout = full
		if err := cmd.Run(); err == nil || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("%s %s: %v, %q", c[0], c[1], err, stderr)
		}
	}
}

func TestInterruptKeepsTheOutput(t *testing.T) { runAndBuilt(t, interruptKeepsTheOutput) }

func interruptKeepsTheOutput(t *testing.T, command string) {
	// The file tells the test that the program has run for a while. What is printed after it stays in the buffer.
	const start = `awhile = 200000000
_ = while() { now = time.elapsed(); early = less(now, awhile); _ = yield(early) }{ _ = yield() }
path = "started"; none : list<u8> = {}; _ = file.write(path, none); s = "so far"; _ = print(s); `
	for name, rest := range map[string]string{"a loop": `_ = loop() { _ = yield() }`, "input": `line = read.line()`, "a file": `in = "/dev/stdin"; all = file.read(in)`} {
		t.Run(name, func(t *testing.T) {
			cmd, stderr := started(t, command, start+rest)
			defer must(cmd.StdinPipe()).Close()
			out := must(cmd.StdoutPipe())
			must(0, cmd.Start())
			waitForFile(t, filepath.Join(cmd.Dir, "started"))
			// Nothing outside shows that the print is done.
			time.Sleep(100 * time.Millisecond)
			must(0, cmd.Process.Signal(syscall.SIGTERM))
			printed := string(must(io.ReadAll(out)))
			if wantSignal(t, cmd.Wait(), syscall.SIGTERM); printed != "so far\n" || stderr.Len() > 0 {
				t.Errorf("printed %q and %q", printed, stderr)
			}
		})
	}
}

// A run this young does not listen for signals yet, so what it printed must be out before it waits.
func TestOutputComesBeforeWaitingForAFile(t *testing.T) {
	runAndBuilt(t, func(t *testing.T, command string) {
		cmd, _ := started(t, command, `s = "so far"; _ = print(s); in = "/dev/stdin"; all = file.read(in)`)
		defer must(cmd.StdinPipe()).Close()
		out := must(cmd.StdoutPipe())
		must(0, cmd.Start())
		defer time.AfterFunc(time.Minute, func() { _ = cmd.Process.Kill() }).Stop()
		if line, err := bufio.NewReader(out).ReadString('\n'); line != "so far\n" {
			t.Errorf("printed %q: %v", line, err)
		}
		must(0, cmd.Process.Signal(syscall.SIGTERM))
		wantSignal(t, cmd.Wait(), syscall.SIGTERM)
	})
}

func TestAnInterruptedBuildLeavesNothing(t *testing.T) {
	const slowGo = `#!/bin/sh
if [ "$1" = env ]; then echo '{"GOVERSION": "go1.99.0"}'; exit; fi
: >"$GOTMPDIR/work"; : >"$STARTED"; sleep 1000
`
	tools, scratch := t.TempDir(), t.TempDir()
	must(0, os.WriteFile(filepath.Join(tools, "go"), []byte(slowGo), 0o777))
	cmd, stderr := doir(t, "build", `s = "y"; _ = print(s)`)
	cmd.Env = append(cmd.Environ(), "PATH="+tools+":"+os.Getenv("PATH"), "TMPDIR="+scratch, "STARTED="+filepath.Join(tools, "started"))
	must(0, cmd.Start())
	waitForFile(t, filepath.Join(tools, "started"))
	must(0, cmd.Process.Signal(syscall.SIGTERM))
	wantSignal(t, cmd.Wait(), syscall.SIGTERM)
	if left, beside := must(os.ReadDir(scratch)), must(os.ReadDir(cmd.Dir)); len(left) > 0 || len(beside) > 1 || stderr.Len() > 0 {
		t.Errorf("it left %v and %v, and said %q", left, beside, stderr)
	}
}

func TestWordsThatAreNotUTF8(t *testing.T) {
	folder := t.TempDir()
	source, folded, built := filepath.Join(folder, "a\xff.doir"), filepath.Join(folder, "b\xfe.doir"), filepath.Join(folder, "c\xfd")
	const program = `all = args(); name = "N"; option = compile.option(name)
_ = each(all, word) { _ = print(word, option) }`
	if err := os.WriteFile(source, []byte(program), 0o666); err != nil {
		t.Skip("this file system refuses such names")
	}
	output := func(command string, args ...string) string {
		t.Helper()
		printed, err := exec.Command(command, args...).CombinedOutput()
		if err != nil {
			t.Fatalf("%q: %v\n%q", args, err, printed)
		}
		return string(printed)
	}
	output("doir", "fold", "--define", "N=\xfb", "-o", folded, source)
	output("doir", "build", "--define=N=\xfb", "-o"+built, source)
	wantEqual(t, output("doir", "run", "--define", "N=\xfb", source, "\xfc"), "\xfc \xfb\n")
	wantEqual(t, output("doir", "run", folded, "\xfc"), "\xfc \xfb\n")
	wantEqual(t, output(built, "\xfc"), "\xfc \xfb\n")
}
