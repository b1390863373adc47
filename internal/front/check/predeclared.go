package check

import (
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/builtin"
	"doir/internal/front/constant"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// predeclared is the names that every file sees unless it hides them: the prelude, the built-ins and the basic types.
type predeclared struct {
	prelude map[syntax.Symbol]*syntax.Binding
	// known has the meaning of each symbol that has been asked for, and has one.
	known []operand
}

func newPredeclared(prelude *syntax.File) predeclared {
	p := predeclared{prelude: map[syntax.Symbol]*syntax.Binding{}}
	for _, binding := range prelude.Bindings {
		p.prelude[binding.Name.Symbol] = binding
	}
	return p
}

// predeclaredName gives what a predeclared name stands for, and the invalid operand for any other.
func (c *checker) predeclaredName(symbol syntax.Symbol) operand {
	if _, numbered := symbol.Number(); numbered {
		return invalid
	}
	if int(symbol) >= len(c.predeclared.known) {
		c.predeclared.known = append(c.predeclared.known, make([]operand, int(symbol)+1-len(c.predeclared.known))...)
	}
	if c.predeclared.known[symbol].bad() {
		x := c.predeclare(symbol)
		c.predeclared.known[symbol] = x
	}
	return c.predeclared.known[symbol]
}

func (c *checker) predeclare(symbol syntax.Symbol) operand {
	text := c.text(symbol)
	if binding := c.predeclared.prelude[symbol]; binding != nil {
		return operand{static: c.preludeFunction(binding)}
	}
	if b := builtin.Lookup(text); b != nil {
		return operand{static: builtinFunc{b}}
	}
	if t := types.Named(text); t != nil {
		return typeOperand(t, source.Span{})
	}
	if kind, ok := collections[text]; ok {
		return operand{static: kind}
	}
	if text == "stdout" || text == "stderr" {
		return operand{node: core.NewConst(types.Stream, value.Truth(text == "stderr"))}
	}
	if text == "inf" || text == "nan" {
		special, _ := constant.ParseNumber(text)
		return operand{static: &untyped{value: special}}
	}
	return invalid
}
