package lower

import (
	"embed"
	"io/fs"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
)

//go:embed runtime/*.doir
var runtimeFiles embed.FS

// Runtime parses the DOIR functions that lowered programs call. They belong in the prelude,
// where a function costs nothing until it is called, and its faults are reported at the caller.
func Runtime(files *source.Set, symbols *syntax.Symbols, log *diag.Log) []*syntax.Binding {
	// Neither call can fail on embedded files.
	paths, _ := fs.Glob(runtimeFiles, "runtime/*.doir")
	var functions []*syntax.Binding
	for _, path := range paths {
		text, _ := runtimeFiles.ReadFile(path)
		parsed, file := parser.Parse(files, path, text, symbols, log)
		file.Builtin = true
		functions = append(functions, parsed.Bindings...)
	}
	return functions
}
