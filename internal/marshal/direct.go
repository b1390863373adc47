package marshal

import (
	"context"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Reflection costs more than all the rest of a call, so the commonest signatures do without it: up to two
// parameters and a result, each an int64, a float64 or a string, or else all of them ints. The result may also
// be a bool, or missing. Each step below settles one of those types; int64 stands in for one that is missing.

type native = func(rt *value.Runtime, in, out []value.Cell)

// codec copies the values of one DOIR type to and from one Go type.
type codec[T any] struct {
	read  func(*value.Runtime, value.Cell) T
	write func(*value.Runtime, T) value.Cell
}

var (
	int64s = codec[int64]{
		func(_ *value.Runtime, c value.Cell) int64 { return c.Int() },
		func(_ *value.Runtime, n int64) value.Cell { return value.Int(n) },
	}
	ints = codec[int]{
		func(_ *value.Runtime, c value.Cell) int { return int(c.Word) },
		func(_ *value.Runtime, n int) value.Cell { return value.Int(int64(n)) },
	}
	float64s = codec[float64]{
		func(_ *value.Runtime, c value.Cell) float64 { return c.Float() },
		func(_ *value.Runtime, x float64) value.Cell { return value.Float(value.Round(types.F64, x)) },
	}
	bools = codec[bool]{write: func(_ *value.Runtime, b bool) value.Cell { return value.Truth(b) }}
	texts = codec[string]{textToGo, textFromGo}
)

// direct gives a call without reflection, or nil.
func (f *function) direct() native {
	switch f.result {
	case types.Bool, types.I1:
		return directWithResult(f, bools)
	case types.I64, types.Void:
		if f.param(0) == types.I64 && f.param(1) == types.I64 {
			if call := directWithAll(f, ints, ints, ints); call != nil {
				return call
			}
		}
		return directWithResult(f, int64s)
	case types.F64:
		return directWithResult(f, float64s)
	case types.String:
		return directWithResult(f, texts)
	}
	return nil
}

func (f *function) param(i int) *types.Type {
	if i < len(f.params) {
		return f.params[i]
	}
	return types.I64
}

func directWithResult[R any](f *function, result codec[R]) native {
	switch f.param(0) {
	case types.I64:
		return directWithFirst(f, result, int64s)
	case types.F64:
		return directWithFirst(f, result, float64s)
	case types.String:
		return directWithFirst(f, result, texts)
	}
	return nil
}

func directWithFirst[R, A any](f *function, result codec[R], first codec[A]) native {
	switch f.param(1) {
	case types.I64:
		return directWithAll(f, result, first, int64s)
	case types.F64:
		return directWithAll(f, result, first, float64s)
	case types.String:
		return directWithAll(f, result, first, texts)
	}
	return nil
}

func directWithAll[R, A, B any](f *function, result codec[R], first codec[A], last codec[B]) native {
	var call func(context.Context, A, B) (R, error)
	switch impl := f.impl.Interface().(type) {
	case func() R:
		call = func(context.Context, A, B) (R, error) { return impl(), nil }
	case func(A) R:
		call = func(_ context.Context, a A, _ B) (R, error) { return impl(a), nil }
	case func(A, B) R:
		call = func(_ context.Context, a A, b B) (R, error) { return impl(a, b), nil }
	case func(A) (R, error):
		call = func(_ context.Context, a A, _ B) (R, error) { return impl(a) }
	case func(A, B) (R, error):
		call = func(_ context.Context, a A, b B) (R, error) { return impl(a, b) }
	case func(context.Context, A) (R, error):
		call = func(ctx context.Context, a A, _ B) (R, error) { return impl(ctx, a) }
	case func(context.Context, A, B) (R, error):
		call = impl
	}
	if f.result == types.Void {
		if effect := withoutResult[A, B](f); effect != nil {
			call = func(ctx context.Context, a A, b B) (none R, err error) { return none, effect(ctx, a, b) }
		}
	}
	if call == nil {
		return nil
	}
	return func(rt *value.Runtime, in, out []value.Cell) {
		var a A
		var b B
		if len(in) > 0 {
			a = first.read(rt, in[0])
		}
		if len(in) > 1 {
			b = last.read(rt, in[1])
		}
		var made R
		f.run(rt, func() (err error) {
			made, err = call(contextOf(rt), a, b)
			return err
		})
		if len(out) > 0 {
			out[0] = result.write(rt, made)
		}
	}
}

func withoutResult[A, B any](f *function) func(context.Context, A, B) error {
	switch impl := f.impl.Interface().(type) {
	case func():
		return func(context.Context, A, B) error { impl(); return nil }
	case func(A):
		return func(_ context.Context, a A, _ B) error { impl(a); return nil }
	case func(A, B):
		return func(_ context.Context, a A, b B) error { impl(a, b); return nil }
	case func(A) error:
		return func(_ context.Context, a A, _ B) error { return impl(a) }
	case func(A, B) error:
		return func(_ context.Context, a A, b B) error { return impl(a, b) }
	case func(context.Context, A) error:
		return func(ctx context.Context, a A, _ B) error { return impl(ctx, a) }
	case func(context.Context, A, B) error:
		return impl
	}
	return nil
}
