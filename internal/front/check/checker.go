package check

import (
	"io/fs"

	"doir/internal/base/diag"
	"doir/internal/base/reach"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/fault"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Options say how to check.
type Options struct {
	// Strict refuses a constant without a type.
	Strict bool
	// Trace makes calls, bindings and stores report themselves as they run. TraceOnly, if set, names the functions whose lines are wanted.
	Trace     bool
	TraceOnly []string
	// Host implements `intrinsic` definitions, by name.
	Host map[string]HostFunction
	// Files is what `import` and `compile.file` can read. It may be nil, or a reach.Files.
	Files fs.FS
	// Defines is what `compile.option` gives.
	Defines map[string]string
	// Limits bound each required evaluation.
	Limits meter.Limits
	// Prepare, if set, gives a body that does the same as a checked one, faster.
	Prepare func(program *core.Program, f *core.Func) *core.Body
	// Observer, if set, hears of each name. A report's notes may then point elsewhere.
	Observer Observer
	// Evaluated, if set, hears of each node that has been run, just before it becomes its result.
	Evaluated func(n *core.Node, steps uint64)
	Advice    Advice
}

// Advice tells a user how to change the options, in the words of whoever offers them.
type Advice struct {
	// Strict names Options.Strict.
	Strict string
	// Include names the way to let another folder be read.
	Include string
	// Limits says how to raise each limit.
	Limits map[fault.Kind]string
}

// Input is a parsed program, with the prelude that it may use.
type Input struct {
	// Name is the main file's.
	Name          string
	Files         *source.Set
	File, Prelude *syntax.File
	// Size is the length of the program's text, which says how far it may grow by expansion.
	Size int
}

// checker turns bindings into nodes. Each job beside that has a type of its own.
type checker struct {
	context
	lexicon
	options Options
	program *core.Program

	// Names.
	tops           fileTable
	predeclared    predeclared
	undefinedNames *undefinedFinder

	// What is made once, for the whole program.
	keys      keyTable
	instances instanceTable
	// specialisations is those of the instances that have `comptime` parameters.
	specialisations specialisationTable
	structs         structTable
	wrappers        map[*core.Builtin]*core.Node
	literals        map[string]*value.Object
	globals         map[globalKey]*core.Node

	inputs     inputs
	evaluator  evaluator
	growth     *growth
	reporter   reporter
	inProgress definitionStack
	observed   *observation
	tracer     *tracer

	build core.Builder
	// arguments is a stack of the arguments of the calls in progress.
	arguments []argument
	// spareCalls and spareEntries are done with, and are used again: fresh memory is most of what checking costs.
	spareCalls   []*callSite
	spareEntries []entry
}

// context is where the checker is. Checking something on demand saves it, and starts a new one.
type context struct {
	view view
	unit *unit
	out  *builder
	// dead counts the enclosing stretches of code that never run, and so are checked but not kept.
	dead int
	// conditions are the undecided branches that lead here.
	conditions *condition
	// catching is the innermost `try` around here.
	catching *core.Node
	// probing is set while `typeof` looks at a block.
	probing bool
}

// unit is one core function in the making.
type unit struct {
	// poison counts its errors, and its uses of what has one. With any, its code must not run.
	poison int
	// prunes counts the branches that were ruled out.
	prunes     int
	expansions map[*key]*expansion
	// recurs says that an expanded call repeats itself, or ends in a `return.call`.
	recurs bool
	// hasFunctions says that it defines functions, which refer to its scopes after it has ended, as structs do.
	hasFunctions bool
	structs      []*types.Type
	// aside marks a unit whose code is not kept.
	aside bool
	// scouting marks one that only looks for the base cases of a recursive `auto` function.
	scouting bool
	// forType marks one that works out a type for a type function.
	forType bool
	// chainStart is its instance's, if that is a specialisation.
	chainStart *core.Site
	// followsError is its instance's.
	followsError bool
}

// Check checks a program. Its result may be used only if the log has no errors.
func Check(input Input, options Options, log *diag.Log) *core.Program {
	c := newChecker(input, options, log)
	c.declareFault()
	c.checkProgram(input.Name, input.File)
	if c.tracer != nil && log.Errors() == 0 {
		c.tracer.checkTraceOnly(log)
	}
	if c.observed != nil {
		outlineProgram(c)
	}
	return c.program
}

func newChecker(input Input, options Options, log *diag.Log) *checker {
	c := &checker{
		lexicon:         newLexicon(input.Files, input.File.Symbols),
		options:         options,
		tracer:          newTracer(options, input.File),
		tops:            fileTable{byName: map[string]*topLevel{}, unit: &unit{}},
		inputs:          inputs{files: reach.Within(options.Files, input.Name), room: reach.MostBytes - input.Size, embedded: map[string]*core.Node{}},
		program:         &core.Program{Files: input.Files, Symbols: input.File.Symbols, Structs: map[*types.Type]*core.StructInfo{}},
		predeclared:     newPredeclared(input.Prelude),
		keys:            keyTable{links: map[keyLink]*key{}, contents: value.Identities{ByContents: true}},
		specialisations: specialisationTable{depths: map[*key]int{}},
		instances:       newInstanceTable(),
		structs:         newStructTable(),
		wrappers:        map[*core.Builtin]*core.Node{},
		literals:        map[string]*value.Object{},
		globals:         map[globalKey]*core.Node{},
		reporter:        reporter{log: log, blamed: map[*core.Site]bool{}},
	}
	c.evaluator = newEvaluator(c, lazyCode{c}, c.program, options.Limits)
	c.evaluator.heard = options.Evaluated
	c.undefinedNames = newUndefinedFinder(c)
	c.growth = newGrowth(input.Size, options.Limits, c, c.blameSpecialisations)
	c.observed = newObservation(options.Observer, c)
	return c
}

// within runs f in a new context, and comes back to the present one.
func (c *checker) within(inner context, f func()) {
	outer := c.context
	c.context = inner
	f()
	c.context = outer
}

// aside runs f where names mean what they do in a view, and nothing that it emits is kept.
// It reports whether all was well.
func (c *checker) aside(v view, f func()) bool {
	scratch := &unit{aside: true}
	c.within(context{view: v, unit: scratch, out: &builder{}}, f)
	return scratch.poison == 0
}

// finishPending checks the functions and structs that were put off, and those that they need in turn.
// The newest comes first, so that endless specialisation meets its depth limit before it spreads.
func (c *checker) finishPending() {
	for {
		switch {
		case len(c.structs.pending) > 0:
			c.finishStruct(pop(&c.structs.pending))
		case len(c.instances.pending) > 0:
			c.checkBody(pop(&c.instances.pending))
		default:
			return
		}
	}
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}
