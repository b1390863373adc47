// Package interp is the way in to doir for Go programs: it checks a program, folds it, and runs it.
package interp

import (
	"cmp"
	"context"

	"github.com/hashicorp/go-multierror"

	"doir/internal/check"
	"doir/internal/core"
	"doir/internal/diag"
	"doir/internal/fold"
	"doir/internal/source"
	"doir/internal/syntax"
	"doir/internal/value"
	"doir/intrinsics"
	"doir/parser"
)

// The limits that hold where Options has a zero.
const (
	DefaultComptimeSteps = 250_000_000
	DefaultMaxDepth      = 1_000_000
	DefaultMaxMemory     = 4 << 30
)

// Options say how a program is checked and run. The zero value is ready to use.
type Options struct {
	// Strict refuses a constant without a type.
	Strict bool
	// NoComptime skips opportunistic evaluation.
	NoComptime bool
	// Unfolded makes Run take the code as it was checked. That is slower, and is what tests hold the folder to.
	Unfolded bool
	// ComptimeSteps limits each required evaluation.
	ComptimeSteps uint64
	// MaxSteps limits a run. Zero is no limit.
	MaxSteps uint64
	// MaxDepth limits the calls in progress, and MaxMemory the bytes in use, at compile time too.
	MaxDepth  int
	MaxMemory uint64
}

func (o Options) limits(ctx context.Context, steps uint64) value.Limits {
	return value.Limits{Context: ctx, Steps: steps, Depth: cmp.Or(o.MaxDepth, DefaultMaxDepth), Memory: cmp.Or(o.MaxMemory, DefaultMaxMemory)}
}

func (o Options) forChecking(ctx context.Context) check.Options {
	limits := o.limits(ctx, cmp.Or(o.ComptimeSteps, DefaultComptimeSteps))
	var folder *fold.Folder
	prepare := func(program *core.Program, f *core.Func) *core.Body {
		if folder == nil {
			folder = fold.New(program, fold.Options{Purpose: fold.ForComptime, Limits: limits})
		}
		body, _ := folder.Body(f)
		return body
	}
	return check.Options{Strict: o.Strict, Limits: limits, Prepare: prepare}
}

func (o Options) forFolding(ctx context.Context) fold.Options {
	return fold.Options{NoComptime: o.NoComptime, Limits: o.limits(ctx, 0)}
}

// Diagnostic is an error, a warning or a fault, with its place. It is an error value.
type Diagnostic = diag.Report

// Program is a checked program.
type Program struct {
	options  Options
	name     string
	core     *core.Program
	folder   *fold.Folder
	warnings []Diagnostic

	lacksEntryPoint bool
}

// Load checks a program. The name is the one that diagnostics show; one that ends in `.ty` means the typed language.
// If the program has errors, the error is a *multierror.Error of every Diagnostic, in source order.
func Load(ctx context.Context, name string, text []byte, options Options) (*Program, error) {
	if isTyped(name) {
		return loadTyped(ctx, name, text, options)
	}
	return loadDOIR(ctx, name, text, options)
}

func loadDOIR(ctx context.Context, name string, text []byte, options Options) (*Program, error) {
	files, symbols, log := &source.Set{}, syntax.NewSymbols(), &diag.Log{}
	prelude := parsePrelude(files, symbols, log)
	tree, _ := parser.Parse(files, name, text, symbols, log)
	return checkTree(ctx, name, check.Input{Files: files, File: tree, Prelude: prelude, Size: len(text)}, options, log)
}

func parsePrelude(files *source.Set, symbols *syntax.Symbols, log *diag.Log) *syntax.File {
	prelude, file := parser.Parse(files, "prelude", []byte(intrinsics.Prelude), symbols, log)
	file.Builtin = true
	return prelude
}

func checkTree(ctx context.Context, name string, input check.Input, options Options, log *diag.Log) (*Program, error) {
	checked := check.Check(input, options.forChecking(ctx), log)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	reports := log.Resolve(input.Files)
	if log.Errors() > 0 {
		return nil, asError(reports)
	}
	return &Program{options: options, name: name, core: checked, folder: fold.New(checked, options.forFolding(context.Background())), warnings: reports}, nil
}

// Warnings gives the program's warnings, in source order.
func (p *Program) Warnings() []Diagnostic { return p.warnings }

func asError(diagnostics []Diagnostic) error {
	var all *multierror.Error
	for _, d := range diagnostics {
		all = multierror.Append(all, d)
	}
	return all.ErrorOrNil()
}
