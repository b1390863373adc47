package cli

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParse(t *testing.T) {
	defines := func(values map[string]string) checkFlags {
		return checkFlags{inputFlags: inputFlags{Define: definitions{values}}}
	}
	for words, want := range map[string]command{
		"run a":                                  &runCommand{File: "a"},
		"run -- -a --":                           &runCommand{File: "-a", Args: []string{"--"}},
		"run -- -- a":                            &runCommand{File: "--", Args: []string{"a"}},
		"run --trace a --trace -h -- b":          &runCommand{Trace: true, File: "a", Args: []string{"--trace", "-h", "--", "b"}},
		"run --trace-only \xff,\\ \xfe \xfd,":    &runCommand{TraceOnly: []string{"\xff,\\"}, File: "\xfe", Args: []string{"\xfd,"}},
		"run --define a=1 --define a=\xff;b=2 -": &runCommand{checkFlags: defines(map[string]string{"a": "\xff;b=2"}), File: "-"},
		"check a --json":                         &checkCommand{JSON: true, Files: []string{"a"}},
		"check -- -a \xff":                       &checkCommand{Files: []string{"-a", "\xff"}},
		"fold -o - a":                            &foldCommand{Output: "-", File: "a"},
		"fold -o\xff \xfe":                       &foldCommand{Output: "\xff", File: "\xfe"},
		"fold --output=-x=y a":                   &foldCommand{Output: "-x=y", File: "a"},
		"lsp --include . --include ..":           &lspCommand{inputFlags: inputFlags{Include: folders{".", ".."}}},
	} {
		got, err := parse(strings.Split(words, " "))
		if err != nil {
			t.Errorf("%q: %v", words, err)
			continue
		}
		visible := cmp.AllowUnexported(runCommand{}, checkCommand{}, foldCommand{}, lspCommand{}, checkFlags{}, definitions{})
		if diff := cmp.Diff(want, got, visible); diff != "" {
			t.Errorf("%q (-want +got):\n%s", words, diff)
		}
	}
}

func TestWrongUsage(t *testing.T) {
	for words, want := range map[string]string{
		"run --":                       "expected a file",
		"fold -o --html a":             "--output: expected OUT, not a flag; if that is the value, write --output=--html",
		"fold a --output":              "--output: expected OUT",
		"build -o a --emit-go b c":     "--output and --emit-go can't be used together",
		"check --define a b":           `--define: expected NAME=VALUE, not "a"`,
		"check --max-depth=4294967296": "--max-depth: 4294967296 is more than the largest, 4294967295",
		"fodl a":                       `did you mean "fold"?`,
	} {
		_, err := parse(strings.Fields(words))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", words, err, want)
		}
	}
}

func TestCounts(t *testing.T) {
	for word, want := range map[string]uint64{"0": 0, "00": 0, "010": 10, "089": 89, "0_10": 10, "1_000": 1000, "0x10": 16, "0o10": 8, "0b10": 2} {
		got, err := parse([]string{"run", "--max-steps", word, "a"})
		if err != nil || got.(*runCommand).MaxSteps != want {
			t.Errorf("%s gives %+v and %v, want %d", word, got, err, want)
		}
	}
	for _, word := range []string{"", "_1", "0_", "0__1", "00x1", "-1", "1.5", "99999999999999999999"} {
		got, err := parse([]string{"run", "--max-steps=" + word, "a"})
		if err == nil {
			t.Errorf("%q gives %+v", word, got)
		}
	}
}
