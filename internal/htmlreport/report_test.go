package htmlreport_test

import (
	"flag"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/interp"
)

var update = flag.Bool("update", false, "rewrite the .shown files")

func fold(t *testing.T, name, text string, options interp.Options, style interp.FoldOptions) []byte {
	t.Helper()
	program, err := interp.Load(t.Context(), name, []byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	folded, err := program.Fold(t.Context(), style)
	if err != nil {
		t.Fatal(err)
	}
	return folded
}

func pageOf(t *testing.T, name, text string, options interp.Options) []byte {
	t.Helper()
	return fold(t, name, text, options, interp.FoldOptions{HTML: true})
}

var (
	linePattern    = regexp.MustCompile(`<div id="([sf]\d+)" class="line (\w*)"[^>]*?(?: data-from="([\d ]*)"[^>]*)?><code>(.*?)</code>(?:<span class="why[^>]*>(.*)</span>)?</div>`)
	valuePattern   = regexp.MustCompile(`<samp [^>]*title="([^"]*)">`)
	summaryPattern = regexp.MustCompile(`<button.*?</button>|<details.*?</details>|<a href="#s\d+" style.*?</a>`)
	tagPattern     = regexp.MustCompile(`<[^>]*>`)
)

func textOf(markup string) string {
	return html.UnescapeString(tagPattern.ReplaceAllString(markup, ""))
}

// transcript is what a page says, as text.
func transcript(page []byte) string {
	var out strings.Builder
	for _, item := range summaryPattern.FindAllString(string(page), -1) {
		fmt.Fprintln(&out, textOf(strings.ReplaceAll(item, "<li>", " / ")))
	}
	for _, m := range linePattern.FindAllStringSubmatch(string(page), -1) {
		line := fmt.Sprintf("%-3s %-7s %s", m[1], m[2], textOf(valuePattern.ReplaceAllString(m[4], "«$1»")))
		if note := m[3] + textOf(m[5]); note != "" {
			line += "  ← " + note
		}
		fmt.Fprintln(&out, strings.TrimRight(line, " "))
	}
	return out.String()
}

func programsIn(t *testing.T, folder string) map[string]string {
	typed, _ := filepath.Glob(folder + "/*.ty")
	plain, _ := filepath.Glob(folder + "/*.doir")
	programs := map[string]string{}
	for _, path := range slices.Concat(typed, plain) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		programs[filepath.Base(path)] = string(text)
	}
	if len(programs) == 0 {
		t.Fatalf("%s has no programs", folder)
	}
	return programs
}

// TestShown holds the page of each program in testdata to the transcript beside it.
func TestShown(t *testing.T) {
	for name, text := range programsIn(t, "testdata") {
		t.Run(name, func(t *testing.T) {
			got := transcript(fold(t, name, text, interp.Options{Files: os.DirFS("testdata")}, interp.FoldOptions{HTML: true, NoLocations: true}))
			path := filepath.Join("testdata", name+".shown")
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(strings.ReplaceAll(string(want), "\r\n", "\n"), got); diff != "" {
				t.Errorf("run with -update if this is right:\n%s", diff)
			}
		})
	}
}

// TestSidesAreTheTexts also checks that a line is left to run only if some folded line comes from it.
func TestSidesAreTheTexts(t *testing.T) {
	programs := programsIn(t, "../../examples")
	programs["empty.doir"] = ""
	for name, text := range programs {
		for _, options := range []interp.Options{{}, {NoComptime: true}} {
			sides, hasPartner := map[byte]string{}, map[string]bool{}
			lines := linePattern.FindAllStringSubmatch(string(pageOf(t, name, text, options)), -1)
			for _, m := range lines {
				sides[m[1][0]] += textOf(m[4]) + "\n"
				for id := range strings.FieldsSeq(m[3]) {
					hasPartner["s"+id] = true
				}
			}
			if diff := cmp.Diff(strings.ReplaceAll(text, "\r\n", "\n"), sides['s']); diff != "" {
				t.Errorf("%s: the left side is not the source:\n%s", name, diff)
			}
			if diff := cmp.Diff(string(fold(t, name, text, options, interp.FoldOptions{})), sides['f']); diff != "" {
				t.Errorf("%s: the right side is not the folded text:\n%s", name, diff)
			}
			for _, m := range lines {
				if m[2] == "stays" && (!hasPartner[m[1]] || m[5] == "") {
					t.Errorf("%s: %s stays, but lacks a partner or a reason", name, m[1])
				}
			}
		}
	}
}
