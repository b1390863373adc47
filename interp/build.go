package interp

import (
	"context"
	"errors"
	"math"

	"doir/internal/back/gogen"
	"doir/internal/base/diag"
	"doir/internal/base/report"
	"doir/internal/fold"
	"doir/internal/toolchain"
)

// EmitGo writes the program into a folder as a Go module, which `go build` turns into an executable.
// The folder must be new, empty, or from an earlier EmitGo. MaxDepth and MaxMemory become the executable's limits,
// and its World is the real one. A program that is too large, or has host functions, gives a *Diagnostic.
// Trace, TraceOnly and MaxSteps rule it out.
func (p *Program) EmitGo(ctx context.Context, folder string) error {
	files, err := p.generate(ctx, "main")
	if err != nil {
		return err
	}
	return toolchain.ReplaceModule(folder, files)
}

func (p *Program) generate(ctx context.Context, goPackage string) ([]gogen.File, error) {
	if p.options.traces() {
		return nil, errors.New("a program that was loaded with Trace cannot be built")
	}
	if p.options.MaxSteps != 0 {
		return nil, errors.New("a program that was loaded with MaxSteps cannot be built: built code counts no steps")
	}
	if err := p.CheckEntryPoint(); err != nil {
		return nil, err
	}
	whole := fold.All(p.core, p.options.forFolding(ctx, fold.ForRunning))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	limits := p.options.limits(ctx, 0)
	p.names.Lock()
	defer p.names.Unlock()
	files, refusal := gogen.Generate(
		gogen.Program{Program: p.core, Top: whole.Top, Funcs: whole.Funcs, Bodies: whole.Bodies},
		gogen.Options{Package: goPackage, MaxDepth: uint32(min(uint64(limits.Depth), math.MaxUint32)), MaxMemory: limits.Memory},
	)
	if refusal != nil {
		return nil, report.New(diag.Resolve(p.core.Files, *refusal))
	}
	return files, nil
}
