package interp

import (
	"context"
	"errors"
	"io"
	"time"

	"doir/internal/rt/unwind"
	"doir/internal/rt/value"
)

// World is all that a running program can reach. The zero World grants nothing:
// its input is empty, its output is discarded, and it has no files, no environment and no clock.
type World struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Args           []string
	// LineBuffered writes output at each line, as a terminal needs.
	LineBuffered bool
	// Open and WriteFile serve `file.read` and `file.write`, which fault if they are nil.
	Open      func(path string) (io.ReadCloser, error)
	WriteFile func(path string, data []byte) error
	// LookupEnv serves `env.get`. If it is nil, no variable is set.
	LookupEnv func(name string) (string, bool)
	// Now serves `time.now` and `time.elapsed`, which fault if it is nil. It is first called when the run begins.
	Now func() time.Time
}

// Run runs the program, and gives its exit status, from `main` or from `terminate`.
// A fault is a *Diagnostic, and a context that ends gives its own error.
func (p *Program) Run(ctx context.Context, world World) (status int, err error) {
	if err := p.CheckEntryPoint(); err != nil {
		return 0, err
	}
	in, err := p.Instantiate(ctx, world)
	if main := p.core.Main; err == nil && main != nil {
		limits := p.options.limits(ctx, p.options.MaxSteps)
		if limits.Steps != 0 {
			limits.Steps -= min(in.machine.Steps(), limits.Steps-1)
		}
		var cells []value.Cell
		if cells, err = in.call(main, nil, &limits); err == nil {
			return unwind.StatusOf(main.Result, cells), nil
		}
	}
	if exit, ok := errors.AsType[*ExitError](err); ok {
		return exit.Status, nil
	}
	return 0, err
}
