package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

// readSource gives a file's name, as diagnostics show it, and its bytes.
func readSource(path string) (name string, text []byte, err error) {
	name = path
	if path == standardStream {
		name = "<stdin>"
		text, err = io.ReadAll(os.Stdin)
	} else {
		text, err = os.ReadFile(path)
	}
	if err != nil {
		return "", nil, fmt.Errorf("cannot read %s: %w", name, cause(err))
	}
	return name, text, nil
}

// cause drops the operation and the path that Go puts before a file's error.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		return linkError.Err
	}
	return err
}

// replaceFile writes a file whole or not at all. It keeps the mode, and writes through a link.
func replaceFile(path string, text []byte) error { return replace(path, text, false) }

// replaceExecutable is replaceFile, but gives the mode of a new executable.
func replaceExecutable(path string, code []byte) error { return replace(path, code, true) }

func replace(path string, text []byte, isExecutable bool) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	var err error
	if existing, statErr := os.Stat(target); statErr == nil && !existing.Mode().IsRegular() {
		// A device or a pipe can be written, but not replaced.
		err = os.WriteFile(target, text, 0)
	} else if isExecutable {
		err = writeAndRename(target, text, 0o777, nil)
	} else {
		err = writeAndRename(target, text, 0o666, existing)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	return nil
}

func writeAndRename(target string, text []byte, mode fs.FileMode, existing fs.FileInfo) error {
	// os.CreateTemp would ignore the umask, and leave a new file private.
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".doir-%x", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if existing != nil {
		err = file.Chmod(existing.Mode())
	}
	if err == nil {
		_, err = file.Write(text)
	}
	err = cmp.Or(err, file.Sync(), file.Close())
	if err == nil {
		err = os.Rename(temporary, target)
	}
	if err != nil {
		os.Remove(temporary)
	}
	return err
}
