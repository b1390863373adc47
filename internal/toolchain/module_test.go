package toolchain

import (
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"doir/internal/back/gogen"
)

func TestTheLibraryImportsOnlyItselfAndTheStandardOne(t *testing.T) {
	files, packages := moduleFiles(nil), map[string]bool{}
	for _, file := range files {
		packages["doir/"+path.Dir(file.Name)] = true
	}
	if !packages["doir/internal/rt/value"] {
		t.Fatalf("the module has only %v", packages)
	}
	for _, file := range files {
		if path.Ext(file.Name) != ".go" {
			continue
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), file.Name, file.Text, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range parsed.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			first, _, _ := strings.Cut(imported, "/")
			if isStandard := first != "doir" && first != "C" && !strings.Contains(first, "."); !isStandard && !packages[imported] {
				t.Errorf("%s imports %s, which a built program lacks", file.Name, imported)
			}
		}
	}
}

func TestTheModuleAsksForDoirsOwnGo(t *testing.T) {
	own, err := os.ReadFile("../../go.mod")
	if err != nil || !strings.HasPrefix(strings.ReplaceAll(string(own), "\r", ""), goMod) {
		t.Errorf("go.mod does not start with %q (%v)", goMod, err)
	}
}

func TestStaleFilesGoWithTheirFolders(t *testing.T) {
	folder := t.TempDir()
	for _, generated := range [][]gogen.File{{{Name: "old/deep/code.go"}}, nil} {
		if err := ReplaceModule(folder, generated); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := os.Stat(filepath.Join(folder, "old")); err == nil {
		t.Error("the earlier module's folder is still there")
	}
}

func TestAManifestCannotNameAFileOutside(t *testing.T) {
	outer := t.TempDir()
	if err := writeFiles(outer, []gogen.File{{Name: "mine"}, {Name: "module/" + manifestName, Text: []byte(manifestHeading + "../mine\n")}}); err != nil {
		t.Fatal(err)
	}
	refusal := ReplaceModule(filepath.Join(outer, "module"), nil)
	if _, err := os.Stat(filepath.Join(outer, "mine")); err != nil || refusal == nil {
		t.Errorf("got %v, and for the file %v", refusal, err)
	}
}
