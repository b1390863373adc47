package interp_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/internal/testing/programtest"
	"doir/interp"
)

var update = flag.Bool("update", false, "rewrite the snapshots of folded text")

// TestSnapshots compares what fold prints with testdata/snapshots. A case whose name
// starts with "explain" is folded with --explain, and one that starts with "locations" keeps those.
func TestSnapshots(t *testing.T) {
	own, _ := filepath.Glob("testdata/fold/*.doir")
	examples, _ := filepath.Glob("../examples/*.*")
	if len(own) == 0 || len(examples) == 0 {
		t.Fatal("no programs to fold")
	}
	for _, path := range append(own, examples...) {
		name := filepath.Base(filepath.Dir(path)) + "_" + filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			got, snapshot := foldedCases(t, path), filepath.Join("testdata", "snapshots", name+".txt")
			if *update {
				if err := os.WriteFile(snapshot, []byte(got), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(snapshot)
			if diff := cmp.Diff(string(want), got); err != nil || diff != "" {
				t.Errorf("run `go test ./interp -run Snapshots -update`, and read the change (%v):\n%s", err, diff)
			}
		})
	}
}

func foldedCases(t *testing.T, path string) string {
	var all strings.Builder
	for _, c := range programtest.Read(t, path) {
		options := interp.FoldOptions{Explain: strings.HasPrefix(c.Name, "explain"), NoLocations: !strings.HasPrefix(c.Name, "locations")}
		// Each case counts its own lines, so that adding one leaves the others' snapshots alone.
		program := mustLoad(t, "case"+filepath.Ext(path), strings.TrimLeft(c.Source, "\n"), optionsOf(t, c))
		all.WriteString("//// " + c.Name + "\n" + mustFold(t, program, options) + "\n")
	}
	return all.String()
}
