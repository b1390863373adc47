package recur_test

import (
	"testing"

	"doir/internal/core"
	"doir/internal/testing/programtest"
	"doir/internal/testing/snapshot"
)

// TestResolve shows the core as the checker leaves it, which is straight after Resolve.
func TestResolve(t *testing.T) {
	snapshot.Run(t, "testdata/*.doir", func(_ *testing.T, c *programtest.Case, program *core.Program) string {
		return snapshot.EachFunc(c, program, func(f *core.Func) string { return core.Dump(f.Body) })
	})
}
