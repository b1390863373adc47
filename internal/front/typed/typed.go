// Package typed reads and checks programs in the typed language: scan makes tokens, syntax parses
// them, and check gives the tree that lower turns into DOIR.
package typed

import (
	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/lexer"
	"doir/internal/front/typed/check"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

// Check adds a file to the set, and gives its checked tree, which may be lowered if no error was logged.
// scan.File lists the tokens and comments of the tree's File.
func Check(files *source.Set, name string, data []byte, log *diag.Log) *tree.Program {
	text, problem := lexer.Decode(data)
	file := files.Add(name, text)
	if problem != nil {
		at := source.Span{Start: file.Pos(problem.Start), End: file.Pos(problem.End)}
		log.Add(diag.Diagnostic{At: at, Message: problem.Message, Help: problem.Help})
		return check.File(file, new(syntax.File), log)
	}
	scanned := scan.File(file)
	for _, problem := range scanned.Problems {
		log.Add(problem)
	}
	return check.File(file, syntax.Parse(scanned.Tokens, log), log)
}
