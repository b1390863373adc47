// Package check resolves the names and types of a parsed program, and builds its tree.
//
// Types flow both ways: an expression is checked with the type that its place wants, which literals
// take as a hint, and is then converted to that type. A mistake is reported at its cause, and gives
// a value of the Invalid type, which suits every place.
package check

import (
	"cmp"
	"slices"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

type checker struct {
	program *tree.Program
	types   *tree.Types
	syntax  *syntax.File

	globals  map[string]tree.Symbol
	builtins map[string]tree.Builtin
	// members holds the fields and methods of structs, and the variants of enums.
	members map[named]tree.Symbol
	// damaged marks declarations of which a syntax error may have hidden a part.
	damaged   map[tree.Symbol]bool
	overloads [tree.Builtins][]overload
	// strays is the structs whose interface is in doubt.
	strays map[*tree.Type]bool
	// lifted is the functions made from literals and built-ins.
	lifted []*tree.Func
	// wrappers holds the one function for each built-in at each type, so that it equals itself.
	wrappers map[wrapped]*tree.Func
	// spreads and fieldCounts keep what takes time for each member of a sum.
	spreads     map[string]*tree.Type
	fieldCounts map[named]map[*tree.Type]int

	fn *function
	scopes
	flow
	exceptions
	attempts
	reports
}

// named is a name within a type.
type named struct {
	owner *tree.Type
	name  string
}

// function is the state of the function being checked.
type function struct {
	*tree.Func
	// outerName is the name of the declared function that this is, or is inside.
	outerName string
	// resultAt is where its result's type is written.
	resultAt source.Span
	loop     *loop
	// lostVariable says that a syntax error took the name of a parameter or a variable.
	lostVariable bool
}

// maxPasses bounds the passes that settle what a program throws. The last assumes every struct.
const maxPasses = 4

// File checks a parsed file.
//
// The type of a `catch` without one depends on every `throw`, even those that come later.
// So a program that has one is checked again when a pass finds more types than it assumed.
func File(file *source.File, parsed *syntax.File, log *diag.Log) *tree.Program {
	var assumed []*tree.Type
	for pass := 1; ; pass++ {
		c := newChecker(file, parsed)
		bodies := c.declare()
		c.assumeThrown(assumed, pass == maxPasses)
		for _, body := range bodies {
			c.functionBody(body.fn, body.syntax, body.fn.Name)
		}
		if assumed = c.thrownSoFar(); !c.assumedTooFew() || pass == maxPasses {
			if c.assumedTooFew() {
				c.reportUnsettled()
			}
			c.finish()
			for _, d := range c.diagnostics {
				log.Add(d)
			}
			return c.program
		}
	}
}

func newChecker(file *source.File, parsed *syntax.File) *checker {
	types := new(tree.Types)
	return &checker{
		program: &tree.Program{File: file, Types: types}, types: types, syntax: parsed,
		globals: map[string]tree.Symbol{}, builtins: builtinsByName(), members: map[named]tree.Symbol{}, damaged: map[tree.Symbol]bool{},
		wrappers:   map[wrapped]*tree.Func{},
		strays:     map[*tree.Type]bool{},
		scopes:     scopes{visible: map[string]*binding{}},
		flow:       flow{narrowed: map[*tree.Var]*tree.Type{}},
		exceptions: exceptions{caughtBy: map[*tree.Var]*tree.Catch{}},
		attempts:   attempts{opennessOf: map[syntax.Expr]openness{}, outcomes: map[attempted]outcome{}},
	}
}

func (c *checker) finish() {
	c.settleCatches()
	p := c.program
	p.Funcs = append(p.Funcs, c.lifted...)
	slices.SortStableFunc(p.Uses, func(a, b tree.Use) int { return cmp.Compare(a.At.Start, b.At.Start) })
	// An attempt may have met a name more than once. The last meeting is the one that counted.
	slices.Reverse(p.Uses)
	p.Uses = slices.CompactFunc(p.Uses, func(a, b tree.Use) bool { return a.At == b.At })
	slices.Reverse(p.Uses)
}

// use records a mention of a name.
func (c *checker) use(at source.Span, symbol tree.Symbol, t *tree.Type) {
	c.program.Uses = append(c.program.Uses, tree.Use{At: at, Symbol: symbol, Type: t})
}

func typed(at source.Span, t *tree.Type) tree.Typed { return tree.Typed{At: at, T: t} }

func bad(at source.Span, parts ...tree.Expr) tree.Expr {
	return &tree.Bad{Typed: typed(at, tree.Invalid), Parts: parts}
}

func isBad(x tree.Expr) bool { return x.Type() == tree.Invalid }

func declOf(name syntax.Ident) tree.Decl { return tree.Decl{Name: name.Text, NameAt: name.At} }
