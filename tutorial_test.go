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
	fencedListing = regexp.MustCompile("(?ms)^```(doir|ty|console)\n(.*?)^```")
	programName   = regexp.MustCompile(`\w+\.(doir|ty)\b`)
)

// TestTutorialCommands makes a script of each `console` listing. Its commands, which follow `$ `, find
// the program above under the name that they use, and must print the lines below them.
func TestTutorialCommands(t *testing.T) {
	page, err := os.ReadFile("docs/tutorial.md")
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
			script += fmt.Sprintf("exec %s\ncmp stdout output%d\n", command, j)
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
