package check

import (
	"errors"
	"fmt"

	"doir/internal/core"
)

// try makes a node a constant if it is known, and else says why it is not. It reports nothing.
func (c *checker) try(n *core.Node) *obstacle { return c.evaluator.evaluate(n, false) }

// require makes an operand a constant, or reports why it cannot be one. What names it, as in "a type".
func (c *checker) require(x operand, what string) bool {
	why := c.evaluator.evaluate(x.node, true)
	if why != nil && why.reported {
		c.spread()
	} else if why != nil {
		c.report(why.diagnostic(x.at, what, c.view.scope.fn))
		// The program's one mistake may be needed in many places.
		why.reported = why.failure != nil
	}
	return why == nil
}

// lazyCode gives the walker each function when it is first called, checking it then if need be.
type lazyCode struct{ c *checker }

var errBroken = errors.New("the function has an error")

type cycleError struct{ function *function }

func (e cycleError) Error() string { return fmt.Sprintf("`%s` needs its own value", e.function.name) }

func (code lazyCode) Func(index int) *core.Func { return code.c.program.Func(index) }

func (code lazyCode) Body(f *core.Func) (*core.Body, error) {
	inst := code.c.instances.byCode[f]
	if inst == nil {
		return f.Body, nil
	}
	code.c.checkBody(inst)
	switch {
	case inst.progress == working:
		return nil, cycleError{inst.function}
	case inst.broken:
		return nil, errBroken
	case code.c.options.Prepare != nil:
		const levels = 3
		code.c.checkCalleesEarly(f.Body, levels)
		return code.c.options.Prepare(code.c.program, f), nil
	}
	return f.Body, nil
}
