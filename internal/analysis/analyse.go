package analysis

import (
	"context"

	"doir/internal/base/diag"
	"doir/internal/cli/advice"
	"doir/internal/fold"
	"doir/internal/front/check"
	"doir/internal/load"
	"doir/internal/rt/meter"
)

// File is one version of a file, checked.
type File struct {
	// Reports are exactly those of `doir check`. Each Excerpt gives the line of this file that the report is about.
	Reports []diag.Report

	name, text string
	// turn is held by whoever makes the index. It is a channel so that a wait for it can be cancelled.
	turn  chan struct{}
	index *Index
}

// Analyse checks a file, which may have errors. The name says which language it is in. The only error is the context's.
func Analyse(ctx context.Context, name, text string) (*File, error) {
	loaded, err := load.File(ctx, name, []byte(text), check.Options{Limits: limits(ctx), Advice: advice.ForChecking})
	if err != nil {
		return nil, err
	}
	f := &File{Reports: loaded.Reports, name: name, text: text, turn: make(chan struct{}, 1)}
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
