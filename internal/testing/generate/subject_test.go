package generate_test

import (
	"context"
	"errors"
	"regexp"
	"strings"

	folder "doir/internal/fold"
	"doir/internal/testing/generate"
	"doir/interp"
)

// mostSteps is far more than a generated program takes, and stops one that shrinking has made endless.
const mostSteps = 100_000

// outcome is all that a run shows.
type outcome struct {
	output       string
	status       int
	fault, place string
}

var shownPlace = regexp.MustCompile(regexp.QuoteMeta(generate.PlaceMark) + ` \S+:\d+`)

func (o outcome) withoutPlaces() outcome {
	o.output, o.place = shownPlace.ReplaceAllString(o.output, ""), ""
	return o
}

func load(name, text string, options interp.Options) (*interp.Program, error) {
	options.MaxSteps, options.ComptimeSteps, options.MaxMemory = mostSteps, mostSteps, 1<<28
	options.MaxDepth = generate.MostDepth
	return interp.Load(context.Background(), name, []byte(text), options)
}

func fold(program *interp.Program, p plan) (string, error) {
	text, err := program.Fold(context.Background(), interp.FoldOptions{NoLocations: p.noLocations})
	return string(text), err
}

func run(program *interp.Program) outcome { return runWithin(context.Background(), program) }

func runUnfolded(program *interp.Program) outcome {
	return runWithin(folder.Skipping(context.Background()), program)
}

func runWithin(ctx context.Context, program *interp.Program) outcome {
	var output strings.Builder
	status, err := program.Run(ctx, interp.World{Stdin: strings.NewReader(generate.Input), Stdout: &output, Stderr: &output})
	result := outcome{output: output.String(), status: status}
	if fault, ok := errors.AsType[*interp.Diagnostic](err); ok {
		result.fault, result.place = fault.Message, strings.TrimSuffix(fault.Error(), fault.Message)
	} else if err != nil {
		result.fault = err.Error()
	}
	return result
}
