// Package interp is the way in to doir for Go programs: it checks a program, folds it, and runs it.
package interp

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"reflect"
	"sync"

	"doir/internal/base/report"
	"doir/internal/cli/advice"
	"doir/internal/cli/caller"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/check"
	"doir/internal/load"
	"doir/internal/marshal"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// The limits that hold where Options has a zero.
const (
	DefaultComptimeSteps = load.DefaultComptimeSteps
	DefaultMaxDepth      = load.DefaultMaxDepth
	DefaultMaxMemory     = load.DefaultMaxMemory
)

// Options say how a program is checked and run. The zero value is ready to use.
type Options struct {
	// Strict refuses a constant without a type.
	Strict bool
	// NoComptime skips opportunistic evaluation.
	NoComptime bool
	// Trace writes each call, binding and store to the World's Stderr as it runs. It implies NoComptime, and rules out Fold.
	Trace bool
	// TraceOnly keeps just the lines of the functions with these names. It implies Trace.
	TraceOnly []string
	// ComptimeSteps limits each required evaluation.
	ComptimeSteps uint64
	// MaxSteps limits a run. Zero is no limit.
	MaxSteps uint64
	// MaxDepth limits the calls in progress, and MaxMemory the bytes in use, at compile time too.
	MaxDepth  int
	MaxMemory uint64
	// Intrinsics implement the program's `intrinsic` definitions, by name.
	Intrinsics map[string]Intrinsic
	// Files is all that `import` and `compile.file` can read; with nil they read nothing. The program's name is
	// its path in Files. If the name is absolute, or leads out of Files, the program stands at the root.
	Files fs.FS
	// Defines is what `compile.option` gives, by name.
	Defines map[string]string
}

// Intrinsic is a function of the host's. Load checks it against the program's definition.
type Intrinsic struct {
	// Func is a Go function with the definition's parameters and result. It may take a context.Context first,
	// and give an error last. An error or a panic becomes a fault. Concurrent runs call it concurrently.
	Func any
	// Pure says that the result depends only on the arguments, so that a call may run at compile time, or not at all.
	Pure bool
}

// settings are the options, and who gave them.
type settings struct {
	Options
	commandLine bool
}

func (o *settings) advice() *advice.Advice {
	if o.commandLine {
		return &advice.Flags
	}
	return &advice.Fields
}

func (o *settings) traces() bool { return o.Trace || len(o.TraceOnly) > 0 }

func (o *settings) limits(ctx context.Context, steps uint64) meter.Limits {
	return meter.Limits{
		Context: ctx, Steps: steps, Depth: cmp.Or(o.MaxDepth, DefaultMaxDepth), Memory: cmp.Or(o.MaxMemory, DefaultMaxMemory),
		SharesProcess: !o.commandLine,
	}
}

func (o *settings) forChecking(ctx context.Context) check.Options {
	limits := o.limits(ctx, cmp.Or(o.ComptimeSteps, DefaultComptimeSteps))
	host := map[string]check.HostFunction{}
	for name, intrinsic := range o.Intrinsics {
		host[name] = check.HostFunction{Pure: intrinsic.Pure, Bind: func(params []*types.Type, result *types.Type) (value.Native, error) {
			return marshal.Function(name, reflect.ValueOf(intrinsic.Func), params, result)
		}}
	}
	return check.Options{Strict: o.Strict, Trace: o.traces(), TraceOnly: o.TraceOnly, Limits: limits, Host: host, Files: o.Files, Defines: o.Defines, Advice: o.advice().Checking}
}

func (o *settings) forFolding(ctx context.Context, purpose fold.Purpose) fold.Options {
	return fold.Options{Purpose: purpose, NoComptime: o.NoComptime || o.traces(), Limits: o.limits(ctx, 0)}
}

// Program is a checked program. It is safe for concurrent use, and each run has a state of its own.
type Program struct {
	options     settings
	name, text  string
	core        *core.Program
	folder      *fold.Folder
	warnings    []*Diagnostic
	unmatched   []string
	definitions func() map[string]core.Definition
	// typedFunctions and carriers are a typed program's lower.Names.
	typedFunctions map[string]string
	carriers       map[string]bool
	// names guards the table of names, which printing adds to.
	names sync.Mutex

	lacksEntryPoint bool
}

// Load checks a program. The name is the one that diagnostics show; one that ends in `.ty` means the typed language.
// If the program has errors, the error is a *multierror.Error of every *Diagnostic, warnings too, in source order.
func Load(ctx context.Context, name string, text []byte, options Options) (*Program, error) {
	given := settings{options, caller.IsCommandLine(ctx)}
	loaded, err := load.File(ctx, name, text, given.forChecking(ctx))
	if err != nil {
		return nil, err
	}
	return newProgram(name, loaded, given)
}

// LoadFile is Load for the file at a path.
func LoadFile(ctx context.Context, path string, options Options) (*Program, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Load(ctx, path, text, options)
}

func loadDOIR(ctx context.Context, name string, text []byte, options settings) (*Program, error) {
	loaded, err := load.DOIR(ctx, name, text, options.forChecking(ctx))
	if err != nil {
		return nil, err
	}
	return newProgram(name, loaded, options)
}

func newProgram(name string, loaded *load.Result, options settings) (*Program, error) {
	if loaded.Core == nil {
		return nil, report.AsError(loaded.Reports)
	}
	p := &Program{options: options, name: name, text: loaded.Source.Text, core: loaded.Core, warnings: report.All(loaded.Reports)}
	p.folder, p.definitions = fold.New(p.core, options.forFolding(context.Background(), fold.ForRunning)), sync.OnceValue(p.indexDefinitions)
	p.unmatched = unmatchedIntrinsics(p.core, options.Intrinsics)
	p.typedFunctions, p.carriers = loaded.Functions, loaded.Carriers
	p.lacksEntryPoint = loaded.Typed != nil && loaded.Typed.Main == nil
	return p, nil
}

// Warnings gives the program's warnings, in source order.
func (p *Program) Warnings() []*Diagnostic { return p.warnings }
