// Package lib implements the built-in functions; front/builtin declares them.
//
// Bind picks an implementation from a name and the types of one call, so that whatever depends on
// types is decided once, before the call first runs. It trusts that the checker has accepted the call.
// An implementation faults by panicking with a *value.Fault, and counts its work against the limits.
// Each family of built-ins has a file, with a table from names to binders at its top.
package lib

import (
	"maps"
	"slices"
	"sync"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Call is the types of one call. An argument that is itself a type has types.Meta.
type Call struct {
	Args   []*types.Type
	Result *types.Type
}

// Bind gives the implementation of a built-in, which must be one of Names, for one call.
// It may keep the call's Args, and scratch space of its own, so two goroutines must not share it.
func Bind(name string, call Call) value.Native {
	bind, found := binders()[name]
	if !found {
		panic("the built-in `" + name + "` has no implementation")
	}
	return CountingWide(bind(call), call.Result, call.Args...)
}

// Names lists the built-ins that have an implementation, in order.
func Names() []string { return slices.Sorted(maps.Keys(binders())) }

type (
	binder func(call Call) value.Native
	family map[string]binder
)

var binders = sync.OnceValue(func() family {
	all := family{}
	for _, f := range []family{
		bitPatterns, overflow,
		arithmetic, floatFamily(), bitwise, comparisons, conversions, memory, byteMemory, reflection, control,
		inputOutput, system, formats, textFunctions, scanning, parsing, lists, tables, tracing,
	} {
		maps.Copy(all, f)
	}
	return all
})

// isScalar reports whether a call of at most three arguments can use Native.Scalar.
func (c Call) isScalar() bool {
	return !slices.ContainsFunc(c.Args, func(arg *types.Type) bool { return arg.Cells() != 1 }) &&
		(c.Result.Cells() == 1 || c.Result == types.Void)
}
