package architecture_test

import (
	"io/fs"
	"path"
	"regexp"
	"strings"
	"testing"
)

func readPage(t *testing.T, name string) string {
	text, err := fs.ReadFile(root, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestThePageListsEveryPackage(t *testing.T) {
	const page = "docs/architecture.md"
	firstCells := regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(readPage(t, page), -1)
	listed := strings.Join(firstCells, "")
	for name := range readGraph(t) {
		if name != "." && !strings.Contains(listed, "`"+name+"`") {
			t.Errorf("add `%s` to the table of packages in %s", name, page)
		}
	}
}

func TestTheManualNamesNoStalePath(t *testing.T) {
	internalPath := regexp.MustCompile(`\binternal/[\w/.]*\w`)
	for _, page := range append(manualPages(t), "README.md") {
		for _, name := range internalPath.FindAllString(readPage(t, page), -1) {
			_, err := fs.Stat(root, path.Clean(name))
			if err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
