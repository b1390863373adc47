package fold

import (
	"encoding/binary"
	"errors"

	"doir/internal/back/walk"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/fault"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// The budgets of opportunistic evaluation, in steps.
const (
	attemptSteps = 10_000_000
	// speculativeSteps is for an attempt in the first trial of a loop.
	speculativeSteps = 10_000
	// Each time that failed attempts have used wasteSteps more, an attempt's budget is divided by a thousand.
	wasteSteps = 20_000_000
	// runningSteps is what a run spends on attempts of any outcome, since the calls may never be reached.
	runningSteps = 200_000_000
	// longestText is the most bytes of text that an attempt may leave in the program.
	longestText = 1 << 16
)

// Setback is why an attempt left a call for run time.
type Setback struct {
	// Failure is what stopped it. If it is nil, the call ran, and what it gave or changed is too much to write out.
	Failure *walk.Failure
	// NewMemory says that the result has an identity of its own; else it is too large.
	NewMemory bool
	// Budget is the steps that it had.
	Budget uint64
}

func (s *Setback) isOutOfSteps() bool { return s.Failure != nil && s.Failure.Kind == fault.OutOfSteps }

// outcome is how an attempt ended: with a result, or else with a setback.
type outcome struct {
	cells   []value.Cell
	steps   uint64
	setback *Setback
}

type evaluator struct {
	machine       *walk.Machine
	spent, wasted uint64
	// outcomes remembers calls on constants. That is sound because those refer only to memory that compile time cannot see change.
	outcomes   map[string]outcome
	identities value.Identities
	setbacks   map[*core.Node]*Setback
	evaluated  []source.Span
}

func (r *rewriter) evaluatesCalls() bool { return r.learns && r.attemptsCalls }

func (r *rewriter) machine() *walk.Machine {
	e := &r.evaluator
	if e.machine == nil {
		limits := r.options.Limits
		// The machine outlives the run that first needs it.
		limits.Context = nil
		e.machine = walk.New(New(r.program, Options{Purpose: ForComptime, Limits: limits}), nil)
		e.machine.Files = r.program.Files
		e.outcomes, e.setbacks = map[string]outcome{}, map[*core.Node]*Setback{}
	}
	return e.machine
}

// attempt runs a node whose arguments are constants. It gives nil if the node has to stay as it is.
func (r *rewriter) attempt(n, origin *core.Node) *core.Node {
	if hasRegister(n.Args) || !r.mayAttempt(n) {
		return nil
	}
	machine, e := r.machine(), &r.evaluator
	var key []byte
	if n.Op == core.Call {
		key = binary.AppendUvarint(key, uint64(n.Func.Index))
		for _, arg := range n.Args {
			key = e.identities.Append(key, arg.Type, arg.Cells)
		}
	}
	result, remembered := e.outcomes[string(key)]
	if !remembered {
		result = r.measure(func(limits meter.Limits) ([]value.Cell, error) { return machine.Apply(n, limits) })
		if key != nil && !r.wasCurtailed(result) {
			e.outcomes[string(key)] = result
		}
	}
	if result.setback == nil && isWritable(n.Type, result.cells) {
		r.noteEvaluated(n)
		r.options.Journal.ran(n, result.steps)
		return constantFor(n, result.cells)
	}
	return r.settle(n, origin, &snapshot{}, result, !remembered)
}

func (r *rewriter) mayAttempt(n *core.Node) bool {
	switch {
	case n.Type == types.Never || n.Op == core.CallValue:
		return false
	case n.Op == core.Call:
		return r.evaluatesCalls()
	case n.Op == core.Convert || n.Op == core.Make && n.Type.Kind() == types.KindStruct:
		// These only spell a constant, so they are folded even without evaluation.
		return true
	case n.Op == core.Load && core.IsGlobal(n.Args[0]) && !r.explains:
		return false
	}
	effects := core.EffectsOf(n)
	return r.learns && !effects.Has(core.World|core.Writes) && (!effects.Has(core.Allocates) || n.Op == core.Native && r.attemptsCalls)
}

// attemptOnMemory runs a call whose arguments are constants and memory that is all known, on a copy of that memory.
func (r *rewriter) attemptOnMemory(n, origin *core.Node) *core.Node {
	runs := n.Op == core.Call || n.Builtin != nil && n.Op != core.Throw && core.EffectsOf(n).Has(core.Reads) && !core.EffectsOf(n).Has(core.World)
	if !runs || !r.evaluatesCalls() || n.Type == types.Never || !hasRegister(n.Args) {
		return nil
	}
	memory := r.snapshotOf(n.Args)
	if memory == nil {
		return nil
	}
	result := r.measureOn(memory, func(limits meter.Limits) ([]value.Cell, error) {
		call := r.build.Clone(n)
		for i, arg := range n.Args {
			call.Args[i] = memory.constant(arg)
		}
		return r.machine().Apply(call, limits)
	})
	return r.settle(n, origin, memory, result, true)
}

// settle puts the outcome of a call in its place if that takes little code, and else keeps the call and learns from it.
func (r *rewriter) settle(n, origin *core.Node, memory *snapshot, result outcome, ran bool) *core.Node {
	if result.setback == nil {
		if plan := r.planFor(n, memory, n.Type, result, r.checkpoint()); plan != nil {
			r.noteEvaluated(n)
			r.options.Journal.ran(n, result.steps)
			return r.carryOut(plan, n)
		}
		if ran {
			r.evaluator.wasted += result.steps
		}
		result.setback = &Setback{NewMemory: !value.IsStatic(n.Type, result.cells)}
		if learned := r.learnFromCall(n, origin, memory, result.cells); learned != nil {
			r.noteSetback(n, result.setback)
			return learned
		}
	}
	if result.setback.isOutOfSteps() {
		r.exhausting = n
	}
	r.noteSetback(n, result.setback)
	return nil
}

// noteEvaluated and noteSetback keep what `--explain` needs.
func (r *rewriter) noteEvaluated(n *core.Node) {
	if r.explains && (n.Op == core.Call || n.IsRegion()) {
		r.evaluator.evaluated = append(r.evaluator.evaluated, n.At)
	}
}

func (r *rewriter) noteSetback(n *core.Node, setback *Setback) {
	if r.explains {
		r.evaluator.setbacks[n] = setback
	}
}

func (r *rewriter) fullBudget() uint64 {
	e, steps := &r.evaluator, uint64(attemptSteps)
	cuts := e.wasted / wasteSteps
	if r.attemptsMayBeWasted {
		cuts += e.spent / runningSteps
	}
	for range min(cuts, 2) {
		steps /= 1000
	}
	return steps
}

func (r *rewriter) budget() uint64 {
	if r.speculating {
		return min(r.fullBudget(), speculativeSteps)
	}
	return r.fullBudget()
}

// wasCurtailed reports whether an attempt failed for want of steps that it would have had outside a first trial.
func (r *rewriter) wasCurtailed(result outcome) bool {
	s := result.setback
	return s != nil && s.isOutOfSteps() && s.Budget < r.fullBudget()
}

// measure makes one attempt within the budget.
func (r *rewriter) measure(run func(meter.Limits) ([]value.Cell, error)) outcome {
	limits, e := r.options.Limits, &r.evaluator
	limits.Steps = r.budget()
	cells, err := run(limits)
	result := outcome{cells: cells, steps: min(r.machine().Steps(), limits.Steps)}
	e.spent += result.steps
	if err != nil {
		result.setback = &Setback{Budget: limits.Steps}
		errors.As(err, &result.setback.Failure)
		r.curtailed = r.curtailed || r.wasCurtailed(result)
		e.wasted += result.steps
		r.failedRuns++
	}
	return result
}

// measureOn is measure with a copy of some memory, which is work too.
func (r *rewriter) measureOn(memory *snapshot, run func(meter.Limits) ([]value.Cell, error)) outcome {
	r.evaluator.wasted += uint64(memory.size)
	return r.measure(func(limits meter.Limits) ([]value.Cell, error) {
		if err := r.machine().With(r.options.Limits, memory.make); err != nil {
			return nil, err
		}
		return run(limits)
	})
}

// isWritable reports whether a value can stand in the program as a constant.
func isWritable(t *types.Type, cells []value.Cell) bool {
	return value.IsStatic(t, cells) && textSize(t, cells) <= longestText
}

func textSize(t *types.Type, cells []value.Cell) int {
	size := 0
	value.Scalars(t, cells, []types.Kind{types.KindString}, func(_ *types.Type, c *value.Cell) { size += len(c.Text()) })
	return size
}

// constantFor gives the constant that a node was evaluated to.
func constantFor(n *core.Node, cells []value.Cell) *core.Node {
	if n.Type == types.Void {
		return core.Nothing
	}
	constant := core.NewConst(n.Type, cells...)
	constant.Name, constant.Temporary = n.Name, n.Temporary
	if n.Op != core.Convert && n.Op != core.Make {
		constant.At = n.At
	}
	return constant
}
