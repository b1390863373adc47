package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// standardInput is the path that stands for it.
const standardInput = "-"

// readSource gives a file's name, as diagnostics show it, and its bytes.
func readSource(path string) (name string, text []byte, err error) {
	if name = path; path == standardInput {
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
	return err
}
