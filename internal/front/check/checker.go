// Package check turns a syntax tree into the typed core, or reports why it cannot.
//
// The checker walks the tree once for each specialisation. An expression gives an operand: a core node,
// or something that exists only while checking, such as an untyped constant or a quoted block.
// A function that takes a block is expanded where it is called, so no block is left in the core.
// Nothing is evaluated until a type, a `comptime` call or a generic function's condition needs
// its value; then the nodes that it depends on run on the walker, and become constants in place.
package check

import (
	"doir/internal/back/walk"
	"doir/internal/base/diag"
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
	// Trace makes each expression report itself as it runs.
	Trace bool
	// Host implements `intrinsic` definitions, by name.
	Host map[string]HostFunction
	// Limits bound each required evaluation.
	Limits meter.Limits
	// Prepare, if set, gives a body that does the same as a checked one, faster.
	Prepare func(program *core.Program, f *core.Func) *core.Body
	// Observer, if set, hears of each name. A report's notes may then point elsewhere.
	Observer Observer
	Advice   Advice
}

// Advice tells a user how to change the options, in the words of whoever offers them.
type Advice struct {
	// Strict names Options.Strict.
	Strict string
	// Limits says how to raise each limit.
	Limits map[fault.Kind]string
}

// Input is a parsed program, with the prelude that it may use.
type Input struct {
	Files         *source.Set
	File, Prelude *syntax.File
	// Size is the length of the program's text, which says how far it may grow by expansion.
	Size int
}

type checker struct {
	context
	options  Options
	log      *diag.Log
	program  *core.Program
	symbols  *syntax.Symbols
	words    words
	observed *observation

	top         topLevel
	prelude     map[syntax.Symbol]*syntax.Binding
	predeclared []operand
	dotted      map[syntax.Symbol]dottedName

	keys           map[keyLink]*key
	identities     value.Identities
	instances      map[*key]*instance
	instanceOf     map[*core.Func]*instance
	unchecked      []*instance
	namesChecked   map[*syntax.Binding]bool
	wrappers       map[*core.Builtin]*core.Node
	structs        map[*types.Type]*structState
	completeUnions map[*types.Type]bool
	unionWeights   map[*types.Type]int
	unresolved     []*types.Type
	literals       map[string]*value.Object
	globals        map[globalKey]*core.Node

	evaluator evaluator
	growth    growth
	// resolving is the definitions in progress, outermost first, for showing a cycle.
	resolving []syntax.Name
	// lentTo is the functions that a call lends its source location.
	lentTo []*core.Func
	// blamed is the calls of prelude functions that already have an error.
	blamed map[*core.Site]bool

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
	recurs     bool
	// hasFunctions says that it defines functions, which refer to its scopes after it has ended, as structs do.
	hasFunctions bool
	structs      []*types.Type
	// aside marks a unit whose code is not kept.
	aside bool
	// scouting marks one that only looks for the base cases of a recursive `auto` function.
	scouting bool
	// forType marks one that works out a type for a type function.
	forType bool
}

// words are the names that the checker gives a meaning of its own.
type words struct {
	auto, block, identifier, meta, main syntax.Symbol
}

// Check checks a program. Its result may be used only if the log has no errors.
func Check(input Input, options Options, log *diag.Log) *core.Program {
	symbols := input.File.Symbols
	c := &checker{
		options:  options,
		log:      log,
		observed: newObservation(options.Observer),
		program:  &core.Program{Files: input.Files, Symbols: symbols, Structs: map[*types.Type]*core.StructInfo{}},
		symbols:  symbols,
		words: words{
			auto: symbols.Intern("auto"), block: symbols.Intern("block"), identifier: symbols.Intern("identifier"),
			meta: symbols.Intern("type"), main: symbols.Intern("main"),
		},
		prelude:        map[syntax.Symbol]*syntax.Binding{},
		dotted:         map[syntax.Symbol]dottedName{},
		keys:           map[keyLink]*key{},
		instances:      map[*key]*instance{},
		instanceOf:     map[*core.Func]*instance{},
		namesChecked:   map[*syntax.Binding]bool{},
		wrappers:       map[*core.Builtin]*core.Node{},
		structs:        map[*types.Type]*structState{},
		completeUnions: map[*types.Type]bool{},
		unionWeights:   map[*types.Type]int{},
		literals:       map[string]*value.Object{},
		globals:        map[globalKey]*core.Node{},
		blamed:         map[*core.Site]bool{},
		growth:         newGrowth(input.Size),
	}
	c.evaluator = evaluator{machine: walk.New(lazyCode{c}, nil), obstacles: map[attempt]*obstacle{}, tainted: map[*core.Node]bool{}}
	for _, binding := range input.Prelude.Bindings {
		c.prelude[binding.Name.Symbol] = binding
	}
	c.evaluator.machine.Files = input.Files
	c.declareFault()
	c.checkProgram(input.File)
	if c.observed != nil {
		c.survey()
	}
	return c.program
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
func (c *checker) finishPending() {
	for len(c.unchecked)+len(c.unresolved) > 0 {
		if n := len(c.unresolved); n > 0 {
			next := c.unresolved[n-1]
			c.unresolved = c.unresolved[:n-1]
			c.finishStruct(next)
			continue
		}
		// Newest first, so that endless specialisation meets its depth limit before it spreads.
		n := len(c.unchecked)
		next := c.unchecked[n-1]
		c.unchecked = c.unchecked[:n-1]
		c.checkBody(next)
	}
}

func (c *checker) text(symbol syntax.Symbol) string { return c.symbols.Text(symbol) }
