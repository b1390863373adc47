// Command bench times doir beside Lua 5.4, LuaJIT's interpreter and llvm-as. Run it from the repository:
//
//	go run ./bench [-runs N] [-doir BINARY] [-build] [NAME ...]
//
// A name is that of a program, or startup, comptime, specialising, scale or editor. Without names it measures everything.
// With -build it times only programs, as `doir build` makes them, beside `doir run` and Go.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// bench is one run of the benchmark. Its commands run in a folder that holds their files.
type bench struct {
	folder, doir string
	runs         int
	build        bool
}

// section is a measurement other than that of the programs.
type section struct {
	name    string
	measure func(*bench) error
}

var sections = []section{{"startup", (*bench).startUp}, {"comptime", (*bench).compileTime}, {"specialising", (*bench).specialising}, {"scale", (*bench).scale}, {"editor", (*bench).editor}}

func main() {
	var b bench
	flag.IntVar(&b.runs, "runs", 3, "take the best of `N` interleaved runs")
	flag.StringVar(&b.doir, "doir", "", "time this `binary` in place of building one")
	flag.BoolVar(&b.build, "build", false, "time built programs, beside the interpreter and Go")
	twin := flag.String("twin", "", "only run the Go twin of this `program`, on a size from standard input")
	flag.Parse()
	var err error
	if *twin != "" {
		err = runTwin(*twin)
	} else {
		err = b.run(flag.Args())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(names []string) error {
	chosenPrograms, chosenSections, err := choose(names)
	if err != nil {
		return err
	}
	if b.folder, err = os.MkdirTemp("", "doir-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.folder)
	if err := b.prepare(); err != nil {
		return err
	}
	if b.build {
		return b.compareBuilt(chosenPrograms)
	}
	fmt.Print("Each ratio is doir's time over the other's, so lower is better. LuaJIT runs with -joff.\n\n")
	if len(chosenPrograms) > 0 {
		if err := b.comparePrograms(chosenPrograms); err != nil {
			return err
		}
	}
	for _, s := range chosenSections {
		if err := s.measure(b); err != nil {
			return err
		}
	}
	return nil
}

func choose(names []string) (chosenPrograms []program, chosenSections []section, err error) {
	if len(names) == 0 {
		return programs, sections, nil
	}
	for _, name := range names {
		if i := slices.IndexFunc(programs, func(p program) bool { return p.name == name }); i >= 0 {
			chosenPrograms = append(chosenPrograms, programs[i])
		} else if i := slices.IndexFunc(sections, func(s section) bool { return s.name == name }); i >= 0 {
			chosenSections = append(chosenSections, sections[i])
		} else {
			return nil, nil, fmt.Errorf("%q is not a program in bench/programs, nor startup, comptime, specialising, scale or editor", name)
		}
	}
	return chosenPrograms, chosenSections, nil
}

// prepare puts the programs in the folder, and builds doir unless one was given.
func (b *bench) prepare() (err error) {
	if err := os.CopyFS(b.folder, sources); err != nil {
		return err
	}
	if b.doir != "" {
		b.doir, err = filepath.Abs(b.doir)
		return err
	}
	b.doir = filepath.Join(b.folder, "doir.exe")
	if output, err := exec.Command("go", "build", "-o", b.doir, "doir").CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build doir: %w\n%s", err, output)
	}
	return nil
}
