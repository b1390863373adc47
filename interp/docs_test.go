package interp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"doir/internal/programtest"
)

var fencedProgram = regexp.MustCompile("(?ms)^```(doir|ty)\r?\n(.*?)^```")

// TestDocs runs each program in the documentation. Its comments say what it should do.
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
		for _, match := range fencedProgram.FindAllSubmatchIndex(text, -1) {
			programs++
			name := page + "." + string(text[match[2]:match[3]])
			linesAbove := strings.Count(string(text[:match[4]]), "\n")
			t.Run(fmt.Sprintf("%s:%d", filepath.Base(page), linesAbove), func(t *testing.T) {
				// Blank lines in front make reports give the page's own line numbers.
				cases, err := programtest.ParseFile(name, strings.Repeat("\n", linesAbove)+string(text[match[4]:match[5]]))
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
