package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// HostFunction is an embedding program's implementation of an `intrinsic`.
type HostFunction struct {
	// Pure says that it has no effect, and so may run at compile time.
	Pure bool
	// Bind gives its implementation for a signature, or says why that is not its own.
	Bind func(params []*types.Type, result *types.Type) (value.Native, error)
}

// hosted reports whether the host implements a function.
func (c *checker) hosted(f *function) bool {
	_, supplied := c.options.Host[f.name]
	return supplied && f.modifiers.Has(syntax.Intrinsic)
}

// bindHost gives an instance of an `intrinsic` the host's implementation.
func (c *checker) bindHost(inst *instance) {
	f, code := inst.function, inst.code
	if f.generic || inst.result == nil {
		c.errorf(f.signature.At, "the host implements `%s`, so it cannot be generic or have an `auto` result", f.name)
		return
	}
	host := c.options.Host[f.name]
	native, err := host.Bind(code.Params, code.Result)
	if err != nil {
		c.errorf(f.signature.At, "the host's `%s` has another signature: %v", f.name, err)
		return
	}
	effects := core.Faults | core.Reads | core.Allocates
	if !host.Pure {
		effects = core.Anything
	}
	code.Host = &core.Builtin{Name: f.name, Op: core.Native, Effects: effects, Hosted: &native}
}
