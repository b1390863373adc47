package builtin

import (
	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

type exact = func(args []constant.Value) (constant.Value, error)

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
