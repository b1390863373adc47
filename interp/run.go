package interp

import (
	"context"
	"errors"
	"io"

	"doir/internal/core"
	"doir/internal/diag"
	"doir/internal/value"
	"doir/internal/walk"
	"doir/types"
)

// World is what a running program can reach. A nil stream is empty, or discards what it is given.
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
}

// Run runs the program, and gives its exit status. If it faults, the error is a Diagnostic.
func (p *Program) Run(ctx context.Context, world World) (status int, err error) {
	if err := p.CheckEntryPoint(); err != nil {
		return 0, err
	}
	host := value.NewHost(world.Stdin, world.Stdout, world.Stderr, world.Args, world.LineBuffered)
	host.System = value.System{Open: world.Open, WriteFile: world.WriteFile, LookupEnv: world.LookupEnv}
	code, top := p.code(ctx)
	machine := walk.New(code, host)
	machine.Files = p.core.Files
	status, err = p.run(ctx, machine, top)
	flushErr := host.Flush()
	var exited *walk.Exited
	var failure *walk.Failure
	switch {
	case errors.As(err, &failure):
		d := diag.Diagnostic{At: failure.At, Message: failure.Message, Help: failure.Help(false), Calls: failure.Notes()}
		return 0, diag.Resolve(p.core.Files, d)
	case errors.As(err, &exited):
		return exited.Status, flushErr
	case err != nil:
		return 0, err
	}
	return status, flushErr
}

// code gives the functions and the top level that a run uses.
func (p *Program) code(ctx context.Context) (walk.Code, *core.Body) {
	if p.options.Unfolded {
		return p.core, p.core.Top
	}
	folded := p.folder.Within(ctx)
	return folded, folded.Top()
}

func (p *Program) run(ctx context.Context, machine *walk.Machine, top *core.Body) (int, error) {
	limits := p.options.limits(ctx, p.options.MaxSteps)
	if _, err := machine.Run(top, types.Void, limits); err != nil || p.core.Main == nil {
		return 0, err
	}
	if limits.Steps != 0 {
		limits.Steps = max(limits.Steps-machine.Steps(), 1)
	}
	main := p.core.Main
	cells, err := machine.Call(main, nil, limits)
	if err != nil {
		return 0, err
	}
	return exitStatus(main.Result, cells), nil
}

// exitStatus gives the status for what `main` returned: an integer, even one in a union, and else 0.
func exitStatus(t *types.Type, cells []value.Cell) int {
	if t.Kind() == types.KindUnion {
		t, cells = value.Held(t, cells)
	}
	if t.Kind() != types.KindInt {
		return 0
	}
	return int(value.Count(t, cells[0]))
}
