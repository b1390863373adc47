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
	"doir/internal/front/syntax"
	"doir/internal/htmlreport"
	"doir/internal/load"
)

// FoldOptions say what folded text holds besides the code.
type FoldOptions struct {
	// Explain adds comments on what was folded, and on what kept the rest for run time.
	Explain bool
	// NoLocations leaves out the source locations, which make a fault name its original place.
	NoLocations bool
	// HTML gives a web page in place of the text, with the source beside it. That has reasons of its own, so Explain adds nothing.
	HTML bool
}

// mostFoldRounds bounds the search for text that folds to itself. Nearly always the second round finds it.
const mostFoldRounds = 32

// Fold gives the program as DOIR with its compile-time work done.
// The error, as from CheckIntrinsics, lists the calls that cannot run.
func (p *Program) Fold(ctx context.Context, options FoldOptions) ([]byte, error) {
	if p.options.traces() {
		return nil, errors.New("a program that is loaded for tracing cannot be folded")
	}
	r := &rounds{source: p, folding: p.options.forFolding(ctx, fold.ForText), style: emit.Options{Locations: !options.NoLocations}}
	if options.HTML {
		return r.toPage(ctx)
	}
	if options.Explain {
		r.folding.Explains, r.style.Explain = true, emit.NewTrail(p.core, p.name)
	}
	whole, err := p.foldAll(ctx, r.folding)
	if err != nil {
		return nil, err
	}
	text, err := r.print(p, whole)
	if err != nil {
		return nil, err
	}
	var failure error
	text, err = p.settle(text, func(text []byte) ([]byte, error) {
		text, failure = r.again(ctx, text)
		return text, failure
	})
	if options.Explain && failure == nil {
		// Even text that never settles is worth explaining.
		return parser.Format(r.explained, nil), nil
	}
	return text, err
}

// rounds is what the rounds of one Fold share.
type rounds struct {
	source  *Program
	folding fold.Options
	style   emit.Options
	// explained is the latest tree, with its remarks, if those are asked for.
	explained *syntax.File
	// page is set if the rounds are for one.
	page *htmlreport.Report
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

// again reads folded text back, which proves that it is valid, and shows what the new form lets fold further.
func (r *rounds) again(ctx context.Context, text []byte) ([]byte, error) {
	folded, err := loadDOIR(ctx, r.source.name, text, r.source.options.forReadingBack())
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, r.source.unreadable(err)
	}
	whole := fold.All(folded.core, r.folding)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return r.print(folded, whole)
}

// print gives a round's text without remarks, so that explaining cannot change where the rounds end.
func (r *rounds) print(p *Program, whole *fold.Whole) ([]byte, error) {
	p.names.Lock()
	defer p.names.Unlock()
	if r.page != nil {
		r.style.Origins = emit.NewOrigins()
	}
	file, refusal := emit.File(whole, r.style)
	if refusal != nil {
		return nil, report.New(diag.Resolve(p.core.Files, *refusal))
	}
	if r.page != nil {
		return r.page.Print(whole, file, r.style.Origins), nil
	}
	if r.style.Explain == nil {
		return parser.Format(file, nil), nil
	}
	text, offsets := parser.FormatPlaced(&syntax.File{Symbols: file.Symbols, Bindings: file.Bindings})
	r.style.Explain.Printed(offsets)
	r.explained = file
	return text, nil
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
	_, err := p.foldAll(ctx, p.options.forFolding(ctx, fold.ForText))
	return err
}

func (p *Program) foldAll(ctx context.Context, options fold.Options) (*fold.Whole, error) {
	whole, reports, err := load.FoldAll(ctx, p.core, options)
	if err != nil {
		return nil, err
	}
	return whole, report.AsError(reports)
}

// Format lays DOIR text out in the standard way. The error lists its syntax errors, as Load's does.
func Format(name string, text []byte) ([]byte, error) { return layout.Format(name, text) }
