// Package typed reads and checks programs in the typed language.
package typed

import (
	"doir/internal/diag"
	"doir/internal/source"
	"doir/internal/typed/tree"
)

// Check adds a file to the set, and gives its checked tree, which may be lowered if no error was logged.
func Check(files *source.Set, name string, data []byte, log *diag.Log) *tree.Program {
	log.Add(diag.Diagnostic{Message: "the typed language cannot be checked yet"})
	return &tree.Program{File: files.Add(name, string(data)), Types: new(tree.Types)}
}
