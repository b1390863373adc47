package check

import (
	"errors"
	"fmt"

	"doir/internal/back/walk"
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/core/recur"
	"doir/internal/front/syntax"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	// tryingSteps is the budget for a value that checking would like to know, but can do without.
	tryingSteps = 1_000_000
	// Once failed tries have used mostWastedSteps, each further one gets only fewSteps.
	mostWastedSteps = 30_000_000
	fewSteps        = 1_000
)

// evaluator works values out at compile time.
type evaluator struct {
	machine   *walk.Machine
	obstacles map[attempt]*obstacle
	// tainted regions have an error in them, and must not run.
	tainted map[*core.Node]bool
	wasted  uint64
}

type attempt struct {
	node     *core.Node
	required bool
}

// try makes a node a constant if it is known, and else says why it is not. It reports nothing.
func (c *checker) try(n *core.Node) *obstacle { return c.evaluate(n, false) }

// require makes an operand a constant, or reports why it cannot be one. What names it, as in "a type".
func (c *checker) require(x operand, what string) bool {
	why := c.evaluate(x.node, true)
	if why != nil && why.reported {
		c.spread()
	} else if why != nil {
		c.report(why.diagnostic(x.at, what, c.view.scope.fn))
		// The program's one mistake may be needed in many places.
		why.reported = why.failure != nil
	}
	return why == nil
}

// evaluate runs the nodes that root depends on, and then root, turning each into a constant.
func (c *checker) evaluate(root *core.Node, required bool) *obstacle {
	if root.IsConst() {
		return nil
	}
	type visit struct {
		node   *core.Node
		inputs []*core.Node
	}
	// A stack of its own, since a chain of registers may be a million long.
	var path []visit
	var why *obstacle
	for next := root; why == nil; {
		if next != nil {
			path = append(path, visit{node: next})
			path[len(path)-1].inputs, why = c.inputs(next, required)
			next = nil
			continue
		}
		top := &path[len(path)-1]
		if len(top.inputs) > 0 {
			if next, top.inputs = top.inputs[0], top.inputs[1:]; next.IsConst() {
				next = nil
			}
		} else if why = c.runNode(top.node, required); why == nil {
			if path = path[:len(path)-1]; len(path) == 0 {
				return nil
			}
		}
	}
	for _, dependent := range path {
		c.evaluator.obstacles[attempt{dependent.node, required}] = why
	}
	return why
}

// inputs gives the registers that a node needs, or why it cannot be known whatever they are.
func (c *checker) inputs(n *core.Node, required bool) ([]*core.Node, *obstacle) {
	if why := c.evaluator.obstacles[attempt{n, required}]; why != nil {
		return nil, why
	}
	unknown := func(reason string) ([]*core.Node, *obstacle) {
		name := "this"
		if n.Name != 0 {
			name = "`" + c.text(n.Name) + "`"
		}
		return nil, &obstacle{at: n.At, reason: name + " " + reason}
	}
	switch {
	case c.evaluator.tainted[n]:
		return nil, &obstacle{reported: true}
	case n.Op == core.Param || n.Op == core.Copy:
		return unknown("is a parameter, which is only known at run time")
	case n.Op == core.StackAlloc || n.Op == core.HeapAlloc && !n.Modifiers.Has(syntax.Comptime):
		return unknown("is memory that is only allocated at run time")
	case n.Deferred():
		return unknown("comes from a `nocomptime` call, so it is only known at run time")
	case n.Op == core.Recur:
		return unknown("comes from a recursive call that is only made at run time")
	case !n.IsRegion():
		return n.Args, nil
	}
	boundary := flow.BoundaryOf(n)
	if len(boundary.Exits) > 0 {
		return unknown("may leave the code around it, which only happens at run time")
	}
	return boundary.Inputs, nil
}

// runNode evaluates a node whose inputs are all constants.
func (c *checker) runNode(n *core.Node, required bool) *obstacle {
	if n.IsConst() {
		return nil
	}
	limits := c.options.Limits
	if !required {
		if limits.Steps = tryingSteps; c.evaluator.wasted > mostWastedSteps {
			limits.Steps = fewSteps
		}
	}
	cells, err := c.execute(n, limits)
	if err != nil {
		if !required {
			c.evaluator.wasted += c.evaluator.machine.Steps()
		}
		return c.obstacleFrom(err, n)
	}
	if required {
		if err := value.Freeze(n.Type, cells); err != nil {
			return &obstacle{at: n.At, reason: "the result " + err.Error()}
		}
	} else if !value.IsStatic(n.Type, cells) {
		return &obstacle{at: n.At, reason: "this gives new memory each time that it runs"}
	}
	name, at := n.Name, n.At
	if n.Op == core.Call && n.Type != types.Meta {
		c.program.Evaluated = append(c.program.Evaluated, at)
	}
	literal := convertedLiteral(n)
	*n = *core.NewConst(n.Type, cells...)
	n.Name, n.At, n.Literal = name, at, literal
	return nil
}

func (c *checker) execute(n *core.Node, limits meter.Limits) ([]value.Cell, error) {
	machine := c.evaluator.machine
	if !n.IsRegion() {
		flow.SettleRethrows([]*core.Node{n})
		return machine.Apply(n, limits)
	}
	recur.Resolve(c.program, []*core.Node{n})
	// The region runs as a function of its own, which owns all the stack memory in it.
	for _, alloc := range flow.BoundaryOf(n).OuterAllocs {
		defer func(owner *core.Node) { alloc.Target = owner }(alloc.Target)
		alloc.Target = nil
	}
	code, result := []*core.Node{n}, types.Void
	if n.Type != types.Never {
		code, result = append(code, c.node(core.Return, types.Never, n.At, n)), n.Type
	}
	flow.SettleRethrows(code)
	return machine.Run(core.NewBody(nil, code), result, limits)
}

// lazyCode gives the walker each function when it is first called, checking it then if need be.
type lazyCode struct{ c *checker }

var errBroken = errors.New("the function has an error")

type cycleError struct{ function *function }

func (e cycleError) Error() string { return fmt.Sprintf("`%s` needs its own value", e.function.name) }

func (code lazyCode) Func(index int) *core.Func { return code.c.program.Func(index) }

func (code lazyCode) Body(f *core.Func) (*core.Body, error) {
	inst := code.c.instanceOf[f]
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
