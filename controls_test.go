package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode"
)

// controls would clear a terminal, in two ways, ring its bell, and reverse the line.
const controls = "\x1b[2J\u009b2J\a\x7f\u202e"

// The exit statuses that the manual promises.
const exitErrors, exitUsage, exitFault = 1, 2, 3

// harmlessOutput runs doir, checks its status and that it wrote no control character, and gives what it wrote.
func harmlessOutput(t *testing.T, status int, args ...string) string {
	t.Helper()
	command := exec.Command("doir", args...)
	output, err := command.CombinedOutput()
	if command.ProcessState.ExitCode() != status {
		t.Fatalf("%q: %v, want status %d\n%q", args, err, status, output)
	}
	if strings.ContainsFunc(string(output), func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }) {
		t.Errorf("%q writes a control character: %q", args, output)
	}
	return string(output)
}

func TestControlCharactersAreSpelledOut(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a file's name cannot hold control characters")
	}
	for extension, faulty := range map[string]string{
		".doir": `a = "` + controls + `\n"; b = string.concat(a, a); _ = fail(b, b) // ` + controls,
		".ty":   `fn Main() -> void { Assert(false, "` + controls + `\n") } -- ` + controls,
	} {
		t.Run(extension, func(t *testing.T) {
			folder := t.TempDir()
			path, folded := filepath.Join(folder, controls+"\n>"+extension), filepath.Join(folder, "folded.doir")
			save := func(path, text string) {
				if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			harmlessOutput(t, exitUsage, "run", path)

			save(path, faulty)
			harmlessOutput(t, exitFault, "run", path)
			save(folded, harmlessOutput(t, 0, "fold", "--explain", path))
			if report := harmlessOutput(t, exitFault, "run", folded); !strings.Contains(report, extension+":1:") {
				t.Errorf("the source location is lost:\n%s", report)
			}

			save(path, "\x1b[2J")
			harmlessOutput(t, exitErrors, "check", path)
			for line := range strings.Lines(harmlessOutput(t, exitErrors, "check", "--json", path)) {
				var report struct{ File string }
				if err := json.Unmarshal([]byte(line), &report); err != nil || report.File != path {
					t.Errorf("%s names %q (%v)", line, report.File, err)
				}
			}
		})
	}
}
