package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

const (
	fewLines, manyLines = 100_000, 1_000_000
	shortFunction       = 50
)

func report(figure string, ratio float64, detail string) {
	fmt.Printf("%-54s %6.2f   %s\n", figure, ratio, detail)
}

// generate writes a file as a stream, since this program's memory would count as its children's.
func (b *bench) generate(name string, write func(io.Writer)) error {
	file, err := os.Create(filepath.Join(b.folder, name))
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	write(buffered)
	return errors.Join(buffered.Flush(), file.Close())
}

func (b *bench) write(name, text string) error {
	return os.WriteFile(filepath.Join(b.folder, name), []byte(text), 0o644)
}

func (b *bench) startUp() error {
	if err := errors.Join(b.write("hello.doir", "s = \"hello\"\n_ = print(s)\n"), b.write("hello.lua", "print('hello')\n")); err != nil {
		return err
	}
	costs, err := b.measure(20*b.runs, commandOf(b.doir, "run", "hello.doir"), commandOf("lua5.4", "hello.lua"))
	if err != nil {
		return err
	}
	report("start-up, over lua5.4's", costs[0].over(costs[1]), fmt.Sprintf("%.1f ms against %.1f ms", 1000*costs[0].seconds, 1000*costs[1].seconds))
	return nil
}

func (b *bench) compileTime() error {
	const call = "x = 30; y = 20; z = 10\nresult = tak(x, y, z) %s\n_ = print(result)\n"
	const tak = `one = 1
tak : int(int x, int y, int z) = {
    more = less(y, x)
    _ = if more { _ = yield() } else { _ = return(z) }
    p = subtract(x, one); q = subtract(y, one); r = subtract(z, one)
    a = tak(p, y, z); b = tak(q, z, x); c = tak(r, x, y); result = tak(a, b, c)
    _ = return(result)
}
`
	var commands []command
	for _, modifier := range []string{"comptime", "nocomptime"} {
		if err := b.write(modifier+".doir", tak+fmt.Sprintf(call, modifier)); err != nil {
			return err
		}
		commands = append(commands, commandOf(b.doir, "run", "--comptime-steps=10000000000", modifier+".doir"))
	}
	costs, err := b.measure(b.runs, commands...)
	if err != nil {
		return err
	}
	report("a call at compile time, over run time", costs[0].over(costs[1]), fmt.Sprintf("%.2f s against %.2f s", costs[0].seconds, costs[1].seconds))
	return nil
}

// shape is a kind of large file, and the command that is timed on it.
type shape struct {
	name, command string
	write         func(w io.Writer, lines int)
	// inLLVM, if set, writes the same instructions for llvm-as.
	inLLVM func(w io.Writer, lines int)
}

var shapes = []shape{
	{"short functions", "check", func(w io.Writer, lines int) { writeFunctions(w, lines, shortFunction) }, writeLLVM},
	{"one function", "check", func(w io.Writer, lines int) { writeFunctions(w, lines, lines) }, nil},
	{"constants", "fold", writeConstants, nil},
}

func (b *bench) scale() error {
	for _, s := range shapes {
		if err := b.scaleShape(s); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) scaleShape(s shape) error {
	err := errors.Join(
		b.generate("few.doir", func(w io.Writer) { s.write(w, fewLines) }),
		b.generate("many.doir", func(w io.Writer) { s.write(w, manyLines) }),
	)
	commands := []command{commandOf(b.doir, s.command, "few.doir"), commandOf(b.doir, s.command, "many.doir")}
	if s.inLLVM != nil {
		err = errors.Join(err, b.generate("many.ll", func(w io.Writer) { s.inLLVM(w, manyLines) }))
		commands = append(commands, commandOf("llvm-as", "many.ll", "-o", os.DevNull))
	}
	if err != nil {
		return err
	}
	costs, err := b.measure(b.runs, commands...)
	if err != nil {
		return err
	}
	describe := func(c cost) string { return fmt.Sprintf("%.2f s, %.0f MiB", c.seconds, c.mebibytes) }
	title := s.command + ", " + s.name + ": a million lines over "
	report(title+"100,000", costs[1].over(costs[0]), describe(costs[1]))
	if s.inLLVM != nil {
		report(title+"llvm-as", costs[1].over(costs[2]), "llvm-as: "+describe(costs[2]))
	}
	return nil
}
