package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var machines = flag.Bool("machines", false, "compile for other machines, and run on those that this one can stand in for")

// command is a program and its first arguments. A nil one cannot run here.
type command []string

// outcome gives all that a run writes, and its status.
func (c command) outcome(input string, args ...string) string {
	cmd := exec.Command(c[0], slices.Concat(c[1:], args)...)
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.CombinedOutput()
	return fmt.Sprintf("%s%v", output, err)
}

func (c command) mustSucceed(t *testing.T, environment string) {
	t.Helper()
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Env = append(os.Environ(), strings.Fields(environment)...)
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s %s: %v\n%s", environment, c, err, output)
	}
}

func isInstalled(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil
}

const isLinuxPC = runtime.GOOS == "linux" && runtime.GOARCH == "amd64"

// runnerFor gives the command that runs another machine's executable here.
func runnerFor(target, executable string) command {
	switch {
	case target == "GOOS=linux GOARCH=386" && isLinuxPC:
		return command{executable}
	case target == "GOOS=js GOARCH=wasm" && isInstalled("node"):
		root := strings.TrimSpace(string(must(exec.Command("go", "env", "GOROOT").Output())))
		return command{filepath.Join(root, "lib/wasm/go_js_wasm_exec"), executable}
	}
	return nil
}

func needMachines(t *testing.T) {
	if !*machines {
		t.Skip("this takes minutes with a cold cache, so it needs -machines")
	}
}

// hugeRequests fit the default limit on memory, but not a 32-bit int.
var hugeRequests = []string{
	`s = "abc"; n = 1000000000; r = string.repeat(s, n); _ = print(r)`,
	`n = 3000000000; p = heap.alloc.array(u8, n); _ = print(p)`,
	`n = 4294967297; p = heap.alloc.array(u8, n); _ = print(p)`,
	`p = heap.alloc(int); n = 400000000; q = heap.resize(p, n); _ = print(q)`,
	`xs : list<u8> = {1, 2, 3}; n = 1000000000; ys = list.repeat(xs, n); _ = print(ys)`,
}

func TestMachinesCompileAndAgree(t *testing.T) {
	needMachines(t)
	for _, target := range []string{
		"GOOS=linux GOARCH=386", "GOOS=darwin GOARCH=arm64", "GOOS=windows GOARCH=amd64", "GOOS=js GOARCH=wasm", "GOOS=wasip1 GOARCH=wasm",
	} {
		t.Run(target, func(t *testing.T) {
			folder := t.TempDir()
			// Without optimising, it is much quicker.
			command{"go", "build", "-gcflags=all=-N -l -dwarf=false", "-ldflags=-s -w", "-o", folder, ".", "./internal/back/gogen/built/..."}.mustSucceed(t, target)
			there := runnerFor(target, filepath.Join(folder, "doir"))
			if there == nil {
				return
			}
			for _, args := range []command{{"run", "testdata/machines/cells.doir"}, {"run", "--max-steps=400000", "testdata/machines/steps.ty"}} {
				if got, want := there.outcome("", args...), (command{"doir"}).outcome("", args...); got != want || len(want) < 1000 {
					t.Errorf("%s: got\n%s\nwant\n%s", args, got, want)
				}
			}
			for _, source := range hugeRequests {
				if got := there.outcome(source, "run", "-"); !strings.Contains(got, "the limit is 1 GiB") || !strings.HasSuffix(got, "status 3") {
					t.Errorf("%s: got\n%.1000s", source, got)
				}
			}
		})
	}
}

func TestMachinesRunWhatIsBuiltHere(t *testing.T) {
	if needMachines(t); !isLinuxPC {
		t.Skip("this machine cannot run 32-bit programs")
	}
	const program = "testdata/machines/cells.doir"
	built := command{filepath.Join(t.TempDir(), "cells")}
	command{"doir", "build", "-o", built[0], program}.mustSucceed(t, "GOARCH=386")
	if got, want := built.outcome(""), (command{"doir"}).outcome("", "run", program); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Go fuses a multiplication with an addition on these, wherever it is allowed to.
func TestMachinesThatFuseGiveTheSameBits(t *testing.T) {
	needMachines(t)
	digest := command{"go", "test", "./internal/rt/elementary", "-vet=off", "-run=SameBits"}
	processor, _ := os.ReadFile("/proc/cpuinfo")
	switch {
	case isInstalled("qemu-aarch64"):
		append(digest, "-exec=qemu-aarch64").mustSucceed(t, "GOARCH=arm64")
	case isLinuxPC && strings.Contains(string(processor), " avx2 "):
		digest.mustSucceed(t, "GOAMD64=v3")
	default:
		t.Skip("this machine cannot stand in for one")
	}
}
