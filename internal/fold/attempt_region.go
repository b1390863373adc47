package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

const (
	// stepsPerNode is the work of compiling a region for an attempt.
	stepsPerNode = 20
	// mostSearched bounds how often, on average, a node is searched for the inputs of the regions around it.
	mostSearched = 16
)

// attemptBlock runs an open block that needs nothing from outside, but has work left that the model could not follow.
func (r *rewriter) attemptBlock(o *opening, start checkpoint) *core.Node {
	list := r.out[o.start:]
	isClosed := min(r.outermost.input, r.outermost.exit) >= o.node.ID
	if !isClosed || r.ended && len(o.ways) == 0 || r.failedRuns != start.failedRuns || r.deferred || !r.evaluatesCalls() || weigh(list) == 0 {
		return nil
	}
	o.node.Arms[0] = list
	run := r.runRegion(o.node, nil, &snapshot{})
	o.node.Arms[0] = nil
	if run == nil {
		return nil
	}
	return r.replaceRegion(o.node, run, start)
}

func (r *rewriter) attemptRegionIf(allowed bool, o *opening, start checkpoint) *core.Node {
	if !allowed {
		return nil
	}
	return r.attemptRegion(o, start)
}

// attemptRegion runs the region that has just been closed, if all that it uses was known at its start.
// It gives the region's result, or nil if it has learned nothing.
func (r *rewriter) attemptRegion(o *opening, start checkpoint) *core.Node {
	n, after := o.node, r.State
	if o.before.deferred || n.Deferred() || r.deferred || !r.evaluatesCalls() || r.searched > mostSearched*r.build.Count() {
		return nil
	}
	r.State = start.state
	if inputs, memory := r.knownInputs(n); memory != nil {
		if run := r.runRegion(n, inputs, memory); run != nil {
			if result := r.replaceRegion(n, run, start); result != nil {
				return result
			}
			if result := r.learnFromRegion(n, run, start); result != nil {
				return result
			}
		}
	}
	r.State = after
	return nil
}

// knownInputs gives the outer registers that a region uses, and their memory, or nil if that is not all known.
func (r *rewriter) knownInputs(region *core.Node) ([]*core.Node, *snapshot) {
	var inputs []*core.Node
	memory, listed := r.newSnapshot(), map[*core.Node]bool{}
	lacking := core.Any([]*core.Node{region}, func(n *core.Node) bool {
		r.searched++
		return slices.ContainsFunc(n.Args, func(arg *core.Node) bool {
			if arg.IsConst() || arg.ID > region.ID || listed[arg] {
				return false
			}
			listed[arg], inputs = true, append(inputs, arg)
			return !memory.include(arg)
		})
	})
	if lacking {
		return nil, nil
	}
	return inputs, memory
}

// regionRun is how a region ended: by leaving a target, which is nil for the function, with a value.
type regionRun struct {
	outcome
	memory *snapshot
	target *core.Node
	result *types.Type
}

func (r *rewriter) runRegion(region *core.Node, inputs []*core.Node, memory *snapshot) *regionRun {
	size := uint64(0)
	core.Walk([]*core.Node{region}, func(*core.Node) { size++ })
	if size >= r.budget() {
		return nil
	}
	var program *regionProgram
	result := r.measureOn(memory, func(limits meter.Limits) ([]value.Cell, error) {
		program = newRegionProgram(region, inputs, memory)
		return r.machine().Run(program.body, program.result, limits)
	})
	if result.setback != nil {
		// Nested regions compile the same code again.
		r.evaluator.wasted += stepsPerNode * size
		r.noteSetback(region, result.setback)
		return nil
	}
	run := &regionRun{outcome: result, memory: memory}
	run.target, run.result, run.cells = program.decode(result.cells)
	return run
}

// replaceRegion takes back a region, and writes what it did, if that takes little code.
func (r *rewriter) replaceRegion(region *core.Node, run *regionRun, start checkpoint) *core.Node {
	plan := r.planFor(region, run.memory, run.result, run.outcome, start)
	if plan == nil {
		r.evaluator.wasted += run.steps
		r.noteSetback(region, &Setback{NewMemory: !value.IsStatic(run.result, run.cells)})
		return nil
	}
	r.rollBack(start)
	r.noteEvaluated(region)
	r.options.Journal.ran(region, run.steps)
	if run.target == region {
		return r.carryOut(plan, region)
	}
	r.leaveWith(region, run.target, r.carryOut(plan, nil))
	return core.Nothing
}

