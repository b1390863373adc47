package interp_test

import (
	"strings"
	"testing"

	"doir/internal/programtest"
	"doir/interp"
)

// TestClients folds the library in each case alone. Its client must then do what it does with the original.
func TestClients(t *testing.T) {
	eachCase(t, func(t *testing.T, path string, c *programtest.Case) {
		library, client, found := strings.Cut(c.Source, "\n// client\n")
		if !found {
			t.Fatal("the case has no line `// client`")
		}
		for _, options := range []interp.Options{{}, {NoComptime: true}} {
			text := mustFold(t, folded(t, path, library, options), interp.FoldOptions{})
			run(t, mustLoad(t, path, text+client, options), c).check(t, c, "")
		}
	}, "testdata/clients/*.doir")
}
