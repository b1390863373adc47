// Package reach decides which files a program may read while it is checked, and reads them.
package reach

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"
)

// Files is what one program can reach. Open takes the names that Resolve gives, and opens only regular files.
type Files interface {
	fs.FS
	// Resolve gives the name of the file that a path means, in the file with the name from.
	// A file has one name, which reports show, however its path is spelled.
	Resolve(from, path string) (string, error)
}

// The reasons for which a file is refused.
var (
	ErrOutside    = errors.New("it is outside the folders that may be read")
	ErrIrregular  = errors.New("it is not a regular file")
	ErrTooLarge   = errors.New("with it, the program's files are larger than 1 GiB together")
	ErrNoFiles    = errors.New("the host gives this program no files")
	errBackslash  = errors.New("a path is written with `/` on every system, and not with `\\`")
	errMissing    = errors.New("there is no such file")
	errNotAllowed = errors.New("permission is denied")
)

// MostBytes bounds all the files of a program together.
const MostBytes = 1 << 30

// Within gives the files of a file system, for the program with a name. With nil, nothing can be read.
func Within(system fs.FS, main string) Files {
	if files, ok := system.(Files); ok {
		return files
	}
	return hosted{system, main}
}

// hosted is all of an embedding program's file system.
type hosted struct {
	system fs.FS
	main   string
}

func (h hosted) Resolve(from, written string) (string, error) {
	if h.system == nil {
		return "", ErrNoFiles
	}
	if strings.Contains(written, `\`) {
		return "", errBackslash
	}
	if from = path.Clean(from); !fs.ValidPath(from) {
		from = path.Base(from)
	}
	name := path.Join(path.Dir(from), written)
	switch {
	case path.IsAbs(written) || !fs.ValidPath(name):
		return "", errors.New("it is outside the files that the host gives")
	case name == path.Clean(h.main):
		return h.main, nil
	}
	return name, nil
}

func (h hosted) Open(name string) (fs.File, error) {
	name = path.Clean(name)
	if info, err := fs.Stat(h.system, name); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, ErrIrregular
	}
	return h.system.Open(name)
}

// Read gives the bytes of a file that Resolve has named, unless there are more than most.
func Read(files Files, name string, most int) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, plain(err)
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > int64(most) {
		return nil, ErrTooLarge
	}
	data, err := io.ReadAll(io.LimitReader(file, int64(most)+1))
	if len(data) > most {
		return nil, ErrTooLarge
	}
	return data, plain(err)
}

// plain drops the operation and the path from a file's error.
func plain(err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errMissing
	case errors.Is(err, fs.ErrPermission):
		return errNotAllowed
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
