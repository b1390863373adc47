// Package htmlreport makes the page of `doir fold --html`: a program's source beside its folded text.
//
// A Report listens while the program is checked and folded (hearing.go), and follows each line of the folded text
// back to the source (lineage.go). That settles the fate of each line of the source (fates.go), of which
// summary.go gives the totals. The page is plain HTML (page.go), and its script only marks and scrolls.
package htmlreport

import (
	"strings"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/load"
)

// Report gathers what the page shows. Check the program with the options from Listen, fold it with the Journal,
// write each round of its text with Print, and then ask for the Page.
type Report struct {
	Journal fold.Journal

	checked hearing
	loaded  *load.Result
	// first is the first round of folding, whose nodes have their places in the source.
	first *fold.Whole
	last  *printed
}

// line is a line of the source, counted from 1.
type line struct {
	file   *source.File
	number int
}

// lineOf gives the line on which a span starts, unless the user did not write that.
func lineOf(files *source.Set, at source.Span) (line, bool) {
	file := files.File(at.Start)
	if file == nil || file.Builtin || file.Text == "" {
		return line{}, false
	}
	number, start, text := file.Line(at.Start)
	// Lowering puts the end of a loop or a function at its brace, which is no code to a reader.
	return line{file, number}, !strings.HasPrefix(text[file.Offset(at.Start)-start:], "}")
}

// placeOf gives the span of a node, or for one of the prelude's that of the user's call.
func placeOf(files *source.Set, n *core.Node) source.Span {
	return files.OutsidePrelude(n.At, n.Via.Calls)
}

// Page gives the page for a checked program, once its text is settled.
func (r *Report) Page(loaded *load.Result) []byte {
	r.loaded = loaded
	files := []*source.File{loaded.Source}
	for _, imported := range loaded.Imports {
		files = append(files, imported.File)
	}
	return writePage(files, r.fates(files), r.last, r.summary())
}
