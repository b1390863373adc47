// Package layout formats a file's text. It needs only the parser, so the public parser can share it with interp.
package layout

import (
	"fmt"

	"doir/internal/base/diag"
	"doir/internal/base/report"
	"doir/internal/base/source"
	"doir/internal/front/parser"
	"doir/internal/front/syntax"
)

// Format lays DOIR text out in the standard way. The error lists its syntax errors.
func Format(name string, text []byte) ([]byte, error) {
	if source.IsTyped(name) {
		return nil, fmt.Errorf("cannot format %s: only DOIR has a standard layout, and this is the typed language", name)
	}
	files, log := &source.Set{}, &diag.Log{}
	tree, file := parser.Parse(files, name, text, syntax.NewSymbols(), log)
	if log.Errors() > 0 {
		return nil, report.AsError(log.Resolve(files))
	}
	return parser.Format(tree, file), nil
}
