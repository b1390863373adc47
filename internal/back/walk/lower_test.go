package walk

import (
	"testing"

	"doir/internal/core"
)

func TestEveryOperationIsLowered(t *testing.T) {
	for op := range core.OpCount {
		// A body keeps its parameters apart from its lists, and has no Recur left.
		inLists := op != core.Param && op != core.Recur
		if inLists && lowerings[op] == nil {
			t.Errorf("the walker lacks `%s`: add it to lowerings", op)
		}
	}
}
