package emit_test

import (
	"testing"

	"doir/internal/back/emit"
	"doir/internal/core"
	"doir/internal/fold"
	"doir/internal/front/check"
	"doir/internal/front/parser"
	"doir/internal/load"
	"doir/internal/testing/programtest"
	"doir/internal/testing/snapshot"
)

// TestFile holds each case to the text of one round of folding, which has to check. The options are `locations` and `explain`.
func TestFile(t *testing.T) {
	snapshot.Run(t, "testdata/*.doir", func(t *testing.T, c *programtest.Case, program *core.Program) string {
		var options emit.Options
		_, options.Locations = c.Options["locations"]
		if _, explains := c.Options["explain"]; explains {
			options.Explain = emit.NewTrail(program, "case.doir")
		}
		file, refusal := emit.File(fold.All(program, fold.Options{Purpose: fold.ForText, Explains: options.Explain != nil, Limits: snapshot.Limits}), options)
		if refusal != nil {
			return "refused: " + refusal.Message + "\n"
		}
		text := parser.Format(file, nil)
		again, err := load.DOIR(t.Context(), "folded.doir", text, check.Options{Strict: true, Limits: snapshot.Limits})
		if err != nil {
			t.Fatal(err)
		}
		if again.Core == nil {
			t.Fatalf("the text does not check: %+v\n%s", again.Reports, text)
		}
		return string(text)
	})
}
