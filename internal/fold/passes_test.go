package fold_test

import (
	"strings"
	"testing"

	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/testing/programtest"
	"doir/internal/testing/snapshot"
)

var purposes = map[string]fold.Purpose{"": fold.ForRunning, "comptime": fold.ForComptime, "text": fold.ForText}

// TestPasses holds each case in testdata, which has a file for each pass, to its core after folding. A case's options are:
//
//	passes=a,b    some passes of the purpose's list, by name; without it, the whole list
//	for=text      the purpose, `text` or `comptime`; without it, running
//	show=f,top    the bodies to show; without it, every function, and the top level if it has code
//	no-comptime   Options.NoComptime
func TestPasses(t *testing.T) {
	snapshot.Run(t, "testdata/*.doir", func(t *testing.T, c *programtest.Case, program *core.Program) string {
		folder, showsTop := folderFor(t, c, program), len(program.Top.Nodes) > 0 && snapshot.Shows(c, "top")
		run := folder.Within(t.Context())
		text := snapshot.EachFunc(c, program, func(f *core.Func) string {
			body, _ := run.Body(f)
			return core.Dump(body)
		})
		if showsTop {
			text += snapshot.Section("top", core.Dump(run.Top()))
		}
		return text
	})
}

func folderFor(t *testing.T, c *programtest.Case, program *core.Program) *fold.Folder {
	purpose, known := purposes[c.Options["for"]]
	if !known {
		t.Fatalf("no purpose is named %q", c.Options["for"])
	}
	_, noComptime := c.Options["no-comptime"]
	folder := fold.New(program, fold.Options{Purpose: purpose, NoComptime: noComptime, Limits: snapshot.Limits})
	if c.Options["passes"] == "" {
		return folder
	}
	err := folder.UsePasses(strings.Split(c.Options["passes"], ","))
	if err != nil {
		t.Fatal(err)
	}
	return folder
}
