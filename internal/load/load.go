// Package load takes a file in either language from its text to the typed core.
package load

import (
	"context"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/builtin"
	"doir/internal/front/check"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
	"doir/internal/front/typed"
	"doir/internal/front/typed/lower"
	"doir/internal/front/typed/tree"
	"doir/internal/rt/meter"
)

// The limits that hold unless the user gives others.
const (
	DefaultComptimeSteps = 250_000_000
	DefaultMaxDepth      = 1_000_000
	DefaultMaxMemory     = 4 << 30
)

// loweredSize is about how many bytes of DOIR one byte of the typed language stands for.
const loweredSize = 16

// Result is a checked file.
type Result struct {
	Source *source.File
	// Files is set if the checker has run.
	Files *source.Set
	// Symbols is set for DOIR.
	Symbols *syntax.Symbols
	// Typed is set for the typed language, and Names then says what lowering made of its parts.
	Typed *tree.Program
	lower.Names
	// Lowered is the DOIR that it stands for. It is kept only for an observer.
	Lowered *syntax.File
	// Core is nil if there are errors.
	Core    *core.Program
	Imports []core.Import
	Reports []diag.Report
}

// File checks a file in the language that its name says. The only error is the context's.
func File(ctx context.Context, name string, text []byte, options check.Options) (*Result, error) {
	if !source.IsTyped(name) {
		return DOIR(ctx, name, text, options)
	}
	files, log := &source.Set{}, &diag.Log{}
	program := typed.Check(files, name, text, log)
	r := &Result{Source: program.File, Typed: program}
	if log.Errors() > 0 {
		r.Reports = log.Resolve(files)
		return r, nil
	}
	prelude := parsePrelude(files, syntax.NewSymbols(), log)
	prelude.Bindings = append(prelude.Bindings, lower.Runtime(files, prelude.Symbols, log)...)
	input := check.Input{Name: name, Files: files, Prelude: prelude, Size: loweredSize * len(text)}
	input.File, r.Names = lower.Program(program, prelude, options.Trace, log)
	if options.Observer != nil {
		r.Lowered = input.File
	}
	if input.File == nil {
		r.Reports = log.Resolve(files)
		return r, nil
	}
	return r.check(ctx, input, options, log)
}

// DOIR is File for text that is DOIR whatever its name.
func DOIR(ctx context.Context, name string, text []byte, options check.Options) (*Result, error) {
	files, symbols, log := &source.Set{}, syntax.NewSymbols(), &diag.Log{}
	r, input := &Result{Symbols: symbols}, check.Input{Name: name, Files: files, Prelude: parsePrelude(files, symbols, log), Size: len(text)}
	input.File, r.Source = parser.Parse(files, name, text, symbols, log)
	return r.check(ctx, input, options, log)
}

func parsePrelude(files *source.Set, symbols *syntax.Symbols, log *diag.Log) *syntax.File {
	prelude, file := parser.Parse(files, "prelude", []byte(builtin.Prelude), symbols, log)
	file.Builtin = true
	return prelude
}

func (r *Result) check(ctx context.Context, input check.Input, options check.Options, log *diag.Log) (*Result, error) {
	options.Limits.Context = ctx
	options.Prepare = foldingForComptime(options.Limits)
	checked := check.Check(input, options, log)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.Files, r.Imports = input.Files, checked.Imports
	if r.Reports = log.Resolve(input.Files); log.Errors() == 0 {
		r.Core = checked
	}
	return r, nil
}

func foldingForComptime(limits meter.Limits) func(*core.Program, *core.Func) *core.Body {
	var folder *fold.Folder
	return func(program *core.Program, f *core.Func) *core.Body {
		if folder == nil {
			folder = fold.New(program, fold.Options{Purpose: fold.ForComptime, Limits: limits})
		}
		body, _ := folder.Body(f)
		return body
	}
}

// FoldAll folds a program, and reports each call that is left of an `intrinsic` without an implementation.
// The only error is the context's.
func FoldAll(ctx context.Context, program *core.Program, options fold.Options) (*fold.Whole, []diag.Report, error) {
	options.Limits.Context = ctx
	whole, log := fold.All(program, options), &diag.Log{}
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	if fold.NeedsIntrinsics(program) {
		whole.ReportIntrinsics(log)
	}
	return whole, log.Resolve(program.Files), nil
}
