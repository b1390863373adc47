package grammar

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
)

func TestRead(t *testing.T) {
	for words, want := range map[string]string{
		"go a":                   `false "" ["a"]`,
		"go -- -a --":            `false "" ["-a" "--"]`,
		"go -w a -w -- b":        `true "" ["a" "-w" "--" "b"]`,
		"-- go -w":               `false "" ["-w"]`,
		"list a -w b":            `true "" ["a" "b"]`,
		"list -w --write=No -":   `false "" ["-"]`,
		"list -o - a":            `false "-" ["a"]`,
		"list -o\xff \xfe":       `false "\xff" ["\xfe"]`,
		"list --out=-x=y a":      `false "-x=y" ["a"]`,
		"list -wox a":            "--out and --write can't be used together",
		"list -o -w a":           "--out: expected OUT, not a flag; if that is the value, write --out=-w",
		"list a --out":           "--out: expected OUT",
		"list --write=perhaps a": `--write: expected true or false, not "perhaps"`,
		"list --wrote a":         "unknown flag --wrote (did you mean --write?)",
		"list -é":                "unknown flag -é",
		"list":                   "expected <file> ...",
		"lost":                   "unknown command lost (did you mean list?)",
		"bare a":                 "unexpected argument a",
		"":                       "expected a command: go, list, bare",
	} {
		var (
			write bool
			out   string
			files []string
		)
		flags := []Flag{{Name: "write", Short: "w", Set: Switch(&write)}, {Name: "out", Short: "o", Value: "OUT", Excludes: "write", Set: Text(&out)}}
		operands := []Operand{{Name: "file", Repeats: true, Set: Texts(&files)}}
		tool := Tool{Commands: []Command{
			{Name: "go", Flags: flags, Operands: operands, FlagsFirst: true}, {Name: "list", Flags: flags, Operands: operands}, {Name: "bare"},
		}}
		line, err := tool.Read(strings.Fields(words))
		got := fmt.Sprintf("%v %q %q", write, out, files)
		if err := cmp.Or(err, line.Complete()); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", words, got, want)
		}
	}
}

func TestCount(t *testing.T) {
	for word, want := range map[string]uint32{"0": 0, "00": 0, "010": 10, "089": 89, "0_10": 10, "1_000": 1000, "0x10": 16, "0o10": 8, "0b10": 2} {
		if got := uint32(1); Count(&got)(word) != nil || got != want {
			t.Errorf("%s gives %d, want %d", word, got, want)
		}
	}
	for _, word := range []string{"", "_1", "0_", "0__1", "00x1", "-1", "1.5", "4294967296", "99999999999999999999"} {
		if got := uint32(0); Count(&got)(word) == nil {
			t.Errorf("%q gives %d", word, got)
		}
	}
}
