package analysis

import (
	"context"
	"io/fs"

	"doir/internal/base/diag"
	"doir/internal/cli/advice"
	"doir/internal/fold"
	"doir/internal/front/check"
	"doir/internal/load"
	"doir/internal/rt/meter"
)

// File is one version of a file, checked.
type File struct {
	// Reports are exactly those of `doir check`. Each Excerpt gives the line that the report is about.
	Reports []diag.Report

	// Imports are the other files of the program, by their names in reports.
	Imports map[string]*Import

	name, text string
	inputs     Inputs
	// turn is held by whoever makes the index. It is a channel so that a wait for it can be cancelled.
	turn  chan struct{}
	index *Index
}

// Inputs is what a program gets at compile time. With the zero value it gets nothing.
type Inputs struct {
	Files   fs.FS
	Defines map[string]string
}

func (in Inputs) options(ctx context.Context, observer check.Observer) check.Options {
	return check.Options{Limits: limits(ctx), Advice: advice.Flags.Checking, Files: in.Files, Defines: in.Defines, Observer: observer}
}

// Analyse checks a file, which may have errors. The name says which language it is in. The only error is the context's.
func Analyse(ctx context.Context, name, text string, inputs Inputs) (*File, error) {
	loaded, err := load.File(ctx, name, []byte(text), inputs.options(ctx, nil))
	if err != nil {
		return nil, err
	}
	f := &File{Reports: loaded.Reports, Imports: importsOf(loaded), name: name, text: text, inputs: inputs, turn: make(chan struct{}, 1)}
	if loaded.Core != nil && fold.NeedsIntrinsics(loaded.Core) {
		_, missing, err := load.FoldAll(ctx, loaded.Core, fold.Options{Purpose: fold.ForText, Limits: limits(ctx)})
		if err != nil {
			return nil, err
		}
		f.Reports = append(f.Reports, missing...)
	}
	return f, ctx.Err()
}

func limits(ctx context.Context) meter.Limits {
	return meter.Limits{Context: ctx, Steps: load.DefaultComptimeSteps, Depth: load.DefaultMaxDepth, Memory: load.DefaultMaxMemory}
}
