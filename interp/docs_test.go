package interp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/internal/testing/programtest"
	"doir/interp"
)

var fencedProgram = regexp.MustCompile("(?ms)^```(doir|ty|folded)\r?\n(.*?)^```")

// TestDocs runs each program in the documentation. Its comments say what it should do,
// and a `folded` block after it is what `doir fold --no-locations` should print.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	programs := 0
	for _, page := range append(pages, "../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		var name, source string
		for _, match := range fencedProgram.FindAllSubmatchIndex(text, -1) {
			language, block := string(text[match[2]:match[3]]), string(text[match[4]:match[5]])
			linesAbove := strings.Count(string(text[:match[4]]), "\n")
			place := fmt.Sprintf("%s:%d", filepath.Base(page), linesAbove)
			if language == "folded" {
				t.Run(place, func(t *testing.T) {
					got := mustFold(t, mustLoad(t, name, source, interp.Options{}), interp.FoldOptions{NoLocations: true})
					if diff := cmp.Diff(strings.ReplaceAll(block, "\r\n", "\n"), got); diff != "" {
						t.Errorf("the program above folds to other text:\n%s", diff)
					}
				})
				continue
			}
			programs++
			// Blank lines in front make reports give the page's own line numbers.
			name, source = filepath.Base(page)+"."+language, strings.Repeat("\n", linesAbove)+block
			t.Run(place, func(t *testing.T) {
				cases, err := programtest.ParseFile(name, source)
				if err != nil {
					t.Fatal(err)
				}
				for _, c := range cases {
					testProgram(t, name, c)
				}
			})
		}
	}
	if programs == 0 {
		t.Fatal("found no programs in the documentation")
	}
}