// learnFromRegion keeps a region that has run, and takes what it left in memory to be known on every way out of it.
// Only one of those is ever taken.
func (r *rewriter) learnFromRegion(region *core.Node, run *regionRun, start checkpoint) *core.Node {
	if !isWritable(run.result, run.cells) || !r.learnChanges(run.memory) {
		return nil
	}
	result := core.NewConst(run.result, run.cells...)
	for _, o := range r.opened {
		for i := len(o.ways) - 1; i >= 0 && o.ways[i].serial >= start.ways; i-- {
			if o.ways[i].state = r.State; o.ways[i].exit != nil && o.node == run.target {
				o.ways[i].exit.Args[0] = result
			}
		}
	}
	if run.target == region {
		return constantFor(region, run.cells)
	}
	return region
}

// regionProgram is a region as a body of its own. Its result is a struct: the number of the way
// that the region left by, and a member for the value of each way.
type regionProgram struct {
	body    *core.Body
	result  *types.Type
	targets []*core.Node
	given   []*types.Type
}

func newRegionProgram(region *core.Node, inputs []*core.Node, memory *snapshot) *regionProgram {
	p, boundary := &regionProgram{}, flow.BoundaryOf(region)
	if region.Type != types.Never {
		p.targets, p.given = []*core.Node{region}, []*types.Type{region.Type}
	}
	for _, exit := range boundary.Exits {
		if !slices.Contains(p.targets, targetOf(exit)) {
			p.targets, p.given = append(p.targets, targetOf(exit)), append(p.given, exit.Args[0].Type)
		}
	}
	p.result = resultStruct(p.given)

	b, copies := core.BuilderAt(region), map[*core.Node]*core.Node{}
	variables := passInputs(b, region, inputs, memory, copies)
	out := b.Variable(p.result, 0)
	whole := b.Emit(core.Block, types.Void)
	give := func(way int, x *core.Node) {
		b.Store(b.Member(out, 0), intConst(way))
		b.Store(b.Member(out, 1+way), x)
		b.Leave(whole, core.Nothing)
	}
	whole.Arms[0] = b.Arm(func() {
		cloned := b.CloneList([]*core.Node{region}, copies)
		for _, alloc := range boundary.OuterAllocs {
			copies[alloc].Target = nil
		}
		ways := map[*core.Node]int{}
		for _, exit := range boundary.Exits {
			ways[copies[exit]] = 1 + slices.Index(p.targets, targetOf(exit))
		}
		b.List = core.Rewrite(cloned, func(n *core.Node) []*core.Node {
			if ways[n] == 0 {
				return nil
			}
			return b.Arm(func() { give(ways[n]-1, n.Args[0]) })
		})
		if region.Type != types.Never {
			give(0, copies[region])
		}
	})
	for _, variable := range variables {
		b.Store(memory.constant(variable), b.Load(copies[variable]))
	}
	b.Leave(nil, b.Load(out))
	p.body = core.NewBody(nil, b.List)
	return p
}

func targetOf(exit *core.Node) *core.Node {
	if exit.Op == core.Return {
		return nil
	}
	return exit.Target
}

func resultStruct(given []*types.Type) *types.Type {
	return types.Struct("result", func() []types.Field {
		fields := []types.Field{{Type: types.I64}}
		for _, t := range given {
			if t == types.Bool {
				t = types.I1
			}
			fields = append(fields, types.Field{Type: t})
		}
		return fields
	})
}

// passInputs says in copies what stands for each input. It gives the variables that the program has its own of, for speed.
func passInputs(b *core.Builder, region *core.Node, inputs []*core.Node, memory *snapshot, copies map[*core.Node]*core.Node) (variables []*core.Node) {
	escapes := flow.EscapesIn([]*core.Node{region})
	for _, input := range inputs {
		copies[input] = memory.constant(input)
		if input.Op == core.StackAlloc && len(input.Args) == 1 && escapes[input] == flow.Variable && memory.hasOneName(input) {
			own := b.Variable(input.Type.Elem(), 0)
			b.Store(own, b.Load(copies[input]))
			copies[input], variables = own, append(variables, input)
		}
	}
	return variables
}

func (p *regionProgram) decode(cells []value.Cell) (target *core.Node, t *types.Type, given []value.Cell) {
	way := cells[0].Int()
	return p.targets[way], p.given[way], value.Member(p.result.Fields()[1+way], cells)
}
