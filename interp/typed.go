package interp

import (
	"doir/internal/base/diag"
	"doir/internal/base/report"
)

// CheckEntryPoint gives a *Diagnostic if the program is a library in the typed language, which cannot run.
func (p *Program) CheckEntryPoint() error {
	if !p.lacksEntryPoint {
		return nil
	}
	return report.New(diag.Resolve(p.core.Files, diag.Diagnostic{
		Message: p.name + " has no entry point `Main`",
		Help:    "add `fn Main() -> void { … }`; without it the file is a library, which can be checked and folded",
	}))
}
