package main

import (
	"strconv"
	"strings"
	"testing"

	"doir/interp"
)

// tinyRuns holds, for each program, a size and what Lua prints for it.
var tinyRuns = map[string]struct{ size, output string }{
	"allocation": {"2", "100000000"},
	"bits":       {"1000", "4176187059"},
	"calls":      {"4", "5"},
	"closures":   {"7", "17171"},
	"dispatch":   {"1000", "832501"},
	"floats":     {"999", "499499"},
	"lists":      {"5", "1671334"},
	"methods":    {"6", "10433"},
	"queens":     {"6", "4"},
	"results":    {"200", "4718"},
	"sort":       {"500", "2105761466"},
	"strings":    {"100", "1200"},
	"emitting":   {"50", "707"},
	"grids":      {"50", "25177"},
	"numerals":   {"50", "938"},
	"pairs":      {"50", "1275"},
	"queue":      {"50", "125"},
	"scanning":   {"50", "112500"},
	"symbols":    {"50", "55"},
	"unicode":    {"50", "7510"},
	"throws":     {"100", "310"},
	"chopping":   {"50", "5147"},
	"matching":   {"50", "75"},
	"faults":     {"50", "75"},
}

func TestProgramsPrintWhatLuaDoes(t *testing.T) {
	for _, p := range programs {
		t.Run(p.name, func(t *testing.T) {
			path := p.source(".doir", ".ty")
			text, err := sources.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			loaded, err := interp.Load(t.Context(), path, text, interp.Options{})
			if err != nil {
				t.Fatal(err)
			}
			var output strings.Builder
			run := tinyRuns[p.name]
			if _, err := loaded.Run(t.Context(), interp.World{Stdin: strings.NewReader(run.size), Stdout: &output}); err != nil {
				t.Fatal(err)
			}
			if output.String() != run.output+"\n" {
				t.Errorf("printed %q, want %q", output.String(), run.output)
			}
		})
	}
}

func TestTwinsPrintWhatLuaDoes(t *testing.T) {
	for name, twin := range twins {
		size, _ := strconv.Atoi(tinyRuns[name].size)
		if got, want := strconv.Itoa(twin(size)), tinyRuns[name].output; got != want {
			t.Errorf("%s gave %s, want %s", name, got, want)
		}
	}
}
