package marshal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"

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
	return value.Native{General: f.call}, f.check(g)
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
	var args []reflect.Value
	ctx := cmp.Or(rt.Limits.Context, context.Background())
	if f.takesContext {
		args = append(args, reflect.ValueOf(ctx))
	}
	for _, param := range f.params {
		arg, err := ToGo(rt, param, in[:param.Cells()], f.impl.Type().In(len(args)))
		f.failOn(err)
		args, in = append(args, arg), in[param.Cells():]
	}
	if rt.Host != nil {
		// The function may write to the same stream as the program.
		rt.Host.MustFlush()
	}
	results, err := f.guarded(args)
	if err != nil && ctx.Err() != nil {
		panic(fault.Abort{Err: ctx.Err()})
	}
	if f.failOn(err); f.result != types.Void {
		f.failOn(FromGo(rt, results[0], f.result, out))
	}
}

func (f *function) guarded(args []reflect.Value) (results []reflect.Value, err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("panic: %v", problem)
		}
	}()
	if results = f.impl.Call(args); f.givesError {
		err, _ = results[len(results)-1].Interface().(error)
	}
	return results, err
}

func (f *function) failOn(err error) {
	if err != nil {
		fault := fault.Labelledf("host", "`%s` failed: %v", f.name, err)
		fault.Cause = err
		panic(fault)
	}
}
