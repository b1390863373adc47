package fold

import (
	"encoding/binary"
	"errors"
	"slices"

	"doir/internal/back/walk"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// The budgets of opportunistic evaluation, in steps.
const (
	attemptSteps = 10_000_000
	// Each time that failed attempts have used wasteSteps more, an attempt's budget is divided by a thousand.
	wasteSteps = 20_000_000
	// runningSteps is what a run spends on attempts of any outcome, since the calls may never be reached.
	runningSteps = 200_000_000
	// longestText is the most bytes of text that an attempt may leave in the program.
	longestText = 1 << 16
)

// Setback is why an attempt left a call for run time.
type Setback struct {
	// Failure is what stopped it. If it is nil, the call ran, and its result could not be a constant.
	Failure *walk.Failure
	// NewMemory says that the result has an identity of its own; else it is too large.
	NewMemory bool
	// Budget is the steps that it had.
	Budget uint64
}

type outcome struct {
	cells   []value.Cell
	setback *Setback
}

type evaluator struct {
	machine       *walk.Machine
	spent, wasted uint64
	// outcomes remembers calls. That is sound because constants refer only to memory that compile time cannot see change.
	outcomes   map[string]outcome
	identities value.Identities
	setbacks   map[*core.Node]*Setback
	evaluated  []source.Span
}

func (r *rewriter) evaluatesCalls() bool {
	return !r.options.NoComptime && r.attemptsCalls
}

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

// attempt gives the constant that a node evaluates to, or nil.
func (r *rewriter) attempt(n *core.Node) *core.Node {
	if slices.ContainsFunc(n.Args, func(arg *core.Node) bool { return !arg.IsConst() }) || !r.mayAttempt(n) {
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
		result = r.measure(n.Type, func(limits meter.Limits) ([]value.Cell, error) { return machine.Apply(n, limits) })
		if key != nil {
			e.outcomes[string(key)] = result
		}
	}
	r.record(n, result)
	return result.constant(n)
}

// record keeps what `--explain` needs.
func (r *rewriter) record(n *core.Node, result outcome) {
	switch e := &r.evaluator; {
	case !r.explains:
	case result.setback != nil && (!n.IsRegion() || r.observer != nil):
		e.setbacks[n] = result.setback
	case result.setback == nil && (n.Op == core.Call || n.IsRegion()):
		e.evaluated = append(e.evaluated, n.At)
	}
}

func (r *rewriter) mayAttempt(n *core.Node) bool {
	switch {
	case n.Deferred() || n.Type == types.Never || n.Op == core.CallValue:
		return false
	case n.Op == core.Call:
		return r.evaluatesCalls()
	case n.Op == core.Convert || n.Op == core.Make && n.Type.Kind() == types.KindStruct:
		// These only spell a constant, so they are folded even without evaluation.
		return true
	}
	return !r.options.NoComptime && !core.EffectsOf(n).Has(core.World|core.Writes|core.Allocates)
}

// evaluateRegion gives the constant that a block's list evaluates to, or nil.
func (r *rewriter) evaluateRegion(block *core.Node, list []*core.Node) *core.Node {
	block.Arms[0] = list
	size := uint64(0)
	core.Walk([]*core.Node{block}, func(*core.Node) { size++ })
	result := outcome{setback: &Setback{}}
	if size < r.budget() {
		var b core.Builder
		b.List = b.CloneList([]*core.Node{block}, map[*core.Node]*core.Node{})
		b.Leave(nil, b.List[0])
		body := core.NewBody(nil, b.List)
		result = r.measure(block.Type, func(limits meter.Limits) ([]value.Cell, error) { return r.machine().Run(body, block.Type, limits) })
	}
	if result.setback != nil {
		// Compiling is work too, and nested calls compile the same code again.
		const stepsPerNode = 20
		r.evaluator.wasted += stepsPerNode * size
	}
	block.Arms[0] = nil
	r.record(block, result)
	return result.constant(block)
}

func (r *rewriter) budget() uint64 {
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

// measure makes one attempt within the budget.
func (r *rewriter) measure(t *types.Type, run func(meter.Limits) ([]value.Cell, error)) outcome {
	limits, e := r.options.Limits, &r.evaluator
	limits.Steps = r.budget()
	cells, err := run(limits)
	steps := min(r.machine().Steps(), limits.Steps)
	e.spent += steps
	if err == nil && value.IsStatic(t, cells) && textSize(t, cells) <= longestText {
		return outcome{cells: cells}
	}
	e.wasted += steps
	setback := &Setback{Budget: limits.Steps, NewMemory: err == nil && !value.IsStatic(t, cells)}
	errors.As(err, &setback.Failure)
	return outcome{setback: setback}
}

func textSize(t *types.Type, cells []value.Cell) int {
	size := 0
	value.Scalars(t, cells, []types.Kind{types.KindString}, func(_ *types.Type, c *value.Cell) { size += len(c.Text()) })
	return size
}

func (o outcome) constant(n *core.Node) *core.Node {
	if o.setback != nil {
		return nil
	}
	if n.Type == types.Void {
		return core.Nothing
	}
	known := core.NewConst(n.Type, o.cells...)
	if known.Name, known.Temporary = n.Name, n.Temporary; n.Op != core.Convert && n.Op != core.Make {
		known.At = n.At
	}
	return known
}
