package check

import (
	"doir/internal/back/walk"
	"doir/internal/base/source"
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

// evaluator works values out at compile time, on demand. It knows the core, and nothing of scopes or operands.
type evaluator struct {
	// heard is Options.Evaluated.
	heard func(n *core.Node, steps uint64)

	host      evaluatorHost
	program   *core.Program
	limits    meter.Limits
	machine   *walk.Machine
	obstacles map[attempt]*obstacle
	// tainted regions have an error in them, and must not run.
	tainted map[*core.Node]bool
	// origins says what some stack memory stands for.
	origins map[*core.Node]syntax.Origin
	wasted  uint64
	answers answers
}

// evaluatorHost is what the evaluator needs of the checker.
type evaluatorHost interface {
	node(op core.Op, t *types.Type, at source.Span, args ...*core.Node) *core.Node
	// obstacleFrom explains why running a node stopped.
	obstacleFrom(err error, n *core.Node) *obstacle
}

func newEvaluator(host evaluatorHost, code lazyCode, program *core.Program, limits meter.Limits) evaluator {
	machine := walk.New(code, nil)
	machine.Files = program.Files
	return evaluator{
		host: host, program: program, limits: limits, machine: machine,
		obstacles: map[attempt]*obstacle{}, tainted: map[*core.Node]bool{}, origins: map[*core.Node]syntax.Origin{}, answers: answers{},
	}
}

type attempt struct {
	node     *core.Node
	required bool
}

// evaluate runs the nodes that root depends on, and then root, turning each into a constant.
func (e *evaluator) evaluate(root *core.Node, required bool) *obstacle {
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
			path[len(path)-1].inputs, why = e.inputs(next, required)
			next = nil
			continue
		}
		top := &path[len(path)-1]
		if len(top.inputs) > 0 {
			if !top.inputs[0].IsConst() {
				next = top.inputs[0]
			}
			top.inputs = top.inputs[1:]
			continue
		}
		why = e.runNode(top.node, required)
		if why == nil {
			path = path[:len(path)-1]
		}
		if len(path) == 0 {
			return nil
		}
	}
	for _, dependent := range path {
		e.obstacles[attempt{dependent.node, required}] = why
	}
	return why
}

// inputs gives the registers that a node needs, or why it cannot be known whatever they are.
func (e *evaluator) inputs(n *core.Node, required bool) ([]*core.Node, *obstacle) {
	if why := e.obstacles[attempt{n, required}]; why != nil {
		return nil, why
	}
	unknown := func(reason string) ([]*core.Node, *obstacle) {
		name := "this"
		if n.Name != 0 && !n.Temporary {
			name = "`" + e.program.Symbols.Text(n.Name) + "`"
		}
		return nil, &obstacle{at: n.At, reason: name + " " + reason}
	}
	switch {
	case e.tainted[n]:
		return nil, &obstacle{reported: true}
	case n.Op == core.Param || n.Op == core.Copy:
		return unknown("is a parameter, which is only known at run time")
	case e.origins[n] == syntax.LoopCounter:
		return nil, &obstacle{
			at: n.At, reason: "it changes with each pass of a loop, which only runs at run time",
			help: "in place of the loop, write a function that takes the index as a `comptime` parameter, and calls itself for the next one",
		}
	case e.origins[n] == syntax.Variable:
		return unknown("is assigned to, so it is only known at run time")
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
func (e *evaluator) runNode(n *core.Node, required bool) *obstacle {
	if n.IsConst() {
		return nil
	}
	limits := e.limits
	if !required {
		limits.Steps = tryingSteps
		if e.wasted > mostWastedSteps {
			limits.Steps = fewSteps
		}
	}
	cells, err := e.execute(n, limits)
	if err != nil {
		if !required {
			e.wasted += e.machine.Steps()
		}
		return e.host.obstacleFrom(err, n)
	}
	if required {
		err := value.Freeze(n.Type, cells)
		if err != nil {
			return &obstacle{at: n.At, reason: "the result " + err.Error()}
		}
	} else if !value.IsStatic(n.Type, cells) {
		return &obstacle{at: n.At, reason: "this gives new memory each time that it runs"}
	}
	if n.Op == core.Call && n.Type != types.Meta {
		e.program.Evaluated = append(e.program.Evaluated, n.At)
	}
	if e.heard != nil {
		e.heard(n, e.machine.Steps())
	}
	*n = core.Node{Op: core.Const, Type: n.Type, Name: n.Name, At: n.At, Detail: &core.Detail{Cells: cells, Literal: convertedLiteral(n)}}
	return nil
}

func (e *evaluator) execute(n *core.Node, limits meter.Limits) ([]value.Cell, error) {
	machine := e.machine
	if !n.IsRegion() {
		flow.SettleRethrows([]*core.Node{n})
		return e.answers.apply(machine, n, limits)
	}
	recur.Resolve(e.program, []*core.Node{n})
	// The region runs as a function of its own, which owns all the stack memory in it.
	for _, alloc := range flow.BoundaryOf(n).OuterAllocs {
		defer func(owner *core.Node) { alloc.Target = owner }(alloc.Target)
		alloc.Target = nil
	}
	code, result := []*core.Node{n}, types.Void
	if n.Type != types.Never {
		code, result = append(code, e.host.node(core.Return, types.Never, n.At, n)), n.Type
	}
	flow.SettleRethrows(code)
	return machine.Run(core.NewBody(nil, code), result, limits)
}
