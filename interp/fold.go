package interp

import (
	"bytes"
	"fmt"

	"doir/internal/diag"
	"doir/internal/emit"
	"doir/internal/fold"
	"doir/internal/source"
	"doir/internal/syntax"
	"doir/parser"
)

// FoldOptions say what folded text holds besides the code.
type FoldOptions struct {
	// Explain adds comments on what was folded, and on why each other call stayed.
	Explain bool
	// NoLocations leaves out the source locations, which make a fault name its original place.
	NoLocations bool
}

// mostFoldRounds bounds the search for text that folds to itself. Nearly always the second round finds it.
const mostFoldRounds = 10

// Fold gives the program as DOIR with its compile-time work done.
// The error, as from CheckIntrinsics, lists the calls that cannot run.
func (p *Program) Fold(options FoldOptions) ([]byte, error) {
	whole, err := p.foldAll()
	if err != nil {
		return nil, err
	}
	layout := emit.Options{Locations: !options.NoLocations, Explain: options.Explain}
	text := parser.Format(emit.File(whole, layout), nil)
	if options.Explain {
		return text, nil
	}
	// Reading the text back proves that it is valid, and shows what the new form lets fold further.
	again := p.options
	again.Strict = true
	for range mostFoldRounds {
		folded, err := loadDOIR(p.name, text, again)
		if err != nil {
			panic(fmt.Sprintf("folded text does not check: %v", err))
		}
		next := parser.Format(emit.File(fold.All(folded.core, again.forFolding()), layout), nil)
		if bytes.Equal(next, text) {
			break
		}
		text = next
	}
	return text, nil
}

// CheckIntrinsics reports each call that folding leaves of an `intrinsic` that has no implementation.
// Run needs no such check: it faults if it reaches one.
func (p *Program) CheckIntrinsics() error {
	if !fold.NeedsIntrinsics(p.core) {
		return nil
	}
	_, err := p.foldAll()
	return err
}

func (p *Program) foldAll() (*fold.Whole, error) {
	whole, log := fold.All(p.core, p.options.forFolding()), &diag.Log{}
	if fold.NeedsIntrinsics(p.core) {
		whole.ReportIntrinsics(log)
	}
	return whole, asError(log.Resolve(p.core.Files))
}

// Format lays DOIR text out in the standard way. The error lists its syntax errors, as Load's does.
func Format(name string, text []byte) ([]byte, error) {
	if isTyped(name) {
		return nil, fmt.Errorf("cannot format %s: only DOIR has a standard layout, and this is the typed language", name)
	}
	files, log := &source.Set{}, &diag.Log{}
	tree, file := parser.Parse(files, name, text, syntax.NewSymbols(), log)
	if log.Errors() > 0 {
		return nil, asError(log.Resolve(files))
	}
	return parser.Format(tree, file), nil
}
