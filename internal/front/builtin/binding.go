package builtin

import (
	"slices"

	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

type (
	binder = func(call *core.Node) value.Native
	exact  = func(args []constant.Value) (constant.Value, error)
)

func unary(f func(rt *value.Runtime, a value.Cell) value.Cell) value.Native {
	return value.Native{Scalar: func(rt *value.Runtime, a, _, _ value.Cell) value.Cell { return f(rt, a) }}
}

func binary(f func(rt *value.Runtime, a, b value.Cell) value.Cell) value.Native {
	return value.Native{Scalar: func(rt *value.Runtime, a, b, _ value.Cell) value.Cell { return f(rt, a, b) }}
}

// always binds a built-in that works the same for every call.
func always(native value.Native) binder {
	return func(*core.Node) value.Native { return native }
}

func exactUnary(f func(a constant.Value) (constant.Value, error)) exact {
	return func(args []constant.Value) (constant.Value, error) { return f(args[0]) }
}

func exactBinary(f func(a, b constant.Value) (constant.Value, error)) exact {
	return func(args []constant.Value) (constant.Value, error) { return f(args[0], args[1]) }
}

// typeArgument gives what a call passes for a `type T` parameter.
func typeArgument(call *core.Node, arg int) *types.Type { return call.Args[arg].Cells[0].Type() }

// constantCount gives the value of an integer argument, if it is a constant.
func constantCount(arg *core.Node) (int64, bool) {
	if !arg.IsConst() {
		return 0, false
	}
	return value.Count(arg.Type, arg.Cells[0]), true
}

func faultsIf(may bool) core.Effects {
	if may {
		return core.Faults
	}
	return 0
}

// faultsIfNegative refines a call whose second argument is a count or an exponent.
func faultsIfNegative(call *core.Node) core.Effects {
	if !call.Args[1].Type.Signed() {
		return 0
	}
	n, known := constantCount(call.Args[1])
	return faultsIf(!known || n < 0)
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

// isScalarCall reports whether a call of at most three arguments can use Native.Scalar.
func isScalarCall(call *core.Node) bool {
	return !slices.ContainsFunc(call.Args, func(arg *core.Node) bool { return arg.Type.Cells() != 1 }) &&
		(call.Type.Cells() == 1 || call.Type == types.Void)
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
