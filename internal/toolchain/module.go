// Package toolchain lays generated code out as a Go module, and has the user's Go compile it.
package toolchain

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"doir/internal"
	"doir/internal/back/gogen"
)

// The module has doir's own name, so that the library's imports hold as they are.
const goMod = "module doir\n\ngo 1.26.0\n"

// WriteModule writes the run-time library, and generated files whose names start from the module's root.
func WriteModule(folder string, generated []gogen.File) error {
	files := append([]gogen.File{{Name: "go.mod", Text: []byte(goMod)}}, generated...)
	err := fs.WalkDir(internal.Linked, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := internal.Linked.ReadFile(name)
		files = append(files, gogen.File{Name: path.Join("internal", name), Text: text})
		return err
	})
	if err != nil {
		return err
	}
	for _, file := range files {
		target := filepath.Join(folder, filepath.FromSlash(file.Name))
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(target, file.Text, 0o666); err != nil {
			return err
		}
	}
	return nil
}
