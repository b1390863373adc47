package intrinsics_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/intrinsics"
)

var update = flag.Bool("update", false, "rewrite the table in docs/builtins.md")

const (
	pagePath  = "../docs/builtins.md"
	tableHead = "| Name | Signature | Meaning |\n|---|---|---|\n"
)

// cell escapes Markdown for a table. In a code span `<` is already literal, but `|` is not.
func cell(markdown string) string {
	parts := strings.Split(markdown, "`")
	for i := 0; i < len(parts); i += 2 {
		parts[i] = strings.ReplaceAll(parts[i], "<", "&lt;")
	}
	return strings.ReplaceAll(strings.Join(parts, "`"), "|", `\|`)
}

// TestPageIsCurrent holds the table that ends the page to the definitions. The text above it is edited in place.
func TestPageIsCurrent(t *testing.T) {
	page, err := os.ReadFile(pagePath)
	if err != nil {
		t.Fatal(err)
	}
	got := strings.ReplaceAll(string(page), "\r\n", "\n")
	preface, _, _ := strings.Cut(got, tableHead)
	var want strings.Builder
	want.WriteString(preface + tableHead)
	for _, builtin := range intrinsics.All() {
		fmt.Fprintf(&want, "| `%s` | %s | %s |\n", builtin.Name, cell("`"+builtin.Signature+"`"), cell(builtin.Doc))
	}
	if *update {
		if err := os.WriteFile(pagePath, []byte(want.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want.String(), got); diff != "" {
		t.Errorf("the page is stale; run `go test ./intrinsics -update`:\n%s", diff)
	}
}
