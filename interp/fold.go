package interp

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"doir/internal/back/emit"
	"doir/internal/base/diag"
	"doir/internal/base/report"
	"doir/internal/fold"
	"doir/internal/front/layout"
	"doir/internal/front/parser"
	"doir/internal/load"
)

// FoldOptions say what folded text holds besides the code.
type FoldOptions struct {
	// Explain adds comments on what was folded, and on why each other call stayed.
	Explain bool
	// NoLocations leaves out the source locations, which make a fault name its original place.
	NoLocations bool
}

// mostFoldRounds bounds the search for text that folds to itself. Nearly always the second round finds it.
const mostFoldRounds = 32

// Fold gives the program as DOIR with its compile-time work done.
// The error, as from CheckIntrinsics, lists the calls that cannot run.
func (p *Program) Fold(ctx context.Context, options FoldOptions) ([]byte, error) {
	if p.options.Trace {
		return nil, errors.New("a program that is loaded for tracing cannot be folded")
	}
	whole, err := p.foldAll(ctx)
	if err != nil {
		return nil, err
	}
	style := emit.Options{Locations: !options.NoLocations, Explain: options.Explain}
	text, err := p.print(whole, style)
	if err != nil {
		return nil, err
	}
	if options.Explain {
		if _, err := Format("folded.doir", text); err != nil {
			return nil, p.unreadable(err)
		}
		return text, nil
	}
	return p.settle(text, func(text []byte) ([]byte, error) { return p.foldAgain(ctx, text, style) })
}

// settle repeats a round of folding until the text stays the same.
func (p *Program) settle(text []byte, round func([]byte) ([]byte, error)) ([]byte, error) {
	for range mostFoldRounds {
		next, err := round(text)
		if err != nil {
			return nil, err
		}
		if bytes.Equal(next, text) {
			return text, nil
		}
		text = next
	}
	return nil, report.New(diag.Resolve(p.core.Files, diag.Diagnostic{
		Message: fmt.Sprintf("cannot fold %s: the text still changes after %d rounds of folding", p.name, mostFoldRounds),
		Help:    p.options.advice().Unsettled,
	}))
}

// foldAgain reads folded text back, which proves that it is valid, and shows what the new form lets fold further.
func (p *Program) foldAgain(ctx context.Context, text []byte, style emit.Options) ([]byte, error) {
	folded, err := loadDOIR(ctx, p.name, text, p.options.forReadingBack())
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, p.unreadable(err)
	}
	whole := fold.All(folded.core, p.options.forFolding(ctx, fold.ForText))
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return folded.print(whole, style)
}

func (p *Program) print(whole *fold.Whole, style emit.Options) ([]byte, error) {
	p.names.Lock()
	defer p.names.Unlock()
	file, refusal := emit.File(whole, style)
	if refusal != nil {
		return nil, report.New(diag.Resolve(p.core.Files, *refusal))
	}
	return parser.Format(file, nil), nil
}

// forReadingBack lifts small limits, which are meant for the program and not for the `comptime` blocks that Fold writes.
func (o settings) forReadingBack() settings {
	o.Strict = true
	o.ComptimeSteps = max(o.ComptimeSteps, DefaultComptimeSteps)
	o.MaxDepth = max(o.MaxDepth, DefaultMaxDepth)
	o.MaxMemory = max(o.MaxMemory, DefaultMaxMemory)
	return o
}

// unreadable explains why folded text was refused. Any cause but its depth is a bug.
func (p *Program) unreadable(refusal error) error {
	if first, ok := errors.AsType[*Diagnostic](refusal); !ok || first.Message != parser.TooDeep {
		panic(fmt.Sprintf("folded text does not check: %v", refusal))
	}
	return report.New(diag.Resolve(p.core.Files, diag.Diagnostic{
		Message: "cannot fold " + p.name + ": with its calls expanded, it is nested too deeply to be read as DOIR",
		Help:    "the program can still be run; to fold it, nest fewer calls that take blocks or are `inline`",
	}))
}

// CheckIntrinsics reports each call that folding leaves of an `intrinsic` that has no implementation.
// Run needs no such check: it faults if it reaches one.
func (p *Program) CheckIntrinsics(ctx context.Context) error {
	if !fold.NeedsIntrinsics(p.core) {
		return nil
	}
	_, err := p.foldAll(ctx)
	return err
}

func (p *Program) foldAll(ctx context.Context) (*fold.Whole, error) {
	whole, reports, err := load.FoldAll(ctx, p.core, p.options.forFolding(ctx, fold.ForText))
	if err != nil {
		return nil, err
	}
	return whole, report.AsError(reports)
}

// Format lays DOIR text out in the standard way. The error lists its syntax errors, as Load's does.
func Format(name string, text []byte) ([]byte, error) { return layout.Format(name, text) }
