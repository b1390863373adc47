package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"doir/internal/rt/process"
	"doir/internal/toolchain"
	"doir/interp"
)

func (c *buildCommand) execute() int {
	const quietFor = 2 * time.Second
	watcher := io.Discard
	if process.IsTerminal(os.Stderr) {
		watcher = os.Stderr
	}
	steps := startProgress(watcher, quietFor, "checking the program")
	defer steps.end()
	options := c.options()
	options.NoComptime = c.NoComptime
	program, status := c.load(c.File, options, reporter{})
	if program == nil {
		return status
	}
	if err := program.CheckEntryPoint(); err != nil {
		return reporter{}.failure(err, exitErrors)
	}
	steps.begin("folding it, and writing it as Go")
	if c.EmitGo != "" {
		return buildStatus(c.emit(context.Background(), program, c.EmitGo))
	}
	return buildStatus(untilSignal(func(ctx context.Context) error { return c.build(ctx, program, steps) }))
}

// untilSignal lets work clean up after itself before a signal ends the process.
func untilSignal(work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	signals := make(chan os.Signal, 1)
	process.OnSignal(func(received os.Signal) {
		signals <- received
		cancel()
	}, hangUp)
	err := work(ctx)
	if ctx.Err() != nil {
		process.EndBy(<-signals)
	}
	return err
}

// buildStatus reports an error, if there is one.
func buildStatus(err error) int {
	if err == nil {
		return 0
	}
	if _, isProgram := errors.AsType[*interp.Diagnostic](err); isProgram {
		return reporter{}.failure(err, exitErrors)
	}
	if failure, ok := errors.AsType[*toolchain.Failure](err); ok && failure.IsCompileError() {
		panic("Go refused the generated code:\n" + failure.Output)
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		complain(exitUsage, "%s", line)
	}
	return exitUsage
}

func (c *buildCommand) emit(ctx context.Context, program *loaded, folder string) error {
	err := program.EmitGo(ctx, folder)
	if err == nil && c.CPUProfile != "" {
		err = toolchain.AddProfiling(folder, c.CPUProfile)
	}
	if _, isProgram := errors.AsType[*interp.Diagnostic](err); err != nil && !isProgram {
		return fmt.Errorf("cannot write %s: %w", folder, cause(err))
	}
	return err
}

func (c *buildCommand) build(ctx context.Context, program *loaded, steps *progress) error {
	compiler, err := toolchain.Find(ctx)
	if err != nil {
		return err
	}
	if c.CPUProfile != "" && compiler.Arch == "wasm" {
		return errors.New("`--cpu-profile` does not work in WebAssembly")
	}
	output, err := c.outputPath(program, compiler.Extension())
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "doir-build-")
	if err != nil {
		return fmt.Errorf("cannot write in %s: %w", os.TempDir(), cause(err))
	}
	defer os.RemoveAll(scratch)
	if err := c.emit(ctx, program, scratch); err != nil {
		return err
	}
	steps.begin("compiling with Go")
	const executable = "program"
	if err := compiler.Build(ctx, scratch, executable); err != nil {
		return err
	}
	code, err := os.ReadFile(filepath.Join(scratch, executable))
	if err != nil {
		return err
	}
	return replaceExecutable(output, code)
}

// outputPath gives OUT. It refuses a bad one now, and not after a long build.
func (c *buildCommand) outputPath(program *loaded, extension string) (string, error) {
	output := c.Output
	if output == "" {
		name := strings.TrimSuffix(filepath.Base(c.File), filepath.Ext(c.File))
		if c.File == standardStream || name == "" {
			return "", errors.New("name the executable with `-o OUT`")
		}
		output = name + extension
	} else if output == standardStream {
		return "", errors.New("an executable cannot go to standard output; name a file with `-o OUT`")
	}
	existing, err := os.Stat(output)
	switch {
	case err != nil:
		if _, err := os.Stat(filepath.Dir(output)); err != nil {
			return "", fmt.Errorf("cannot write %s: %w", output, cause(err))
		}
	case existing.IsDir():
		return "", fmt.Errorf("cannot write %s: it is a folder; name a file with `-o OUT`", output)
	case c.isSource(output, existing) || program.files.Holds(existing):
		return "", fmt.Errorf("cannot write %s: it is source; name another file with `-o OUT`", output)
	}
	return output, nil
}

// isSource reports whether a file is the program's under any name, or one that it might import.
func (c *buildCommand) isSource(path string, file os.FileInfo) bool {
	source, err := os.Stat(c.File)
	if c.File == standardStream {
		source, err = os.Stdin.Stat()
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	extension := filepath.Ext(path)
	return extension == ".doir" || extension == ".ty" || err == nil && os.SameFile(source, file)
}
