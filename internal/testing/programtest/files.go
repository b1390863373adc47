package programtest

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"testing"
	"testing/fstest"
)

// Paths gives the files that match the patterns. Each pattern must match some.
func Paths(t testing.TB, patterns ...string) []string {
	t.Helper()
	var all []string
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			t.Fatalf("no files match %s (%v)", pattern, err)
		}
		all = append(all, paths...)
	}
	return all
}

// Read gives the cases of a file.
func Read(t testing.TB, path string) []*Case {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	cases, err := ParseFile(path, string(text))
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return cases
}

// Beside gives a case's other files, for a program with a name.
func (c *Case) Beside(name string) fs.FS {
	files := fstest.MapFS{}
	for other, text := range c.Files {
		files[path.Join(path.Dir(name), other)] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}
