package fold

import (
	"encoding/binary"
	"errors"
	"slices"

	"doir/internal/core"
	"doir/internal/source"
	"doir/internal/types"
	"doir/internal/value"
	"doir/internal/walk"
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

func (f *Folder) evaluatesCalls() bool {
	return !f.options.NoComptime && f.options.Purpose != ForComptime
}

func (f *Folder) machine() *walk.Machine {
	e := &f.evaluator
	if e.machine == nil {
		limits := f.options.Limits
		// The machine outlives the run that first needs it.
		limits.Context = nil
		e.machine = walk.New(New(f.program, Options{Purpose: ForComptime, Limits: limits}), nil)
		e.machine.Files = f.program.Files
		e.outcomes, e.setbacks = map[string]outcome{}, map[*core.Node]*Setback{}
	}
	return e.machine
}

// attempt gives the constant that a node evaluates to, or nil.
func (f *Folder) attempt(n *core.Node) *core.Node {
	if slices.ContainsFunc(n.Args, func(arg *core.Node) bool { return !arg.IsConst() }) || !f.mayAttempt(n) {
		return nil
	}
	machine, e := f.machine(), &f.evaluator
	var key []byte
	if n.Op == core.Call {
		key = binary.AppendUvarint(key, uint64(n.Func.Index))
		for _, arg := range n.Args {
			key = e.identities.Append(key, arg.Type, arg.Cells)
		}
	}
	result, remembered := e.outcomes[string(key)]
	if !remembered {
		result = f.measure(n.Type, func(limits value.Limits) ([]value.Cell, error) { return machine.Apply(n, limits) })
		if key != nil {
			e.outcomes[string(key)] = result
		}
	}
	f.record(n, result)
	return result.constant(n)
}

// record keeps what `--explain` needs.
func (f *Folder) record(n *core.Node, result outcome) {
	switch e := &f.evaluator; {
	case f.options.Purpose != ForText:
	case result.setback != nil && (!n.IsRegion() || f.observer != nil):
		e.setbacks[n] = result.setback
	case result.setback == nil && (n.Op == core.Call || n.IsRegion()):
		e.evaluated = append(e.evaluated, n.At)
	}
}

func (f *Folder) mayAttempt(n *core.Node) bool {
	switch {
	case n.Deferred() || n.Type == types.Never || n.Op == core.CallValue:
		return false
	case n.Op == core.Call:
		return f.evaluatesCalls()
	case n.Op == core.Convert || n.Op == core.Make && n.Type.Kind() == types.KindStruct:
		// These only spell a constant, so they are folded even without evaluation.
		return true
	}
	return !f.options.NoComptime && !core.EffectsOf(n).Has(core.World|core.Writes|core.Allocates)
}

// evaluateRegion gives the constant that a block's list evaluates to, or nil.
func (f *Folder) evaluateRegion(block *core.Node, list []*core.Node) *core.Node {
	// Making a body renumbers the nodes, whose serial numbers are still needed if the attempt fails.
	var serials []int32
	block.Body = list
	core.Walk([]*core.Node{block}, func(n *core.Node) { serials = append(serials, n.ID) })
	result := outcome{setback: &Setback{}}
	if uint64(len(serials)) < f.budget() {
		body := core.NewBody(nil, []*core.Node{block, {Op: core.Return, Type: types.Never, Args: []*core.Node{block}}})
		result = f.measure(block.Type, func(limits value.Limits) ([]value.Cell, error) { return f.machine().Run(body, block.Type, limits) })
	}
	if result.setback != nil {
		// Compiling is work too, and nested calls compile the same code again.
		const stepsPerNode = 20
		f.evaluator.wasted += stepsPerNode * uint64(len(serials))
	}
	core.Walk([]*core.Node{block}, func(n *core.Node) { n.ID, serials = serials[0], serials[1:] })
	block.Body = nil
	f.record(block, result)
	return result.constant(block)
}

func (f *Folder) budget() uint64 {
	e, steps := &f.evaluator, uint64(attemptSteps)
	cuts := e.wasted / wasteSteps
	if f.options.Purpose != ForText {
		cuts += e.spent / runningSteps
	}
	for range min(cuts, 2) {
		steps /= 1000
	}
	return steps
}

// measure makes one attempt within the budget.
func (f *Folder) measure(t *types.Type, run func(value.Limits) ([]value.Cell, error)) outcome {
	limits, e := f.options.Limits, &f.evaluator
	limits.Steps = f.budget()
	cells, err := run(limits)
	steps := min(f.machine().Steps(), limits.Steps)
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
