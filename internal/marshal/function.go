package marshal

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"sync"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// function is a Go function whose type matches a DOIR signature.
type function struct {
	name   string
	impl   reflect.Value
	params []*types.Type
	result *types.Type
	// takesContext and givesError mark a leading context.Context and a trailing error.
	takesContext, givesError bool
	// spare has lists of zero arguments that can be set.
	spare sync.Pool
}

// Function makes a Go function the implementation of a DOIR one, or says why their signatures differ.
func Function(name string, impl reflect.Value, params []*types.Type, result *types.Type) (value.Native, error) {
	if impl.Kind() != reflect.Func || impl.IsNil() || impl.Type().IsVariadic() {
		return value.Native{}, errors.New("it is not a Go function with a fixed list of parameters")
	}
	g := impl.Type()
	f := &function{
		name: name, impl: impl, params: params, result: result,
		takesContext: g.NumIn() > 0 && g.In(0) == reflect.TypeFor[context.Context](),
		givesError:   g.NumOut() > 0 && g.Out(g.NumOut()-1) == reflect.TypeFor[error](),
	}
	if err := f.check(g); err != nil {
		return value.Native{}, err
	}
	f.spare.New = func() any {
		args := make([]reflect.Value, g.NumIn())
		for i := range args {
			args[i] = reflect.New(g.In(i)).Elem()
		}
		return &args
	}
	if direct := f.direct(); direct != nil {
		return value.Native{General: direct}, nil
	}
	return value.Native{General: f.call}, nil
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (f *function) check(g reflect.Type) error {
	if g.NumIn() != count(f.takesContext)+len(f.params) || g.NumOut() != count(f.result != types.Void)+count(f.givesError) {
		return fmt.Errorf("the Go type `%s` does not match `%s`", g, types.Func(f.result, f.params...))
	}
	for i, param := range f.params {
		if err := Fits(g.In(count(f.takesContext)+i), param); err != nil {
			return fmt.Errorf("parameter %d: %w", i+1, err)
		}
	}
	if f.result == types.Void {
		return nil
	}
	if err := Fits(g.Out(0), f.result); err != nil {
		return fmt.Errorf("the result: %w", err)
	}
	return nil
}

func (f *function) call(rt *value.Runtime, in, out []value.Cell) {
	spare := f.spare.Get().(*[]reflect.Value)
	args := *spare
	if f.takesContext {
		*args[0].Addr().Interface().(*context.Context) = contextOf(rt)
	}
	for i, param := range f.params {
		cells := param.Cells()
		f.failOn(ToGo(rt, param, in[:cells], args[count(f.takesContext)+i]))
		in = in[cells:]
	}
	var results []reflect.Value
	f.run(rt, func() (err error) {
		if results = f.impl.Call(args); f.givesError && !results[len(results)-1].IsNil() {
			err = results[len(results)-1].Interface().(error)
		}
		return err
	})
	for _, arg := range args {
		arg.SetZero()
	}
	f.spare.Put(spare)
	if f.result != types.Void {
		f.failOn(FromGo(rt, results[0], f.result, out))
	}
}

func contextOf(rt *value.Runtime) context.Context {
	if rt.Limits.Context == nil {
		return context.Background()
	}
	return rt.Limits.Context
}

// run hands control to the host, and faults if that fails.
func (f *function) run(rt *value.Runtime, call func() error) {
	if rt.Host != nil && rt.Host.HasPending() {
		// The function may write to the same stream as the program.
		rt.Host.MustFlush()
	}
	err := guarded(call)
	if err != nil && contextOf(rt).Err() != nil {
		panic(fault.Abort{Err: contextOf(rt).Err()})
	}
	// A call back into the program may have used up the steps, which no `try` may catch.
	rt.Spend(0)
	f.failOn(err)
}

func guarded(call func() error) (err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("panic: %v", problem)
		}
	}()
	return call()
}

func (f *function) failOn(err error) {
	if err != nil {
		fault := fault.Labelledf("host", "`%s` failed: %v", f.name, err)
		fault.Cause = err
		panic(fault)
	}
}
