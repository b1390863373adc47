package interp

import (
	"context"
	"path/filepath"
	"strings"

	"doir/internal/check"
	"doir/internal/diag"
	"doir/internal/source"
	"doir/internal/syntax"
	"doir/internal/typed"
	"doir/internal/typed/lower"
)

// isTyped reports whether a file's name says that it is in the typed language.
func isTyped(name string) bool { return strings.EqualFold(filepath.Ext(name), ".ty") }

// loweredSize is about how many bytes of DOIR one byte of the typed language stands for.
const loweredSize = 16

func loadTyped(ctx context.Context, name string, text []byte, options Options) (*Program, error) {
	files, log := &source.Set{}, &diag.Log{}
	checked := typed.Check(files, name, text, log)
	if log.Errors() > 0 {
		return nil, asError(log.Resolve(files))
	}
	prelude := parsePrelude(files, syntax.NewSymbols(), log)
	prelude.Bindings = append(prelude.Bindings, lower.Runtime(files, prelude.Symbols, log)...)
	input := check.Input{Files: files, File: lower.Program(checked, prelude), Prelude: prelude, Size: loweredSize * len(text)}
	program, err := checkTree(ctx, name, input, options, log)
	if err == nil && checked.Main == nil {
		program.lacksEntryPoint = true
	}
	return program, err
}

// CheckEntryPoint gives a *Diagnostic if the program is a library in the typed language, which cannot run.
func (p *Program) CheckEntryPoint() error {
	if !p.lacksEntryPoint {
		return nil
	}
	return newDiagnostic(diag.Resolve(p.core.Files, diag.Diagnostic{
		Message: p.name + " has no entry point `Main`",
		Help:    "add `fn Main() -> void { … }`; without it the file is a library, which can be checked and folded",
	}))
}
