// Package fold is a partial evaluator from core to core. It never changes what a program does.
//
// Each body goes through the list of passes for its purpose (passes.go). The first, evaluate, copies the body
// forwards with one model of what is known about registers and memory. Package known has that model, its join
// and its rule for escapes. For each operation, evaluate tries the cheapest knowledge first (rewrite.go):
//
//	simplify   identities, and what the branches so far have shown     simplify.go, algebra.go
//	attempt    running it on the walker, if its inputs are known       attempt.go, snapshot.go, remake.go
//	follow     an access to memory that the model holds                memory.go, collections.go
//	spell out  a built-in that moves a few of its elements             spell.go
//	earlier    the same work, already done                             opaque.go
//	call       the callee's body in its place                          inline.go, specialisations.go
//
// What is left stays, and the model forgets what that may change. A region joins the states of its ways out
// (region.go). A loop is written as if it changed nothing, and again with less where it did (loop.go).
// In specialised code, a short one is unrolled instead (unroll.go).
//
// Evaluate keeps every store and allocation, so forgetting is always safe. The later passes remove those that nothing needs.
//
// All and Observe see the whole program, and so also carry knowledge across calls (across.go).
package fold

import (
	"context"
	"sync"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/core/flow"
	"doir/internal/rt/meter"
)

// Options say how to fold.
type Options struct {
	Purpose Purpose
	// NoComptime skips opportunistic evaluation.
	NoComptime bool
	// Explains keeps what Whole.Causes needs.
	Explains bool
	// Limits bound each attempt's depth and memory. Its steps have a budget of their own.
	Limits meter.Limits
	// Journal, if set, is told what All does with each node.
	Journal *Journal
}

// Folder folds a program's functions, each when it is first asked for. Concurrent runs share one through Within.
type Folder struct {
	program *core.Program
	options Options
	passes  schedule

	lock      sync.Mutex
	top       *core.Body
	bodies    map[*core.Func]*core.Body
	facts     map[*core.Body]*facts
	summaries flow.Summaries
	evaluator evaluator
	joining   joining
	variants  variants
	// results has the constant that a function always returns. Only folding a whole program finds any.
	results map[*core.Func]*core.Node
	// expandsFolded is set while knowledge crosses calls (across.go).
	expandsFolded bool
	// inlined counts the nodes that expansion has copied.
	inlined  int
	observer Observer
	// lossesAt and unexpanded are kept only for Options.Explains.
	lossesAt   map[*core.Node][]loss
	unexpanded map[source.Span]bool
}

// New makes a folder for a checked program.
func New(program *core.Program, options Options) *Folder {
	return &Folder{
		program: program, options: options, passes: scheduleFor(options.Purpose),
		bodies: map[*core.Func]*core.Body{}, facts: map[*core.Body]*facts{}, summaries: flow.Summaries{},
		results: map[*core.Func]*core.Node{}, joining: joining{bodies: map[*core.Func]*core.Body{}},
		variants: variants{of: map[*core.Func]map[string]*core.Func{}},
		lossesAt: map[*core.Node][]loss{}, unexpanded: map[source.Span]bool{},
	}
}

// Func gives the function with an index.
func (f *Folder) Func(index int) *core.Func { return f.program.Func(index) }

// Body gives a function's folded code. The error is always nil.
func (f *Folder) Body(function *core.Func) (*core.Body, error) {
	return f.body(function), nil
}

func (f *Folder) body(function *core.Func) *core.Body {
	body := f.bodies[function]
	if body == nil && function.Body != nil {
		body = f.fold(function, f.sourceOf(function), nil)
		f.bodies[function] = body
	}
	return body
}

// codeOf gives the body that expanding a call of a function copies.
func (f *Folder) codeOf(function *core.Func) *core.Body {
	if folded := f.bodies[function]; folded != nil && f.expandsFolded {
		return folded
	}
	return f.sourceOf(function)
}

func (f *Folder) isCancelled() bool {
	ctx := f.options.Limits.Context
	return ctx != nil && ctx.Err() != nil
}

// Run is a Folder as one run uses it, whose attempts stop when that run's context ends.
type Run struct {
	*Folder
	Context context.Context
}

// Within gives the folder for one run.
func (f *Folder) Within(ctx context.Context) *Run { return &Run{f, ctx} }

type skipKey struct{}

// Skipping gives a context whose runs take the code as it was checked. Tests hold the folder to such a run.
func Skipping(ctx context.Context) context.Context { return context.WithValue(ctx, skipKey{}, true) }

func (r *Run) skips() bool { return r.Context.Value(skipKey{}) != nil }

func (r *Run) enter() (leave func()) {
	r.lock.Lock()
	r.options.Limits.Context = r.Context
	return func() {
		r.options.Limits.Context = nil
		r.lock.Unlock()
	}
}

// Body gives a function's folded code. The error is always nil.
func (r *Run) Body(function *core.Func) (*core.Body, error) {
	if r.skips() {
		return function.Body, nil
	}
	defer r.enter()()
	return r.body(function), nil
}

// Top gives the folded top level.
func (r *Run) Top() *core.Body {
	if r.skips() {
		return r.program.Top
	}
	defer r.enter()()
	f := r.Folder
	if f.top == nil {
		f.top = f.fold(nil, f.program.Top, nil)
	}
	return f.top
}

// fold rewrites a body. The nodes in kept stay, and are replaced there by what they become.
func (f *Folder) fold(function *core.Func, body *core.Body, kept []*core.Node) *core.Body {
	return (&unit{Folder: f, function: function, body: body, kept: kept}).follow(f.passes)
}
