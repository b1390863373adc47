package interp

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"doir/internal/back/walk"
	"doir/internal/base/diag"
	"doir/internal/base/report"
	"doir/internal/cli/advice"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/marshal"
	"doir/internal/rt/host"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Instance is one run of a program, whose functions can be called. Its globals last from call to call.
// It serves one goroutine at a time; a Program may have any number of instances.
type Instance struct {
	program *Program
	host    *host.Host
	code    *fold.Run
	machine *walk.Machine
}

// ExitError says that the program called `terminate`.
type ExitError struct{ Status int }

func (e *ExitError) Error() string {
	return fmt.Sprintf("the program terminated with status %d", e.Status)
}

// Instantiate runs the program's top level, but not its `main`. Its errors are those of Call.
func (p *Program) Instantiate(ctx context.Context, world World) (*Instance, error) {
	outside := host.New(world.Stdin, world.Stdout, world.Stderr, world.Args, world.LineBuffered)
	outside.System = host.System{Open: world.Open, WriteFile: world.WriteFile, LookupEnv: world.LookupEnv}
	outside.Clock = host.StartClock(world.Now)
	code := p.folder.Within(ctx)
	in := &Instance{program: p, host: outside, code: code, machine: walk.New(code, outside)}
	in.machine.Files = p.core.Files
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	_, err := in.machine.Run(code.Top(), types.Void, p.options.limits(ctx, p.options.MaxSteps))
	if err = in.finish(err); err != nil {
		return nil, err
	}
	return in, nil
}

// Call calls a top-level function that is not generic. Values are copied both ways, as docs/embedding.md lists.
// A fault is a *Diagnostic, `terminate` an *ExitError, and a context that ends gives its own error.
func (in *Instance) Call(ctx context.Context, name string, args ...any) (any, error) {
	f, err := in.program.function(name)
	if err != nil {
		return nil, err
	}
	if len(args) != len(f.Params) {
		return nil, fmt.Errorf("`%s` is `%s`, but is given %d arguments", name, types.Func(f.Result, f.Params...), len(args))
	}
	limits := in.program.options.limits(ctx, in.program.options.MaxSteps)
	var cells []value.Cell
	for i, param := range f.Params {
		arg := make([]value.Cell, param.Cells())
		if err := in.machine.With(limits, func(rt *value.Runtime) error { return marshal.FromGo(rt, reflect.ValueOf(args[i]), param, arg) }); err != nil {
			return nil, fmt.Errorf("argument %d of `%s`: %w", i+1, name, err)
		}
		cells = append(cells, arg...)
	}
	if cells, err = in.call(f, cells, limits); err != nil {
		return nil, err
	}
	var result reflect.Value
	err = in.machine.With(limits, func(rt *value.Runtime) (err error) {
		result, err = marshal.ToGo(rt, f.Result, cells, reflect.TypeFor[any]())
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("the result of `%s`: %w", name, err)
	}
	return result.Interface(), nil
}

func (in *Instance) call(f *core.Func, args []value.Cell, limits meter.Limits) ([]value.Cell, error) {
	if err := limits.Context.Err(); err != nil {
		return nil, err
	}
	in.code.Context = limits.Context
	cells, err := in.machine.Call(f, args, limits)
	return cells, in.finish(err)
}

// finish writes the output out, and turns the walker's error into the caller's.
func (in *Instance) finish(err error) error {
	flushErr := in.host.Flush()
	if failure, ok := errors.AsType[*walk.Failure](err); ok {
		return report.Caused(diag.Resolve(in.program.core.Files, diag.Diagnostic{
			At: failure.At, Message: failure.Message, Help: advice.ForRunning[failure.Kind], Calls: failure.Notes(),
		}), failure.Cause)
	}
	if exited, ok := errors.AsType[*walk.Exited](err); ok && flushErr == nil {
		return &ExitError{exited.Status}
	} else if ok || err == nil {
		return flushErr
	}
	return err
}

func (p *Program) function(name string) (*core.Func, error) {
	definition, defined := p.definitions()[name]
	switch n := definition.Value; {
	case !defined:
		return nil, fmt.Errorf("`%s` is not defined at the top level of %s", name, p.name)
	case n == nil || !n.IsConst() || n.Type.Kind() != types.KindFunc || n.Cells[0].Word == 0:
		return nil, fmt.Errorf("`%s` is not a function, or is a generic one", name)
	default:
		return p.core.FuncOf(n.Cells[0]), nil
	}
}

func (p *Program) indexDefinitions() map[string]core.Definition {
	p.names.Lock()
	defer p.names.Unlock()
	byName := make(map[string]core.Definition, len(p.core.Definitions))
	for _, definition := range p.core.Definitions {
		if definition.Imported {
			continue
		}
		byName[p.core.Symbols.Text(definition.Binding.Name.Symbol)] = definition
	}
	return byName
}
