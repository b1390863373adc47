package interp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"

	"doir/internal/back/walk"
	"doir/internal/base/diag"
	"doir/internal/base/report"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/typed/lower"
	"doir/internal/rt/fault"
	"doir/internal/rt/host"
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
	// running is the context of the call in progress, or nil.
	running context.Context
	// last is the function that was called last, by the name lastName.
	last     *core.Func
	lastName string
	// spare holds the arguments and then the result of a call. It is taken while it is in use.
	spare []value.Cell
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
	in.machine.TapesAll = in.machine.TapesAll || walk.IsTapingAll(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	_, err := in.machine.Run(code.Top(), types.Void, p.options.limits(ctx, p.options.MaxSteps))
	if err = in.finish(err); err != nil {
		return nil, err
	}
	return in, nil
}

// Steps counts the steps of the last Call or CallInto to end, or of Instantiate before any, as MaxSteps counts them.
func (in *Instance) Steps() uint64 { return in.machine.Steps() }

// finish writes the output out, and turns the walker's error into the caller's.
func (in *Instance) finish(err error) error {
	var flushErr error
	if in.host.HasPending() {
		flushErr = in.host.Flush()
	}
	if err == nil {
		return flushErr
	}
	if exited, ok := errors.AsType[*walk.Exited](err); ok {
		return cmp.Or[error](flushErr, &ExitError{exited.Status})
	}
	return in.public(err)
}

// public turns a fault into a *Diagnostic, and leaves any other error as it is.
func (in *Instance) public(err error) error {
	failure, ok := errors.AsType[*walk.Failure](err)
	if !ok {
		return err
	}
	options := &in.program.options
	d := report.Caused(diag.Resolve(in.program.core.Files, diag.Diagnostic{
		At: failure.At, Message: failure.Message, Help: cmp.Or(failure.Help, options.advice().Running[failure.Kind]), Calls: failure.Notes(),
	}), failure.Cause)
	d.Kind = kindOf(failure)
	if failure.Thrown != nil && !options.commandLine {
		var thrown any
		// A value that has no form in Go, or points to memory that is gone, is left out.
		if in.copyOut(in.code.Context, failure.Thrown, failure.Value, reflect.ValueOf(&thrown).Elem()) == nil {
			d.Thrown = in.program.uncarried(failure.Thrown, thrown)
		}
	}
	return d
}

// uncarried takes a value that a typed program threw out of the struct that lowering put it in, if any.
func (p *Program) uncarried(t *types.Type, thrown any) any {
	members, isStruct := thrown.(map[string]any)
	if isStruct && t.Kind() == types.KindPointer && p.carriers[t.Elem().String()] {
		return members[lower.CarriedMember]
	}
	return thrown
}

var limitKinds = map[fault.Kind]string{fault.OutOfSteps: "step limit", fault.OutOfDepth: "depth limit", fault.OutOfMemory: "memory limit"}

func kindOf(failure *walk.Failure) string {
	switch failure.Thrown {
	case nil:
		return cmp.Or(limitKinds[failure.Kind], failure.Label, "value")
	case types.Fault:
		return failure.Value[0].Text()
	}
	return "throw"
}
