package interp

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/marshal"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Call calls a top-level function that is not generic. Values are copied both ways, as docs/embedding.md lists.
// A fault is a *Diagnostic, `terminate` an *ExitError, and a context that ends gives its own error.
//
// A host function may use it on the instance that called it. The inner call then spends the outer
// one's steps and depth, and stops when either context ends.
func (in *Instance) Call(ctx context.Context, name string, args ...any) (any, error) {
	f, err := in.function(name)
	if err != nil {
		return nil, err
	}
	cells, err := in.callWith(ctx, name, f, args)
	if err != nil {
		return nil, err
	}
	if result, ok := marshal.QuickToGo(f.Result, cells); ok {
		in.recycle(cells)
		return result, nil
	}
	var result any
	if err := in.takeResult(ctx, name, f, cells, reflect.ValueOf(&result).Elem()); err != nil {
		return nil, err
	}
	return result, nil
}

// CallInto is Call, and stores the result where a pointer points. That may be of any type that a host function
// could take the value as, such as a []byte or a struct. If it is not, the function is not called.
func (in *Instance) CallInto(ctx context.Context, result any, name string, args ...any) error {
	f, err := in.function(name)
	if err != nil {
		return err
	}
	to := reflect.ValueOf(result)
	if to.Kind() != reflect.Pointer || to.IsNil() {
		return fmt.Errorf("the result of `%s` needs a pointer that is not nil", name)
	}
	if err := marshal.Fits(to.Type().Elem(), f.Result); err != nil {
		return fmt.Errorf("the result of `%s`: %w", name, err)
	}
	cells, err := in.callWith(ctx, name, f, args)
	if err != nil {
		return err
	}
	to.Elem().SetZero()
	return in.takeResult(ctx, name, f, cells, to.Elem())
}

func (in *Instance) function(name string) (f *core.Func, err error) {
	if in.last == nil || in.lastName != name {
		in.last, err = in.program.function(name)
		in.lastName = name
	}
	return in.last, err
}

// callWith copies the arguments in, and calls. The cells that it gives are to be recycled.
func (in *Instance) callWith(ctx context.Context, name string, f *core.Func, args []any) ([]value.Cell, error) {
	if len(args) != len(f.Params) {
		return nil, fmt.Errorf("`%s` is `%s`, but is given %s", name, types.Func(f.Result, f.Params...), diag.Plural(len(args), "argument"))
	}
	cells := in.spare
	in.spare = nil
	for i, param := range f.Params {
		if cell, ok := marshal.QuickFromGo(in.machine.Runtime(), args[i], param); ok {
			cells = append(cells, cell)
			continue
		}
		start := len(cells)
		cells = slices.Grow(cells, param.Cells())[:start+param.Cells()]
		if err := in.copyIn(ctx, args[i], param, cells[start:]); err != nil {
			return nil, fmt.Errorf("argument %d of `%s`: %w", i+1, name, in.public(err))
		}
	}
	limits := in.program.options.limits(ctx, in.program.options.MaxSteps)
	return in.call(f, cells, &limits)
}

// call gives the result in place of the arguments.
func (in *Instance) call(f *core.Func, args []value.Cell, limits *meter.Limits) ([]value.Cell, error) {
	outer := in.running
	if outer != nil && outer.Done() != nil && outer.Done() != limits.Context.Done() {
		inner, cancel := context.WithCancel(limits.Context)
		defer cancel()
		defer context.AfterFunc(outer, cancel)()
		limits.Context = insideContext{inner, outer}
	}
	if err := limits.Context.Err(); err != nil {
		return nil, err
	}
	in.running, in.code.Context = limits.Context, limits.Context
	defer in.resume(outer)
	cells, err := in.machine.CallFromHost(f, args, *limits)
	return cells, in.finish(err)
}

func (in *Instance) resume(outer context.Context) { in.running, in.code.Context = outer, outer }

// insideContext is that of a call inside another. It ends with the outer one's error as soon as that has one.
type insideContext struct {
	context.Context
	outer context.Context
}

func (c insideContext) Err() error { return cmp.Or(c.outer.Err(), c.Context.Err()) }

func (in *Instance) takeResult(ctx context.Context, name string, f *core.Func, cells []value.Cell, to reflect.Value) error {
	defer in.recycle(cells)
	if err := in.copyOut(ctx, f.Result, cells, to); err != nil {
		return fmt.Errorf("the result of `%s`: %w", name, in.public(err))
	}
	return nil
}

func (in *Instance) recycle(cells []value.Cell) {
	for i := range cells {
		cells[i] = value.Cell{}
	}
	in.spare = cells[:0]
}

// copyIn and copyOut take no steps: the memory limit bounds their work.

func (in *Instance) copyIn(ctx context.Context, from any, t *types.Type, to []value.Cell) error {
	return in.machine.With(in.program.options.limits(ctx, 0), func(rt *value.Runtime) error {
		return marshal.FromGo(rt, reflect.ValueOf(from), t, to)
	})
}

func (in *Instance) copyOut(ctx context.Context, t *types.Type, from []value.Cell, to reflect.Value) error {
	return in.machine.With(in.program.options.limits(ctx, 0), func(rt *value.Runtime) error { return marshal.ToGo(rt, t, from, to) })
}
