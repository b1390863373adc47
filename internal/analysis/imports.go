package analysis

import (
	"doir/internal/base/source"
	"doir/internal/front/check"
	"doir/internal/load"
)

// Import is another file of the program.
type Import struct {
	Name, Text string
	// Through is the analysed file's import that leads to it.
	Through Range
}

func importsOf(loaded *load.Result) map[string]*Import {
	all := map[string]*Import{}
	for _, imported := range loaded.Imports {
		all[imported.File.Name] = &Import{Name: imported.File.Name, Text: imported.File.Text, Through: text{loaded.Source}.rangeOf(imported.Through)}
	}
	return all
}

// declareImported makes the symbol of a name that an import brings.
func (x *doirIndexer) declareImported(file *source.File, imported *Import, d check.Declaration, meanings []check.Meaning) {
	there := *x
	there.text = text{file}
	symbol := there.describe(d, meanings)
	symbol.Import, symbol.ImportAt, symbol.At, symbol.Whole = imported, symbol.At, Range{}, Range{}
	x.symbols[d.Name.At], x.index.imported = symbol, append(x.index.imported, symbol)
}
