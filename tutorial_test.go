package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	fencedListing = regexp.MustCompile("(?ms)^```(doir|ty|text|console)\n(.*?)^```")
	programName   = regexp.MustCompile(`\w+\.(doir|ty)\b`)
)

func TestTutorialCommands(t *testing.T) { runListings(t, "docs/tutorial.md") }

func TestTheCommandLinePage(t *testing.T) { runListings(t, "docs/cli.md") }

// runListings makes a script of each `console` listing. Its commands, which follow `$ `, find
// the program above under the name that they use, and must print the lines below them.
// One that shows an error must fail.
func runListings(t *testing.T, path string) {
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	var program string
	for i, listing := range fencedListing.FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r\n", "\n"), -1) {
		language, text := listing[1], listing[2]
		if language != "console" {
			program = text
			continue
		}
		script, files := "", fmt.Sprintf("-- %s --\n%s", programName.FindString(text), program)
		for j, exchange := range strings.Split("\n"+text, "\n$ ")[1:] {
			command, output, _ := strings.Cut(exchange, "\n")
			run, stream := "exec", "stdout"
			if strings.Contains(output, ": error: ") {
				run, stream = "! exec", "stderr"
			}
			script += fmt.Sprintf("%s %s\ncmp %s output%d\n", run, command, stream, j)
			files += fmt.Sprintf("-- output%d --\n%s", j, output)
			if output != "" && !strings.HasSuffix(output, "\n") {
				files += "\n"
			}
		}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("listing%d.txtar", i)), []byte(script+files), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	runScripts(t, folder)
}
