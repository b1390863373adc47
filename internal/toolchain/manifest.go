package toolchain

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"doir/internal/back/gogen"
)

// The manifest marks a folder as doir's, and lists the files there that are, so that a user's own are never touched.
const (
	manifestName    = "doir-files.txt"
	manifestHeading = "# doir wrote these files, and the next --emit-go replaces them.\n"
)

// ReplaceModule is WriteModule for a folder that is new, empty, or from an earlier call, whose files it removes.
func ReplaceModule(folder string, generated []gogen.File) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	earlier, err := readManifest(folder)
	if err != nil {
		return err
	}
	files := moduleFiles(generated)
	if err := refuseOthers(folder, earlier, files); err != nil {
		return err
	}
	if err := removeFiles(folder, earlier); err != nil {
		return err
	}
	return writeListed(folder, nil, files)
}

func readManifest(folder string) ([]string, error) {
	if entries, err := os.ReadDir(folder); err != nil || len(entries) == 0 {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(folder, manifestName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	// Version control may have changed the ends of lines.
	names, isOurs := strings.CutPrefix(strings.ReplaceAll(string(text), "\r", ""), manifestHeading)
	if !isOurs {
		return nil, errors.New("the folder is not empty, and doir did not write it")
	}
	return strings.Fields(names), nil
}

// refuseOthers fails if a file would take the place of one that is not listed.
func refuseOthers(folder string, listed []string, files []gogen.File) error {
	for _, file := range files {
		if _, err := os.Lstat(filepath.Join(folder, file.Name)); err == nil && !slices.Contains(listed, file.Name) {
			return fmt.Errorf("%s is in the way, and doir did not write it", file.Name)
		}
	}
	return nil
}

// removeFiles also removes the folders that this empties. No name can lead it out of the folder.
func removeFiles(folder string, names []string) error {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer root.Close()
	for _, name := range names {
		if err := root.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for parent := path.Dir(name); parent != "." && root.Remove(parent) == nil; {
			parent = path.Dir(parent)
		}
	}
	return nil
}

// writeListed writes the manifest first, so that a folder which is left half written can be used again.
func writeListed(folder string, listed []string, files []gogen.File) error {
	for _, file := range files {
		listed = append(listed, file.Name)
	}
	manifest := gogen.File{Name: manifestName, Text: []byte(manifestHeading + strings.Join(listed, "\n") + "\n")}
	return writeFiles(folder, append([]gogen.File{manifest}, files...))
}
