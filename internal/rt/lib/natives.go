package lib

import (
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func unary(f func(rt *value.Runtime, a value.Cell) value.Cell) value.Native {
	return value.Native{Scalar: func(rt *value.Runtime, a, _, _ value.Cell) value.Cell { return f(rt, a) }}
}

func binary(f func(rt *value.Runtime, a, b value.Cell) value.Cell) value.Native {
	return value.Native{Scalar: func(rt *value.Runtime, a, b, _ value.Cell) value.Cell { return f(rt, a, b) }}
}

// always binds a built-in that works the same for every call.
func always(native value.Native) binder {
	return func(Call) value.Native { return native }
}

func isFloat(t *types.Type) bool { return t.Kind() == types.KindFloat }

// countReader reads an index or a count of one integer type.
type countReader struct{ wide *types.Type }

func counter(t *types.Type) countReader {
	if t.Bits() < 64 || t == types.I64 {
		return countReader{}
	}
	return countReader{t}
}

func (r countReader) of(c value.Cell) int64 {
	if r.wide == nil {
		return c.Int()
	}
	return value.Count(r.wide, c)
}

// general gives a native of one argument in its general form.
func general(native value.Native) func(rt *value.Runtime, in, out []value.Cell) {
	if native.General != nil {
		return native.General
	}
	return func(rt *value.Runtime, in, out []value.Cell) {
		out[0] = native.Scalar(rt, in[0], value.Cell{}, value.Cell{})
	}
}
