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

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd, stderr := doir(t, "run", `s = "y"; _ = loop() { _ = print(s) }`)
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
	for _, c := range [][2]string{{"run", short}, {"run", ending}, {"fold", short}, {"fmt", short}} {
		cmd, stderr := doir(t, c[0], c[1])
		cmd.Stdout = full
		if err := cmd.Run(); err == nil || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("%s %s: %v, %q", c[0], c[1], err, stderr)
		}
	}
}

func TestInterruptKeepsTheOutput(t *testing.T) {
	// The file tells the test that the program has run for a while. What is printed after it stays in the buffer.
	const start = `zero = 0; n = 1000000; _ = for(i, zero, n) nocomptime { _ = yield() }
path = "started"; none : list<u8> = {}; _ = file.write(path, none); s = "so far"; _ = print(s); `
	for name, rest := range map[string]string{"a loop": `_ = loop() { _ = yield() }`, "input": `line = read.line()`} {
		t.Run(name, func(t *testing.T) {
			cmd, stderr := doir(t, "run", start+rest)
			defer must(cmd.StdinPipe()).Close()
			out := must(cmd.StdoutPipe())
			must(0, cmd.Start())
			for _, err := os.Stat(filepath.Join(cmd.Dir, "started")); err != nil; _, err = os.Stat(filepath.Join(cmd.Dir, "started")) {
				time.Sleep(time.Millisecond)
			}
			must(0, cmd.Process.Signal(syscall.SIGTERM))
			printed := string(must(io.ReadAll(out)))
			if wantSignal(t, cmd.Wait(), syscall.SIGTERM); printed != "so far\n" || stderr.Len() > 0 {
				t.Errorf("printed %q and %q", printed, stderr)
			}
		})
	}
}
